import { latin1, type SimulatorHost } from "../../../model/index.js";
import { ACK, END, LONGEST_PACKET, NACK, packet, START } from "../framing.js";

const LONGEST_CHARACTER_GAP = 5;
/** The manuals give up after 5 ms, which a socket's jitter can exceed. */
const GIVE_UP_AFTER = 50;

export interface PortRules {
  /** How long it waits for the ACK of a notification. */
  readonly timeout: number;
  /** How many packets it takes at once, and what it says to more. */
  readonly room: number;
  readonly busy: string;
}

export interface PortOwner {
  /** While false, not even a damaged packet draws a NACK. */
  isTalking(): boolean;
  hear(body: string): void;
}

/** A simulated unit's end of the line. */
export class Port {
  private pending: number[] = [];
  private lastByteAt = 0;
  private cancelGiveUp: (() => void) | undefined;
  /** Each cancels the repeat of a notification that awaits its ACK. */
  private readonly repeats = new Set<() => void>();

  constructor(
    private readonly host: SimulatorHost,
    private readonly rules: PortRules,
    private readonly owner: PortOwner,
  ) {}

  reset(): void {
    this.cancelGiveUp?.();
    this.pending = [];
  }

  receive(chunk: Buffer): void {
    this.cancelGiveUp?.();
    if (this.pending.length > 0 && this.host.now() - this.lastByteAt > LONGEST_CHARACTER_GAP) {
      this.host.violation(`more than ${LONGEST_CHARACTER_GAP} ms between the characters of a packet`);
    }
    this.lastByteAt = this.host.now();
    let packets = 0;
    for (const byte of chunk) {
      if (byte === ACK) this.acknowledged();
      else if (byte === END) this.complete(this.pending.length > 0 ? ++packets : 0);
      else if (this.pending.length > 0 ? this.pending.length < LONGEST_PACKET : byte === START) this.pending.push(byte);
    }
    if (this.pending.length > 0) this.cancelGiveUp = this.host.after(GIVE_UP_AFTER, () => this.reject());
  }

  accept(answer?: string): void {
    this.host.send(Buffer.concat([Buffer.of(ACK), answer === undefined ? latin1("") : packet(answer)]));
  }

  refuse(): void {
    this.host.send(Buffer.of(NACK));
  }

  /** Says it once more if no ACK comes. `current` is called again for that, so an old value is never repeated. */
  notify(current: () => string | undefined): void {
    const say = (): void => {
      const body = current();
      if (body !== undefined && this.owner.isTalking()) this.host.send(packet(body));
    };
    const cancel = this.host.after(this.rules.timeout, () => {
      this.repeats.delete(cancel);
      say();
    });
    this.repeats.add(cancel);
    say();
  }

  private acknowledged(): void {
    const [cancel] = this.repeats;
    if (!cancel) return;
    cancel();
    this.repeats.delete(cancel);
  }

  private complete(place: number): void {
    const text = Buffer.from(this.pending).toString("latin1");
    if (!/^@0[\x20-\x7e\xa0-\xff]+$/.test(text) || text.length >= LONGEST_PACKET) return this.reject();
    this.pending = [];
    if (place <= this.rules.room) return this.owner.hear(text.slice("@0".length));
    this.host.violation("a command before the last one was answered");
    if (this.owner.isTalking()) this.host.send(packet(this.rules.busy));
  }

  private reject(): void {
    this.pending = [];
    if (this.owner.isTalking()) this.refuse();
  }
}

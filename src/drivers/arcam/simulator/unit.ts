import type { Model, SimulatorHost, Value } from "../../../model/index.js";
import { Deck, type Motion, sampleTracks } from "../../../simulator/deck.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import { ASK, type Packet, type Target } from "../../shared/byte-commands/framing.js";
import { type Response, TableSimulator } from "../../shared/byte-commands/simulator/simulator.js";
import { framing } from "../framing.js";

const ANSWER_DELAY = 2;
const CROSSING_TIME = 20;
const MOST_WAITING = 64;
const HEARTBEAT = 0x25;
const MOTIONS: Readonly<Record<string, Motion>> = {
  play: "playing",
  pause: "paused",
  stop: "stopped",
  fast_forward: "fast_forward",
  rewind: "rewind",
};

/** What all Arcam units have in common. */
export abstract class ArcamUnit extends TableSimulator {
  private waiting = 0;
  private readonly saidAt = new Map<number | undefined, number>();
  /** A report has crossed the last request, and no controller can tell it from the answer. */
  private seemsAnswered = false;

  constructor(model: Model<ByteAddress>, host: SimulatorHost, factorySettings: Readonly<Record<string, Value>>) {
    super(framing, model, host, factorySettings);
  }

  /** The manuals allow several commands at once, but real units have been seen to answer only the first. */
  protected override hear(frame: Buffer): void {
    if (this.waiting > 0 && !this.seemsAnswered) this.host.violation("a request before the last one was answered");
    const saidAt = this.saidAt.get(framing.readCommand(frame)?.command) ?? Number.NEGATIVE_INFINITY;
    this.seemsAnswered = this.host.now() - saidAt < CROSSING_TIME;
    if (this.waiting >= MOST_WAITING) return;
    this.waiting++;
    this.host.after(ANSWER_DELAY, () => {
      this.waiting--;
      this.carryOut(frame);
    });
  }

  protected override answer(target: Target, response: Response): void {
    this.saidAt.set(target.command, this.host.now());
    super.answer(target, response);
  }

  protected carryOut(frame: Buffer): void {
    super.hear(frame);
  }
}

/** A unit that plays tracks, and so has a standby timer and a heartbeat to hold it off. */
export abstract class ArcamPlayer extends ArcamUnit {
  protected readonly deck = new Deck(this.host, sampleTracks(), (what) => {
    // Changes that a command makes are reported after its answer.
    if (what === "second") this.change(() => undefined);
  });

  protected abstract get canPlay(): boolean;

  protected override respond(packet: Packet): Response {
    if (packet.command !== HEARTBEAT) return super.respond(packet);
    return packet.data === ASK ? "00" : { fault: packet.data.length === 2 ? "parameter" : "length" };
  }

  protected override act(name: string): void {
    const motion = MOTIONS[name];
    const skip = name === "next" ? 1 : name === "previous" ? -1 : 0;
    if (!motion && !skip) return super.act(name);
    if (!this.canPlay) return;
    if (motion && (motion === "playing" || this.deck.motion !== "stopped")) this.deck.move(motion);
    if (skip) this.deck.goTo(this.deck.track + skip);
  }

  protected override derive(): void {
    if (!this.canPlay || this.settings.get("power") === "OFF") this.deck.move("stopped");
  }
}

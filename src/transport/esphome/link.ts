import {
  byteTimeOf,
  type Connector,
  describeConnection,
  type EsphomeConnection,
  type Link,
  type LinkEvents,
} from "../link.js";
import { type Hints, tcpConnector } from "../tcp.js";
import { type Framing, NoiseFraming, PlainFraming } from "./framing.js";
import { ID, type Message, message, REQUEST } from "./messages.js";
import { Handshake } from "./noise.js";
import { openPort, type Step, type Steps } from "./opening.js";
import { Fields, ProxyFault } from "./protobuf.js";

const ANSWER_TIME = 10_000;
const PING_AFTER = 20_000;
/** Well below the frame that an ESP8266 takes. */
const LONGEST_WRITE = 4096;
const NO_FIELDS = new Fields(Buffer.alloc(0));

const HINTS: Hints = {
  refused: "Check that this is an ESPHome device with api: in its configuration.",
  unreachable: "Check the ESPHome device's address, its power and its network.",
  dropped: "The ESPHome device may have restarted, or have too many clients.",
};

/** A serial port of an ESPHome device, over a TCP link to its API. */
class EsphomeLink implements Link {
  private readonly socket: Link;
  private readonly framing: Framing;
  private readonly opening: Steps<string | undefined>;
  private phase: "greeting" | "opening" | "open" | "closed" = "greeting";
  /** What the opening waits for. */
  private step: Step | undefined;
  private index: number | undefined;
  private hasDiscarded = false;
  private doubt: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    tcp: Connector,
    private readonly connection: EsphomeConnection,
    private readonly events: LinkEvents,
  ) {
    const { key } = connection;
    this.framing = key === undefined ? new PlainFraming() : new NoiseFraming(new Handshake(Buffer.from(key, "base64")));
    this.opening = openPort(connection, {
      chosen: (index) => {
        this.index = index;
      },
      hasDiscarded: () => {
        const { hasDiscarded } = this;
        this.hasDiscarded = false;
        return hasDiscarded;
      },
      warn: (text) => events.onNotice?.(this.sentence(text)),
    });
    this.socket = tcp.open({
      onOpen: () => this.greet(),
      onData: (chunk) => this.receive(chunk),
      // Never orderly: it is the device that has hung up, and not the unit.
      onClose: (reason) => {
        this.stop();
        events.onClose(reason);
      },
    });
  }

  write(bytes: Buffer): void {
    if (this.phase === "open") this.send(this.writesOf(bytes));
  }

  /** Says goodbye, so that the port is free at once. */
  close(last?: Buffer): void {
    const { phase, index } = this;
    if (phase === "closed") return;
    this.stop();
    if (index === undefined) return this.socket.close();
    const farewell = phase === "open" && last ? this.writesOf(last) : [];
    this.socket.close(
      this.encode([...farewell, message(ID.request, index, REQUEST.unsubscribe), message(ID.disconnect)]),
    );
  }

  abort(): void {
    this.stop();
    this.socket.abort?.();
  }

  advice(): string | undefined {
    return this.doubt && this.sentence(this.doubt);
  }

  private writesOf(bytes: Buffer): Message[] {
    return Array.from({ length: Math.ceil(bytes.length / LONGEST_WRITE) }, (_, part) =>
      message(ID.write, this.index ?? 0, bytes.subarray(part * LONGEST_WRITE, (part + 1) * LONGEST_WRITE)),
    );
  }

  private encode(messages: readonly Message[]): Buffer {
    return Buffer.concat(messages.map((one) => this.framing.encode(one)));
  }

  private send(messages: readonly Message[]): void {
    this.socket.write(this.encode(messages));
  }

  private greet(): void {
    if (this.framing.isReady) return this.advance(NO_FIELDS);
    this.socket.write(this.framing.greeting);
    this.expectAnswer();
  }

  private receive(chunk: Buffer): void {
    try {
      for (const one of this.framing.decode(chunk)) {
        this.hear(one);
        if (this.phase === "closed") return;
      }
      if (this.phase === "greeting" && this.framing.isReady) this.advance(NO_FIELDS);
    } catch (error) {
      if (!(error instanceof ProxyFault)) throw error;
      this.fail(error.message);
    }
  }

  private hear({ id, body }: Message): void {
    const { step } = this;
    if (this.phase === "open") this.pingWhenIdle();
    if (id === ID.ping) this.send([message(ID.pingReply)]);
    else if (id === ID.disconnect) this.letGo();
    else if (id === ID.received) this.hearData(new Fields(body));
    else if (step && "answer" in step && id === step.answer) {
      const fields = new Fields(body);
      if (step.accepts?.(fields) ?? true) this.advance(fields);
    }
  }

  private hearData(fields: Fields): void {
    const data = fields.bytes(2);
    if (fields.number(1) !== this.index || data.length === 0) return;
    if (this.phase === "open") this.events.onData(data);
    else this.hasDiscarded = true;
  }

  private advance(answer: Fields): void {
    this.phase = "opening";
    const next = this.opening.next(answer);
    this.step = next.done ? undefined : next.value;
    if (next.done) {
      this.phase = "open";
      this.doubt = next.value;
      this.pingWhenIdle();
      this.events.onOpen();
    } else if ("wait" in next.value) this.after(next.value.wait, () => this.advance(NO_FIELDS));
    else {
      this.send(next.value.send);
      this.expectAnswer();
    }
  }

  /** The ping goes no further than the device, so it keeps no unit awake. */
  private pingWhenIdle(): void {
    this.after(PING_AFTER, () => {
      this.send([message(ID.ping)]);
      this.expectAnswer();
    });
  }

  private expectAnswer(): void {
    const fault =
      this.index === undefined
        ? "takes the connection, but does not answer. Check that this is the address and API port of an ESPHome device."
        : "has stopped answering. Check the ESPHome device's power and its network.";
    this.after(ANSWER_TIME, () => this.fail(fault));
  }

  private after(delay: number, work: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(work, delay);
  }

  /** A reset, since after an ordinary close the kernel would go on delivering commands that are about to fail. */
  private letGo(): void {
    this.send([message(ID.disconnectReply)]);
    this.fail("has ended the connection. The ESPHome device may be restarting, or taking an update.");
  }

  private fail(fault: string): void {
    this.abort();
    this.events.onClose(this.sentence(fault));
  }

  private stop(): void {
    this.phase = "closed";
    clearTimeout(this.timer);
  }

  private sentence(rest: string): string {
    return `${describeConnection(this.connection)} ${rest}`;
  }
}

/** To the driver this is the unit's serial port, whatever lies between. */
export function esphomeConnector(
  connection: EsphomeConnection,
  tcp: Connector = tcpConnector(connection.host, connection.port, { hints: HINTS }),
): Connector {
  return {
    kind: "serial",
    isRemote: true,
    byteTime: byteTimeOf(connection.settings),
    open: (events) => new EsphomeLink(tcp, connection, events),
  };
}

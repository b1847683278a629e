import {
  type Address,
  ANSWERED,
  CONFIRMED,
  type Driver,
  exchange,
  latin1,
  outcomeOf,
  type Procedure,
  type Property,
  type Reports,
  type Request,
  rawLine,
  readBack,
  SENT,
  type Session,
  sameValue,
  type Timing,
  type Unit,
  type Value,
  type Verdict,
} from "../../model/index.js";
import { lineReader } from "../line-reader.js";
import { fill, match } from "./template.js";

export const LONGEST_LINE = 1024;

/** Literal lines, in which `{value}` stands for the code. */
export interface LineAddress extends Address {
  readonly set?: string | undefined;
  readonly report?: string | undefined;
}

/** A protocol of text lines, as a model file describes it. */
export interface Dialect {
  readonly terminator: string;
  readonly replyTerminator: string;
  /** Lines that mean that a command was accepted, or refused. */
  readonly accepted: readonly string[];
  readonly refused: readonly string[];
  readonly timing: Timing;
}

/** A frame without its terminator and stray line ends. */
export function lineOf(frame: Buffer, terminator: string): string {
  return frame.toString("latin1", 0, frame.length - terminator.length).replace(/^[\r\n\0]+|[\r\n\0]+$/g, "");
}

class LineSession implements Session<LineAddress> {
  constructor(
    private readonly dialect: Dialect,
    private readonly unit: Unit<LineAddress>,
  ) {}

  handshake(): Procedure {
    return this.probe();
  }

  /** Where nothing can be asked, an open link is all there is to know. */
  *probe(): Procedure {
    const askable = Object.entries(this.unit.model.properties).filter(([, { address }]) => address.query);
    const entry = askable.find(([name]) => name === "power") ?? askable[0];
    if (!entry) return SENT;
    const outcome = yield* this.query(...entry);
    return outcome.status === "failed" && outcome.code === "refused" ? CONFIRMED : outcome;
  }

  receive(frame: Buffer): void {
    const line = lineOf(frame, this.dialect.replyTerminator);
    if (this.dialect.accepted.includes(line) || this.dialect.refused.includes(line)) return;
    for (const [name, { address, codec }] of Object.entries(this.unit.model.properties)) {
      const code = address.report === undefined ? undefined : match(address.report, line);
      const value = code === undefined ? undefined : codec.decode(code);
      if (value !== undefined) this.unit.report(name, value);
    }
  }

  *set(name: string, property: Property<LineAddress>, value: Value): Procedure {
    const { address, codec } = property;
    const code = codec.encode(value);
    const line = fill(address.set ?? "", code);
    const expected = codec.decode(code) ?? value;
    const canRead = address.query !== undefined;
    const { accepted, refused } = this.dialect;
    const hasReply = address.report !== undefined || accepted.length > 0 || refused.length > 0;
    if (!hasReply) return yield* exchange(this.request(line));

    const isDone = (frame: Buffer, reports: Reports): boolean =>
      accepted.includes(lineOf(frame, this.dialect.replyTerminator)) || sameValue(reports.get(name) ?? null, expected);
    // Many units carry out a command in silence, so silence alone is neither a failure nor a reason to resend.
    const reply = yield { ...this.request(line, isDone), retries: accepted.length > 0 ? undefined : 0 };
    if (reply.kind === "timeout" && accepted.length === 0) {
      return canRead ? yield* readBack(this.unit, name, expected, this.query(name, property)) : SENT;
    }
    if (reply.kind === "answered" && canRead && !sameValue(this.unit.state(name), expected)) {
      yield* this.query(name, property);
    }
    return outcomeOf(reply);
  }

  query(name: string, { address }: Property<LineAddress>): Procedure {
    return exchange(this.request(address.query ?? "", (_frame, reports) => reports.has(name)));
  }

  raw(text: string): Procedure {
    return exchange(this.request(text));
  }

  private request(line: string, isAnswer?: (frame: Buffer, reports: Reports) => boolean): Request {
    const answer = (frame: Buffer, reports: Reports): Verdict | undefined => {
      const reply = lineOf(frame, this.dialect.replyTerminator);
      if (this.dialect.refused.includes(reply)) return { kind: "refused", reason: `it answered "${reply}"` };
      return isAnswer?.(frame, reports) ? ANSWERED : undefined;
    };
    return { bytes: latin1(line + this.dialect.terminator), answer: isAnswer && answer };
  }
}

export function linesDriver(dialect: Dialect): Driver<LineAddress> {
  return {
    name: "lines",
    timing: dialect.timing,
    notation: "text",
    raw: rawLine("PWR?"),
    createReader: () => lineReader(dialect.replyTerminator, LONGEST_LINE),
    open: (unit) => new LineSession(dialect, unit),
    loadSimulator: async () => (await import("./simulator.js")).linesSimulator(dialect),
  };
}

import { type Driver, type Model, rawLine, type Session, type Unit } from "../../model/index.js";
import { type Dialect, type LineAddress, lineOf } from "./dialect.js";
import { replyReader } from "./framing.js";
import { noticeForms, Replies } from "./replies.js";
import { LineSession } from "./session.js";

export type { Dialect, LineAddress };

/** A driver for a protocol of text lines. `example` is a harmless line, shown as the example of `raw`. */
export function linesDriver(dialect: Dialect, example = "PWR?"): Driver<LineAddress> {
  const tables = new WeakMap<Model<LineAddress>, Replies>();
  const notices = noticeForms(dialect);
  return {
    name: "lines",
    timing: dialect.timing,
    notation: "text",
    raw: rawLine(example),
    createReader: () => replyReader(dialect),
    open(unit: Unit<LineAddress>): Session<LineAddress> {
      const replies = tables.get(unit.model) ?? new Replies(unit.model, dialect);
      tables.set(unit.model, replies);
      return new LineSession(dialect, replies, unit);
    },
    describe: (frame) => notices.read(lineOf(frame, dialect.replyTerminator)).notice,
    loadSimulator: async () => (await import("./simulator/simulator.js")).linesSimulator(dialect),
  };
}

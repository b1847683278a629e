import {
  type Driver,
  type Model,
  type Procedure,
  type Properties,
  rawHex,
  rawLine,
  type Unit,
} from "../../model/index.js";
import { waysOf } from "./alternatives.js";
import { choicesOf, isThere, type Sign } from "./detect.js";
import { type Dialect, hasOwnNetworkForm, type LineAddress, reportsOf } from "./dialect.js";
import { Wrapper } from "./envelope.js";
import { replyReader } from "./framing.js";
import { Hints } from "./hints.js";
import { Inputs } from "./inputs.js";
import type { Grammar } from "./listener.js";
import { Notices } from "./notices.js";
import { Replies } from "./replies.js";
import { LineSession } from "./session.js";
import { Spelling } from "./spelling.js";

/** The model for which a driver is made. */
export interface Subject {
  readonly id: string;
  readonly properties: Properties<LineAddress>;
  /** The defaults of its options. */
  readonly options: Unit["options"];
  readonly sign?: Sign | undefined;
}

const grammars = new WeakMap<Model<LineAddress>, Map<string, Grammar>>();

export function grammarOf(dialect: Dialect, model: Model<LineAddress>, options: Unit["options"]): Grammar {
  const spelling = new Spelling(dialect, options);
  const known = grammars.get(model) ?? new Map<string, Grammar>();
  const key = JSON.stringify(spelling.options);
  const entries = Object.entries(model.properties);
  const grammar = known.get(key) ?? {
    spelling,
    replies: new Replies(entries, spelling),
    notices: new Notices(spelling),
    inputs: new Inputs(entries, spelling),
    hints: new Hints(spelling),
  };
  grammars.set(model, known.set(key, grammar));
  return grammar;
}

/** A harmless line, as the example of `raw`. */
function rawOf(spelling: Spelling, properties: Subject["properties"]): Driver["raw"] {
  const queries = Object.values(properties).flatMap(({ address }) => address.query ?? []);
  const codes = queries.map((query) => spelling.code(spelling.line(query)));
  if (spelling.dialect.encoding === "hex") return rawHex(codes[0]?.replace(/..(?!$)/g, "$& ") ?? "00");
  return rawLine(codes.find((code) => /^[\x20-\x7e]+$/.test(code)) ?? "PWR?");
}

/** A driver for a protocol of lines. */
export function linesDriver(dialect: Dialect, { id, properties, options, sign }: Subject): Driver<LineAddress> {
  const spelling = new Spelling(dialect, options);
  const ways = Object.values(properties).flatMap(waysOf);
  const lines = new Set(ways.flatMap(({ address }) => reportsOf(address).map(({ line }) => line)));
  const reports = Array.from(lines, (line) => spelling.pattern(line));
  const notices = new Notices(spelling);
  const replies = new Wrapper((dialect.network ?? dialect.plain).replies, dialect, spelling.options);
  function* detect(link = "tcp"): Procedure<readonly string[]> {
    return sign && (yield* isThere(spelling, sign, link)) ? [id] : [];
  }
  return {
    name: "lines",
    timing: dialect.timing,
    notation: dialect.encoding === "hex" ? "hex" : "text",
    raw: rawOf(spelling, properties),
    differsOnNetwork: hasOwnNetworkForm(dialect),
    namedByUnit: dialect.inputs.length > 0 ? ["source"] : [],
    createReader: (link) => replyReader(dialect, reports, link),
    open: (unit) => new LineSession(grammarOf(dialect, unit.model, unit.options), unit),
    describe: (frame) => notices.read(replies.unwrap(frame) ?? "\uffff")?.kind,
    ...(sign && { detect }),
    ...(dialect.hints?.[0] && { askOptions: (link = "tcp") => choicesOf(spelling, link) }),
    loadSimulator: async () => (await import("./simulator/simulator.js")).linesSimulator(dialect),
  };
}

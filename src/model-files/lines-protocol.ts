import { bareLine, type Dialect, endsEarly, type LineAddress } from "../drivers/lines/dialect.js";
import { fill, PLACEHOLDER } from "../drivers/lines/template.js";
import { quote, type Timing } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { DIALECT_KEYS, LINE_KEYS } from "./keys.js";
import type { Placing, Protocol } from "./protocol.js";
import { readProtocolText, readTerminator } from "./protocol-text.js";
import { sectionOf } from "./section.js";

/** The turnaround lets a trailing "OK" go by before the next command could take it for its own. */
const USUAL_TIMING: Timing = { gap: 50, timeout: 1000, retries: 1, turnaround: 20 };
const USUAL_POLL = 30;

/** What a `protocol: lines` model hands on to those that extend it. */
export interface Lines {
  readonly dialect: Dialect;
  readonly poll: number;
}

function readLine(field: Field, terminators: readonly string[]): string | undefined {
  const text = readProtocolText(field);
  if (text === undefined) return undefined;
  const parts = text.split(PLACEHOLDER);
  const end = terminators.find((terminator) => parts.some((part) => terminator && part.includes(terminator)));
  if (end !== undefined) return field.fault(`This holds the terminator, ${quote(end)}; leave it off.`);
  if (parts.length > 2) return field.fault(`A line holds ${PLACEHOLDER} at most once.`);
  const [misspelt] = /\{\s*val(ue)?\s*\}/i.exec(fill(text, "")) ?? /\{\{value\}\}|\$\{value\}/.exec(text) ?? [];
  return misspelt ? field.fault(`Write ${misspelt} as ${PLACEHOLDER}.`) : text;
}

function readNotices(list: Field | undefined, replyTerminator: string): string[] | undefined {
  // An empty line can be the answer, where the terminator is a prompt.
  const items = list?.node.kind === "text" ? [list] : list?.items();
  return items?.flatMap((item) => {
    const line = readLine(item, [replyTerminator]);
    return line === PLACEHOLDER ? (item.fault("This would fit every line.") ?? []) : (line ?? []);
  });
}

export function readLines(root: Field, fields: ReadonlyMap<string, Field>, base: Lines | undefined): Lines {
  const { silent_in_standby, poll_interval } = DIALECT_KEYS;
  const { values, fault } = sectionOf(root, fields, { silent_in_standby, poll_interval });
  const [own, ownReply] = ["terminator", "reply_terminator"].map((key) => {
    const field = fields.get(key);
    return field && readTerminator(field);
  });
  const inherited = base?.dialect;
  const terminator = own ?? inherited?.terminator ?? "\r";
  const inheritedReply = inherited?.replyTerminator === inherited?.terminator ? undefined : inherited?.replyTerminator;
  const replyTerminator = ownReply ?? inheritedReply ?? terminator;
  if (replyTerminator === "") {
    fault(ownReply === "" ? "reply_terminator" : "terminator", 'Replies need an end; give a "reply_terminator".');
  }
  const accepted = readNotices(fields.get("accepted"), replyTerminator) ?? inherited?.accepted ?? [];
  const refused = readNotices(fields.get("refused"), replyTerminator) ?? inherited?.refused ?? [];
  const both = accepted.find((line) => refused.includes(line));
  if (both !== undefined) fault("refused", `${quote(both)} cannot mean both accepted and refused.`);
  const silentInStandby = values.silent_in_standby ?? inherited?.silentInStandby;
  return {
    dialect: { terminator, replyTerminator, accepted, refused, silentInStandby, timing: USUAL_TIMING },
    poll: values.poll_interval ?? base?.poll ?? USUAL_POLL,
  };
}

/** The first thing that is wrong with each line, by its key. */
function faultsOf({ set, query, report }: LineAddress, { fields, kind, writable }: Placing): [string, string][] {
  const hasValue = (line: string | undefined): boolean => line?.includes(PLACEHOLDER) === true;
  const isPress = kind === "action" || kind === "key";
  const needsValue = `This needs ${PLACEHOLDER} where the code goes.`;
  const checks: [isWrong: boolean, key: string, message: string][] = [
    [writable && set === undefined, "set", 'This property needs a "set" line.'],
    [!writable && fields.has("set"), "set", "This property is only reported, so it takes no command."],
    [kind !== "action" && set !== undefined && !hasValue(set), "set", needsValue],
    [kind === "action" && fields.has("set") && hasValue(set) && !fields.has("code"), "set", "An action has no value."],
    [kind === "action" && fields.has("code") && !hasValue(set), "set", needsValue],
    [isPress && query !== undefined, "query", "An action or key has no value to ask for."],
    [hasValue(query), "query", `A query has no ${PLACEHOLDER}; that belongs in "report".`],
    [!isPress && !writable && report === undefined, "report", 'This property needs a "set" or a "report" line.'],
    [
      !isPress && query !== undefined && report === undefined,
      "report",
      'A "query" needs the "report" that answers it.',
    ],
    [kind !== "action" && report !== undefined && !hasValue(report), "report", needsValue],
  ];
  const wrong = checks.filter(([isWrong]) => isWrong).map(([, key, message]): [string, string] => [key, message]);
  return [...new Map(wrong.toReversed())];
}

function readAddress({ terminator, replyTerminator }: Dialect, placing: Placing): LineAddress | undefined {
  const address: Record<string, string | undefined> = { ...(placing.base as object) };
  const unreadable = new Set<string>();
  for (const key of Object.keys(LINE_KEYS)) {
    const field = placing.fields.get(key);
    if (!field) continue;
    const line = readLine(field, [key === "report" ? replyTerminator : terminator]);
    address[key] = line !== undefined && bareLine(line) === "" ? field.fault("This line is empty.") : line;
    if (address[key] === undefined) unreadable.add(key);
  }
  const faults = faultsOf(address, placing).filter(([key]) => !unreadable.has(key));
  for (const [key, message] of faults) (placing.fields.get(key) ?? placing.field).fault(message);
  // The codes can be checked whatever is wrong with the lines.
  return address;
}

export function linesProtocol({ dialect, poll }: Lines): Protocol {
  const { terminator, replyTerminator } = dialect;
  return {
    keys: LINE_KEYS,
    isBinary: false,
    poll,
    readsAfterSteps: true,
    writeKey: "set",
    readAddress: (placing) => readAddress(dialect, placing),
    readCode(field: Field, { set, report }: LineAddress): string | undefined {
      const code = readProtocolText(field);
      const ends = [...(set === undefined ? [] : [terminator]), ...(report === undefined ? [] : [replyTerminator])];
      const end = code === undefined ? undefined : ends.find((candidate) => endsEarly(code, candidate));
      return end === undefined ? code : field.fault(`This holds the terminator, ${quote(end)}; leave it off.`);
    },
  };
}

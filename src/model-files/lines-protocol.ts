import {
  bareLine,
  bytesOfCode,
  earlyEnd,
  type LineAddress,
  type ReportForm,
  reportsOf,
} from "../drivers/lines/dialect.js";
import { PLACEHOLDER, Template } from "../drivers/lines/template.js";
import { quote } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import type { Lines } from "./dialect.js";
import { LINE_KEYS, REPORT_KEYS } from "./dialect-keys.js";
import type { LineRules } from "./line-text.js";
import { withExtras } from "./lines-extras.js";
import type { Placing, Protocol } from "./protocol.js";
import { readRecode } from "./recode.js";
import { givenFields, sectionOf } from "./section.js";

type LineKey = "set" | "query" | "report" | "push";

/** The first thing that is wrong with each line, by its key. */
function faultsOf(address: LineAddress, { fields, kind, writable }: Placing): [string, string][] {
  const { set, query, toggles } = address;
  const reports = reportsOf(address);
  const hasValue = (line: string | undefined): boolean => new Template(line ?? "").has("value");
  const isPress = kind === "action" || kind === "key";
  const answers = reports.filter(({ isPush }) => !isPush);
  const needsValue = `This needs ${PLACEHOLDER} where the code goes.`;
  const hasCode = fields.has("code");
  const checks: [isWrong: boolean, key: string, message: string][] = [
    [writable && set === undefined, "set", 'This property needs a "set" line.'],
    [!writable && fields.has("set"), "set", "This property is only reported, so it takes no command."],
    [kind !== "action" && set !== undefined && !hasValue(set) && !toggles, "set", needsValue],
    [
      !!toggles && (kind !== "switch" || hasValue(set)),
      "toggles",
      `This is for a switch whose "set" has no ${PLACEHOLDER}.`,
    ],
    [!!toggles && reports.length === 0, "toggles", 'This needs a "report" or "push" that shows the position.'],
    [kind === "action" && fields.has("set") && hasValue(set) && !hasCode, "set", "An action has no value."],
    [kind === "action" && hasCode && !hasValue(set), "set", needsValue],
    [isPress && query !== undefined, "query", "An action or key has no value to ask for."],
    [fields.has("before_query") && query === undefined, "before_query", 'This needs a "query" to come before.'],
    [hasValue(address.beforeQuery), "before_query", `This line has no ${PLACEHOLDER}.`],
    [hasValue(query), "query", `A query has no ${PLACEHOLDER}; that belongs in "report".`],
    [!isPress && !writable && reports.length === 0, "report", 'This property needs a "set" or a "report" line.'],
    [
      !isPress && query !== undefined && answers.length === 0,
      "report",
      'A "query" needs the "report" that answers it.',
    ],
    [kind !== "action" && answers.some(({ line }) => !hasValue(line)), "report", needsValue],
  ];
  const wrong = checks.filter(([isWrong]) => isWrong).map(([, key, message]): [string, string] => [key, message]);
  return [...new Map(wrong.toReversed())];
}

/** Reads where one property lives: from its own lines, the file's `forms`, or what it inherits. */
class AddressReader {
  private readonly unreadable = new Set<string>();
  private readonly known: LineRules["known"];

  constructor(
    private readonly lines: Lines,
    private readonly protocol: Protocol,
    private readonly placing: Placing,
  ) {
    const command = placing.fields.get("command");
    const own = command && lines.text.source(command);
    this.known = { zone: placing.zone, command: own?.replaceAll("{zone}", placing.zone ?? "{zone}") };
    if (command && Object.keys(lines.forms).length === 0) command.fault('This needs the file\'s "forms".');
  }

  read(): LineAddress {
    const { lines, placing } = this;
    const { field, fields } = placing;
    const base = placing.base as LineAddress | undefined;
    const inherited = (isPush: boolean): ReportForm[] =>
      reportsOf(base ?? {}).filter((form) => !!form.isPush === isPush);
    const before = fields.get("before_query");
    const { timeout_ms, toggles, one_address } = LINE_KEYS;
    const { values } = sectionOf(field, fields, { timeout_ms, toggles, one_address });
    const address: LineAddress = {
      ...(lines.text.encoding === "hex" && { binary: true }),
      set: (this.formsOf("set") ?? [base?.set === undefined ? undefined : { line: base.set }])[0]?.line,
      query: (this.formsOf("query") ?? [base?.query === undefined ? undefined : { line: base.query }])[0]?.line,
      beforeQuery: before ? this.readForm("query", before)?.line : base?.beforeQuery,
      report: [...(this.formsOf("report") ?? inherited(false)), ...(this.formsOf("push") ?? inherited(true))],
      unknown: lines.text.lines(fields.get("unknown"), (item) => lines.text.code(item)) ?? base?.unknown,
      timeout: values.timeout_ms ?? base?.timeout,
      toggles: values.toggles ?? (fields.has("set") ? undefined : base?.toggles),
      oneAddress: values.one_address ?? base?.oneAddress,
      anyOther: base?.anyOther,
      alternatives: base?.alternatives,
    };
    const faults = faultsOf(address, placing).filter(([key]) => !this.unreadable.has(key));
    for (const [key, message] of faults) (fields.get(key) ?? field).fault(message);
    // The codes can be checked whatever is wrong with the lines.
    return address;
  }

  /** Undefined where the entry says nothing of this key. */
  private formsOf(key: LineKey): ReportForm[] | undefined {
    const { fields, kind, writable } = this.placing;
    const [own, command] = [fields.get(key), fields.get("command")];
    if (own?.node.kind === "text" && command && own.text() === "none") return [];
    const isList = own?.node.kind === "list" && (key === "report" || key === "push");
    const isPress = kind === "action" || kind === "key";
    const usual = (key === "set" ? writable : !isPress) ? (this.lines.forms[key] ?? []) : [];
    const forms = own
      ? (isList ? own.items() : [own]).map((item) => this.readForm(key, item))
      : command && usual.map((source) => this.compile(key, source, command));
    if (forms?.includes(undefined)) this.unreadable.add(key);
    return forms?.filter((form) => form !== undefined);
  }

  private readForm(key: LineKey, item: Field): ReportForm | undefined {
    const { text, dialect } = this.lines;
    const isMap = item.node.kind === "map" && item.node.entries.some((entry) => /^line$/i.test(entry.key));
    if (!isMap || key === "set" || key === "query") return this.compile(key, text.source(item), item);
    const fields = givenFields(item, Object.keys(REPORT_KEYS));
    const [line = item, endField] = [fields.get("line"), fields.get("ends_with")];
    const form = this.compile(key, text.source(line), line);
    const [usual = ""] = dialect.plain.replies.terminators;
    const end = (endField && text.framing(endField)) ?? usual;
    if (!end.endsWith(usual)) return endField?.fault(`This must end in the usual terminator, ${quote(usual)}.`);
    const recode = readRecode(item, fields, this.placing, this.protocol);
    return form && { ...form, line: form.line + end.slice(0, end.length - usual.length), recode };
  }

  private compile(key: LineKey, source: string | undefined, field: Field): ReportForm | undefined {
    const { text, dialect } = this.lines;
    const { commands, replies } = dialect.plain;
    const isReply = key === "report" || key === "push";
    const slots = isReply ? ["value", "any", ...(source?.includes("{length:") ? ["length"] : [])] : ["value"];
    const line = text.compile(source, field, { slots, known: this.known, envelope: isReply ? undefined : commands });
    if (line === undefined) return undefined;
    if (bareLine(line, text.encoding) === "") return field.fault("This line is empty.");
    // A reply may begin with a letter that is also its terminator.
    const body = isReply ? new Template(line.replace(/^[a-z]/i, "")).fill({ value: "\uffff", any: "\uffff" }) : "";
    const end = replies.terminators.find((terminator) => body.includes(terminator));
    if (end !== undefined) return field.fault(`This holds the terminator, ${quote(end)}; leave it off.`);
    const [length, ...rest] = new Template(line).slots;
    const isCounted =
      length?.name === "length" && length.width !== undefined && rest.length === 1 && line.endsWith(PLACEHOLDER);
    if (!isCounted && new Template(line).has("length"))
      return field.fault(`A line with its own length is written as "text={length:3},${PLACEHOLDER}".`);
    return { line, ...(key === "push" && { isPush: true }) };
  }
}

export function linesProtocol(lines: Lines): Protocol {
  const { text, dialect, poll } = lines;
  const { commands, replies } = dialect.plain;
  const protocol: Protocol = {
    keys: LINE_KEYS,
    isBinary: text.encoding === "hex",
    poll,
    readsAfterSteps: true,
    writeKey: "set",
    complete: withExtras,
    readAddress: (placing) => new AddressReader(lines, protocol, placing).read(),
    readCode(field: Field, { set, report }: LineAddress): string | undefined {
      const code = text.code(field);
      if (code === undefined) return undefined;
      const bytes = bytesOfCode(code, text.encoding);
      const end =
        (set === undefined ? undefined : earlyEnd(bytes, commands)) ??
        (report?.length ? earlyEnd(bytes, replies) : undefined);
      return end === undefined ? code : field.fault(`This holds the terminator, ${quote(end)}; leave it off.`);
    },
  };
  return protocol;
}

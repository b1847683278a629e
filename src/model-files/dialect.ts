import type { Sign } from "../drivers/lines/detect.js";
import type { Dialect, Port, Simulation } from "../drivers/lines/dialect.js";
import { quote, type Timing } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { DIALECT_KEYS, FORM_KEYS, NETWORK_KEYS, SIMULATOR_KEYS } from "./dialect-keys.js";
import { LineText } from "./line-text.js";
import { type DeviceOption, PASSWORD, readDeviceOptions } from "./options.js";
import { type PortKeys, portOf, readPortKeys } from "./ports.js";
import { readHints, readInputs, readSign } from "./questions.js";
import { definedOnly, givenFields, sectionOf } from "./section.js";

/** The turnaround lets a trailing "OK" go by before the next command could take it for its own. */
const USUAL_TIMING: Timing = { gap: 50, timeout: 1000, retries: 1, turnaround: 20 };
const USUAL_POLL = 30;

/** What a `protocol: lines` file says of its protocol, and hands on to those that extend it. */
export interface Lines {
  readonly dialect: Dialect;
  readonly poll: number;
  readonly text: LineText;
  readonly options: ReadonlyMap<string, DeviceOption>;
  /** The lines of a property that gives only its `command`, as they stand in the file. */
  readonly forms: Readonly<Record<string, readonly string[]>>;
  readonly keys: { readonly plain: PortKeys; readonly network: PortKeys | undefined };
  readonly sign: Sign | undefined;
  /** Properties that came later than some of the files which extend this one, and so give way to theirs. */
  readonly replaceable: readonly string[];
}

function sectionAt(fields: ReadonlyMap<string, Field>, key: string, keys: object): Map<string, Field> {
  const field = fields.get(key);
  return field ? givenFields(field, Object.keys(keys)) : new Map();
}

function readNotice(item: Field, text: LineText, { replies }: Port): string | undefined {
  const line = text.line(item, { slots: ["value", "any", "sent"], envelope: replies });
  const isBlank = line !== undefined && /^(\{(value|any)\})+$/.test(line);
  return isBlank ? item.fault("This would fit every line.") : line;
}

function readSimulation(owner: Field | undefined, text: LineText, base: Simulation | undefined): Simulation {
  if (!owner) return base ?? {};
  const { values, fields } = sectionOf(owner, givenFields(owner, Object.keys(SIMULATOR_KEYS)), SIMULATOR_KEYS);
  const answers = (fields.get("answers")?.entries() ?? []).map(([query, field]): [string, string[]] => [
    text.compile(query, field, {}) ?? "",
    text.lines(field, (item) => text.line(item)) ?? [],
  ]);
  const { reports_changes: reportsChanges, accepts_queries: acceptsQueries, capitals } = values;
  const [inStandby, notNow] = [fields.get("in_standby"), fields.get("not_now")].map(
    (field) => field && text.line(field, { slots: ["any", "sent"] }),
  );
  return {
    ...base,
    ...definedOnly({ inStandby, notNow, reportsChanges, acceptsQueries, capitals }),
    answers: new Map([...(base?.answers ?? []), ...answers]),
  };
}

function readOptions(
  fields: ReadonlyMap<string, Field>,
  hasLogin: boolean,
  isBinary: boolean,
  base?: Lines,
): Lines["options"] {
  const login: [string, DeviceOption][] = hasLogin ? [["password", PASSWORD]] : [];
  return new Map([...login, ...(base?.options ?? []), ...readDeviceOptions(fields.get("options"), isBinary)]);
}

/** Epson's login is the greeting itself, so a file with first steps of its own replaces it. */
function overNetwork(base: PortKeys | undefined, own: PortKeys): PortKeys {
  const { login, ...rest } = base ?? {};
  return { ...(login === "epson" && own.opening ? rest : base), ...own };
}

export function readLines(root: Field, fields: ReadonlyMap<string, Field>, base: Lines | undefined): Lines {
  const { silent_in_standby, poll_interval, encoding: encodingKey, ignore_case, echoes, listen_ms } = DIALECT_KEYS;
  const scalars = { silent_in_standby, poll_interval, encoding: encodingKey, ignore_case, echoes, listen_ms };
  const { values, fault } = sectionOf(root, fields, scalars);
  const inherited = base?.dialect;
  const encoding = values.encoding ?? inherited?.encoding ?? "latin1";
  if (inherited && (encoding === "hex") !== (inherited.encoding === "hex"))
    fault("encoding", "The inherited lines cannot change between text and hex.");

  const networkFields = sectionAt(fields, "network", NETWORK_KEYS);
  const options = readOptions(fields, networkFields.has("login"), encoding === "hex", base);
  const written = [...options].filter(([, { changes }]) => changes.size === 0);
  const text = new LineText(encoding, {
    all: written.map(([name]) => name),
    plain: written.filter(([, { spec }]) => spec.default !== undefined && !spec.secret).map(([name]) => name),
  });

  const plainKeys = { ...base?.keys.plain, ...readPortKeys(fields, text) };
  const networkKeys =
    networkFields.size > 0 ? overNetwork(base?.keys.network, readPortKeys(networkFields, text)) : base?.keys.network;
  const plain = portOf(plainKeys);
  const opening = [...(networkKeys?.opening ?? []), ...plain.opening];
  if (plain.replies.terminators.length === 0 && plain.replies.header === undefined)
    fault(
      fields.has("reply_terminator") ? "reply_terminator" : "terminator",
      'Replies need an end; give a "reply_terminator".',
    );

  const [accepted = [], refused = [], ignore = []] = (["accepted", "refused", "ignore"] as const).map(
    (key) => text.lines(fields.get(key), (item) => readNotice(item, text, plain)) ?? inherited?.[key],
  );
  const both = accepted.find((line) => refused.includes(line));
  if (both !== undefined) fault("refused", `${quote(both)} cannot mean both accepted and refused.`);

  const { hangs_up_after } = NETWORK_KEYS;
  const [prompt, probe] = [fields.get("prompt"), fields.get("probe")];
  const dialect: Dialect = {
    encoding,
    ignoresCase: values.ignore_case ?? inherited?.ignoresCase ?? false,
    plain,
    network: networkKeys && portOf({ ...plainKeys, ...networkKeys, opening }),
    idleLimit: sectionOf(root, networkFields, { hangs_up_after }).values.hangs_up_after ?? inherited?.idleLimit,
    prompt: (prompt && text.framing(prompt)) ?? inherited?.prompt ?? "",
    echoes: values.echoes ?? inherited?.echoes ?? false,
    accepted,
    refused,
    ignore,
    silentInStandby: values.silent_in_standby ?? inherited?.silentInStandby,
    listen: values.listen_ms ?? inherited?.listen,
    options: Object.fromEntries(written.map(([name, { codec }]) => [name, codec])),
    inputs: [
      ...(readInputs(fields.get("inputs"), text) ?? inherited?.inputs.filter((one) => !one.isNetworkOnly) ?? []),
      ...(readInputs(networkFields.get("inputs"), text, true) ??
        inherited?.inputs.filter((one) => one.isNetworkOnly) ??
        []),
    ],
    hints: readHints(options, text),
    simulation: readSimulation(fields.get("simulator"), text, inherited?.simulation),
    timing: USUAL_TIMING,
  };
  const forms = Array.from(sectionAt(fields, "forms", FORM_KEYS), ([key, field]) => [
    key,
    text.lines(field, (item) => text.source(item)),
  ]);
  return {
    dialect,
    replaceable:
      fields
        .get("replaceable")
        ?.items()
        .flatMap((item) => item.text() ?? []) ??
      base?.replaceable ??
      [],
    poll: values.poll_interval ?? base?.poll ?? USUAL_POLL,
    text,
    options,
    forms: { ...base?.forms, ...Object.fromEntries(forms) },
    keys: { plain: plainKeys, network: networkKeys },
    sign: probe && readSign(probe, text),
  };
}

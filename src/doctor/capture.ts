// The text of a saved report or monitor capture. The console's page imports this too, so it uses nothing of Node's.

/** A frame, or a note on what happened between frames. */
export interface Line {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly direction: "out" | "in" | "note";
  readonly bytes: string;
  readonly meaning: string;
}

export interface Origin {
  readonly version: string;
  readonly model: string;
  /** Only its kind is written. */
  readonly connection: string;
}

const MARKS = { out: "->", in: "<-", note: "--" } as const;
const ESCAPES: Readonly<Record<string, string>> = { r: "\r", n: "\n", "\\": "\\" };

function kindOf(connection: string): string {
  if (connection === "simulator") return connection;
  return /^(\w+):\/\//.exec(connection)?.[1] ?? (/^\/dev\/cec/.test(connection) ? "cec" : "serial");
}

export function fileNameFor(kind: "doctor" | "monitor", model: string): string {
  return `av2mqtt-${kind}-${model}-${new Date().toISOString().slice(0, 19).replaceAll(":", "")}.log`;
}

/** One line of text for each line, whatever a unit has put in it. */
export function captureText(origin: Origin, remarks: readonly string[], lines: readonly Line[]): string {
  const kind = kindOf(origin.connection);
  const heading = [
    `av2mqtt ${origin.version}, model ${origin.model}, connection ${kind}`,
    ...(kind === "simulator" ? ["This comes from a simulator, not from a real unit."] : []),
    "Passwords, serial numbers, addresses, names and titles are masked.",
    ...remarks,
    "-> to the unit, <- from the unit, -- a note",
  ];
  const body = lines.map(
    ({ time, direction, bytes, meaning }) =>
      `${new Date(time).toISOString()} ${MARKS[direction]} ${bytes && `${bytes.padEnd(30)}  `}${meaning}`,
  );
  return [...heading.map((text) => `# ${text}`), ...body]
    .map((text) => `${text.replace(/\p{Cc}/gu, " ").trimEnd()}\n`)
    .join("");
}

/** A frame's bytes as Latin-1 text, from the way that the monitor shows them. */
export function bytesIn(shown: string): string {
  const character = (hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  if (/^[\dA-F]{2}( [\dA-F]{2})*$/.test(shown)) return shown.split(" ").map(character).join("");
  return shown.replace(/\\(?:x([\dA-F]{2})|([rn\\]))/g, (_, hex, letter) => ESCAPES[letter] ?? character(hex));
}

/** The values in a frame's meaning, such as "accepted: volume = 45, mute = OFF". */
export function valuesIn(meaning: string, isProperty: (name: string) => boolean): Map<string, string> {
  const starts = [...meaning.matchAll(/(?:^|[:,] )(\w+) = /g)].filter(([, name = ""]) => isProperty(name));
  return new Map(
    starts.map(({ 0: opening, 1: name = "", index }, at) => [
      name,
      meaning.slice(index + opening.length, starts[at + 1]?.index),
    ]),
  );
}

/** What a frame to the unit was for, where that was a query or a command. */
export function requestIn({ direction, meaning }: Line): { verb: string; name: string; value: string } | undefined {
  const [, verb, name = "", value = ""] = (direction === "out" && /^(ask|set) (\w+) ?(.*)$/.exec(meaning)) || [];
  return verb === undefined ? undefined : { verb, name, value };
}

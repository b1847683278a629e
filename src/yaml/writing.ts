/** YAML that is written as it stands, such as `!secret name`. Never made from a user's text. */
export class Markup {
  constructor(readonly text: string) {}
}

export interface WrittenMap {
  readonly [key: string]: Written | undefined;
}

export type Written = string | number | boolean | Markup | WrittenMap;

const PLAIN = /^[\p{L}/](?:[\p{L}\p{N}_./-]|:(?=[/\d])| (?=[\p{L}\p{N}]))*$/u;
/** Words that mean something else without quotes, to YAML or to `sources`. */
const KEYWORD = /^(true|false|yes|no|y|n|on|off|null|hide|hidden)$/i;

/** Text that reads back as itself, in a block or between braces. */
function quoted(text: string): string {
  return PLAIN.test(text) && !KEYWORD.test(text) ? text : JSON.stringify(text);
}

export function isWrittenMap(value: Written): value is WrittenMap {
  return typeof value === "object" && !(value instanceof Markup);
}

function pairsOf(map: WrittenMap): [key: string, value: Written][] {
  return Object.entries(map).flatMap(([key, value]): [string, Written][] =>
    value === undefined ? [] : [[key === "<<" ? key : quoted(key), value]],
  );
}

/** The pairs of a map, as they stand between braces. */
export function flowPairs(map: WrittenMap): string {
  return pairsOf(map)
    .map(([key, value]) => `${key}: ${inline(value)}`)
    .join(", ");
}

/** A value on one line. */
export function inline(value: Written): string {
  if (isWrittenMap(value)) return pairsOf(value).length > 0 ? `{ ${flowPairs(value)} }` : "{}";
  if (value instanceof Markup) return value.text;
  return typeof value === "string" ? quoted(value) : String(value);
}

/** A map as whole lines. */
export function block(map: WrittenMap, indent = "", step = "  "): string {
  const lines = pairsOf(map).map(([key, value]) =>
    isWrittenMap(value) && pairsOf(value).length > 0
      ? `${indent}${key}:\n${block(value, indent + step, step)}`
      : `${indent}${key}: ${inline(value)}\n`,
  );
  return lines.join("");
}

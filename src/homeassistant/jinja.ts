/** Any value without a null in it, as a template's literal. Text in it stays text, braces and all. */
export function literal(value: unknown): string {
  return JSON.stringify(value);
}

/** The expression that looks `key` up in a table, and gives none for what the table lacks. */
export function lookup(table: Readonly<Record<string, unknown>>, key: string): string {
  return `${literal(table)}.get(${key})`;
}

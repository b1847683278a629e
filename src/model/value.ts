export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

/** What a property holds. A switch is "ON" or "OFF", a list is JSON, and null is unknown. */
export type Value = Json;

/** Reads the unit's last reported value of a property; null when unknown. */
export type State = (name: string) => Value;

export type Condition = (state: State) => boolean;

/** A value that cannot be sent. The message tells the user why, and what is allowed. */
export class InvalidValue extends Error {}

/** A valid value that must not go to this unit now. */
export class NotAllowed extends InvalidValue {}

/** A value as it stands on its topic. */
export function formatValue(value: Value): string {
  if (value === null) return "None";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

export function sameValue(a: Value, b: Value): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && JSON.stringify(a) === JSON.stringify(b));
}

/** Removes the binary fractions that sums such as 0.1 + 0.2 leave behind, and negative zero. */
export function tidyNumber(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0;
}

/** Quotes a person's input for an error message, on one line and of bounded length. */
export function quote(input: unknown): string {
  const text = JSON.stringify(input) ?? "nothing";
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

import { type ChoiceEntry, choice, type Details, toggle } from "../../../model/index.js";
import type { TextAddress, TextProperty } from "../address.js";

export function parameter(name: string): TextAddress {
  return { parameter: name, query: `${name}?` };
}

export function whenStopped(name: string): TextAddress {
  return { ...parameter(name), stoppedOnly: true };
}

/** The unit announces nothing, and every setting can be changed on its panel. */
export const SETTING = { category: "config", poll: 60 } as const;

function described(address: TextAddress, { description }: Details): Details {
  const rule = address.stoppedOnly ? "Can be changed only while stopped." : undefined;
  return { description: [description, rule].filter(Boolean).join(" ") || undefined };
}

/** A setting whose options go on the wire as they are shown. */
export function setting(
  address: TextAddress,
  names: readonly string[],
  entry: Partial<ChoiceEntry> = {},
): TextProperty {
  const options = { ...Object.fromEntries(names.map((name) => [name, name])), ...entry.options };
  return choice(address, { ...SETTING, ...entry, ...described(address, entry), options });
}

export function onOff(address: TextAddress, details: Details = {}): TextProperty {
  return toggle(address, { ...SETTING, on: "On", off: "Off", ...details, ...described(address, details) });
}

export function each(unit: string, ...amounts: (number | string)[]): string[] {
  return amounts.map((amount) => `${amount} ${unit}`);
}

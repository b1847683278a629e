import type { LineAddress } from "../drivers/lines/dialect.js";
import { hasState, type Property, type Value } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { CODING_KEYS } from "./codings.js";
import { valueNamed } from "./cross-references.js";
import { ALTERNATIVE_KEYS } from "./dialect-keys.js";
import { givenFields } from "./section.js";

type LineProperty = Property<LineAddress>;
type Fields = ReadonlyMap<string, Field>;

/** An entry with one of these says for itself how the unit has the property. */
const OWN_WAY = ["command", "set", "query", "report", "push", "values", "remove_values", ...CODING_KEYS];

function readAnyOther(property: LineProperty, field: Field): Value | undefined {
  if (!hasState(property) || property.type === "text")
    return field.fault("This key is for a switch, number or select.");
  const typed = field.text() ?? "";
  if (typed.toLowerCase() === "none") return null;
  return valueNamed(property, typed) ?? field.fault('Give one of the values of this property, or "None".');
}

function readAlternatives(
  property: LineProperty,
  list: Field,
  changedBy: (changes: Field) => Property | undefined,
): LineProperty[] {
  if (property.type === "number" && property.limited)
    return list.fault("Another way could be another scale, so max_volume allows none; use an option.") ?? [];
  return list.items().flatMap((item) => {
    givenFields(item, Object.keys(ALTERNATIVE_KEYS));
    return changedBy(item) ?? [];
  });
}

/** Adds `any_other` and `alternatives` to a property of lines. */
export function withExtras(
  property: LineProperty,
  fields: Fields,
  changedBy: (changes: Field) => Property | undefined,
): LineProperty {
  const [other, list] = [fields.get("any_other"), fields.get("alternatives")];
  const inherited = OWN_WAY.some((key) => fields.has(key)) ? undefined : property.address.alternatives;
  const alternatives = list ? readAlternatives(property, list, changedBy) : inherited;
  if (!other && alternatives === property.address.alternatives) return property;
  const anyOther = other ? readAnyOther(property, other) : property.address.anyOther;
  const address = { ...property.address, anyOther, alternatives };
  if (property.type !== "number" || !alternatives || property.step === undefined) return { ...property, address };
  const steps = alternatives.map((way) => (way.type === "number" && way.step) || Number.POSITIVE_INFINITY);
  return { ...property, address, step: Math.min(property.step, ...steps) };
}

import {
  type Codec,
  decimal,
  InvalidValue,
  lookup,
  type NumberShape,
  numberOf,
  type Property,
  tidyNumber,
  type Value,
} from "../model/index.js";
import { CODING_KEYS, type Coding, codecOf } from "./codings.js";
import { WIDER_KEYS } from "./keys.js";
import { definedOnly, givenFields, pickNames, sectionOf } from "./section.js";
import { type Draft, overlay, type Row, readRows } from "./values.js";

type NumberProperty = Property & NumberShape;

/** Known for the numbers of model files alone; a built-in model's codec cannot be looked into. */
const codings = new WeakMap<Codec, Coding>();

/** The coding that the entry asks for, or undefined where the base's stays. */
export function readCoding({ values, fields, base, address, fault }: Draft): Coding | undefined {
  const given = CODING_KEYS.filter((key) => fields.has(key));
  if (base && given.length === 0) return undefined;
  const inherited = base && codings.get(base.codec);
  if (base && !inherited && !["digits", "scale", "offset"].every((key) => fields.has(key))) {
    const advice = 'give "digits", "scale" and "offset" together';
    return fault(
      given[0] ?? "",
      `This replaces the whole way in which the built-in model writes the number; ${advice}.`,
    );
  }
  const { scale, offset, digits, decimals, format, signed, rounded } = values;
  const signs = fields
    .get("signs")
    ?.items()
    .map((item) => item.verbatim() ?? "");
  if (signs && (signs.length !== 2 || signs[0] === signs[1] || address.binary))
    return fault("signs", 'Give two different texts, for a negative and for a positive number, as in ["L", "R"].');
  const own = definedOnly({ scale, offset, digits, decimals, format, signed, signs, rounded });
  const coding: Coding = { format: address.binary ? "hex" : "decimal", ...inherited, ...own };
  if (scale === 0) return fault("scale", "A scale cannot be 0.");
  if (coding.format !== "hex") return address.binary ? fault("format", "This protocol carries bytes.") : coding;
  if (coding.decimals) return fault("decimals", 'A hex number has no point; use "scale".');
  return address.binary && (coding.digits ?? 2) % 2
    ? fault("digits", "A byte has two hex digits; use 2, 4 or 6.")
    : coding;
}

function survives(codec: Codec, value: number): boolean {
  try {
    return codec.decode(codec.encode(value)) === value;
  } catch (error) {
    if (error instanceof InvalidValue) return false;
    throw error;
  }
}

/** A number that reaches the unit as another could be far louder than was meant. */
function checkRange(shape: NumberShape, codec: Codec, trusted: NumberShape | undefined, { fault }: Draft): void {
  const { min = 0, max = 0, step = 1 } = shape;
  if (min >= max) return fault("max", `"max" must be above "min", ${min}.`);
  const isTrusted = (value: number): boolean =>
    trusted !== undefined &&
    value >= (trusted.min ?? 0) &&
    value <= (trusted.max ?? 0) &&
    Number.isInteger(tidyNumber((value - (trusted.min ?? 0)) / (trusted.step ?? 1)));
  const top = tidyNumber(min + Math.floor(tidyNumber((max - min) / step)) * step);
  const samples = { min, max: top, step: tidyNumber(Math.min(min + step, top)) };
  const lost = Object.entries(samples).find(([, value]) => !isTrusted(value) && !survives(codec, value));
  if (lost) fault(lost[0], `${lost[1]} cannot be written in this number's form; check "digits", "scale" and "offset".`);
}

/** A code that stands for one number cannot be the ordinary code of another. */
function checkSpecialCodes(rows: readonly Row<number>[], plain: Codec, { min = 0, max = 0 }: NumberShape): void {
  for (const { value, codes, field } of rows) {
    const isOther = (other: Value | undefined): boolean =>
      typeof other === "number" && other !== value && other >= min && other <= max;
    const other = codes.map((code) => plain.decode(code)).find(isOther);
    if (other !== undefined) field.fault(`This is the code of ${other} too.`);
  }
}

/** A number with a few allowed values and no range. */
function listedNumbers(draft: Draft, base: NumberProperty | undefined): NumberShape & Pick<Property, "codec"> {
  const { fields, fault } = draft;
  for (const key of [...CODING_KEYS, "min", "max", "step"]) {
    if (fields.has(key)) fault(key, 'This number takes only the "values" that are listed; change those.');
  }
  const gone = pickNames(fields.get("remove_values"), base?.values?.map(String) ?? [], "inherited value").map(Number);
  const rows = readNumberRows(draft);
  const kept = base?.values?.filter((value) => !gone.includes(value)) ?? [];
  const values = [...new Set([...kept, ...rows.map(({ value }) => value)])].sort((a, b) => a - b);
  if (values.length === 0) fault("values", 'This number needs "values".');
  const codec = overlay(base?.codec ?? lookup([]), rows, gone);
  return { type: "number", values, min: values[0], max: values.at(-1), step: base?.step ?? 1, codec };
}

export function readNumberRows(draft: Draft): Row<number>[] {
  return readRows(draft, (typed, field) => {
    const number = numberOf(typed, draft.values.unit);
    return Number.isFinite(number) ? number : field.fault('The values of a number are numbers, as in { 0: "OFF" }.');
  });
}

function rangeOfNumbers(
  draft: Draft,
  base: NumberProperty | undefined,
  isVolume: boolean,
): NumberShape & Pick<Property, "codec"> {
  const { values, fields, writable, fault } = draft;
  if (fields.has("remove_values")) fault("remove_values", 'This number has a range; change "min" and "max".');
  const coding = readCoding(draft);
  const plain = coding ? codecOf(coding) : base?.codec;
  const rows = readNumberRows(draft);
  const codec = overlay(plain ?? decimal(), rows, []);
  const known = coding ?? (base && codings.get(base.codec));
  if (known) codings.set(codec, known);

  const usualStep = values.scale ? Math.abs(values.scale) : (base?.step ?? (writable ? 1 : undefined));
  const [min, max, step] = [values.min ?? base?.min, values.max ?? base?.max, values.step ?? usualStep];
  const shape: NumberShape = { type: "number", ...definedOnly({ min, max, step }) };
  const isNew = !base || writable !== base.writable || coding || ["min", "max", "step"].some((key) => fields.has(key));
  const missing = [min === undefined && "min", max === undefined && "max"].filter((key) => key && !fields.has(key));
  if (missing.length > 0 && (writable || isVolume) && isNew) {
    const what = isVolume ? "A volume" : "A number that can be set";
    fault("", `${what} needs a range; give ${missing.map((key) => `"${key}"`).join(" and ")}.`);
  } else if (min !== undefined && max !== undefined && plain && isNew) {
    checkRange(shape, writable ? codec : decimal(), coding || !base?.writable ? undefined : base, draft);
  }
  if (plain && writable) checkSpecialCodes(rows, plain, shape);
  // What the base knew about its scale does not hold for another.
  const isRescaled = coding && (fields.has("scale") || fields.has("offset"));
  if (isRescaled) return { ...shape, codec, dbOffset: undefined, stepUp: undefined };
  // Finer settings do not make the unit's own steps smaller, and max_volume must count those.
  const stride = base?.limited && !base.stepUp ? (base.step ?? 1) : 0;
  return { ...shape, codec, ...(stride > (step ?? 1) && { stepUp: (now: number) => tidyNumber(now + stride) }) };
}

/** An inherited one does not outlast a change of the range or the coding. */
function readWider(draft: Draft, shape: NumberShape & Pick<Property, "codec">): NumberShape["wider"] {
  const { fields, base } = draft;
  const field = fields.get("wider");
  const isReshaped = [...CODING_KEYS, "min", "max", "step"].some((key) => fields.has(key));
  if (!field) return base?.type === "number" && !isReshaped ? base.wider : undefined;
  const wider = definedOnly(sectionOf(field, givenFields(field, Object.keys(WIDER_KEYS)), WIDER_KEYS).values);
  checkRange({ ...shape, ...wider }, shape.codec, shape, draft);
  return wider;
}

/** `isVolume`: the name makes it a zone's volume, which nothing in the file can take from `max_volume`. */
export function readNumber(draft: Draft, isVolume: boolean): NumberShape & Pick<Property, "codec"> {
  const { values, fields, fault } = draft;
  const base = draft.base?.type === "number" ? draft.base : undefined;
  const limited = isVolume || base?.limited || values.limited;
  if (limited && values.limited === false) fault("limited", "max_volume always binds this property.");
  if (!isVolume && fields.has("db_offset")) fault("db_offset", 'Only a "volume" has a scale in dB beside it.');
  const isListed = base ? base.values !== undefined : fields.has("values") && !fields.has("min") && !fields.has("max");
  const shape = isListed && !limited ? listedNumbers(draft, base) : rangeOfNumbers(draft, base, isVolume);
  if (!isVolume && fields.has("wider")) fault("wider", 'Only a "volume" can widen.');
  const wider = readWider(draft, shape);
  return { ...shape, isVolume, limited, wider, ...definedOnly({ unit: values.unit, dbOffset: values.db_offset }) };
}

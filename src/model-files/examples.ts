import { type Driver, latin1 } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { EXAMPLE_KEYS } from "./keys.js";
import { readHexCode, readWithEscapes } from "./protocol-text.js";
import { givenFields, pickNames } from "./section.js";

/** A value and its bytes, in one direction. */
export interface Example {
  readonly property: string;
  readonly value: string;
  readonly direction: "sends" | "receives";
  readonly bytes: Buffer;
  /** Where the bytes are written. */
  readonly field: Field;
}

function readBytes(field: Field, { notation }: Driver): Buffer | undefined {
  const text = notation === "hex" ? readHexCode(field) : readWithEscapes(field);
  if (text === undefined) return undefined;
  return notation === "hex" ? Buffer.from(text, "hex") : latin1(text);
}

function readExample(item: Field, driver: Driver, names: readonly string[]): Example[] {
  const fields = givenFields(item, Object.keys(EXAMPLE_KEYS));
  if (item.node.kind !== "map") return [];
  const directions = (["sends", "receives"] as const).filter((direction) => fields.has(direction));
  if (!fields.has("property")) item.fault('An example needs a "property".');
  if (directions.length === 0) item.fault('An example needs "sends", "receives" or both.');
  const [property] = pickNames(fields.get("property"), names, "property");
  const value = fields.get("value")?.verbatim() ?? "";
  return directions.flatMap((direction) => {
    const field = fields.get(direction) as Field;
    const bytes = readBytes(field, driver);
    return property !== undefined && bytes ? [{ property, value, direction, bytes, field }] : [];
  });
}

export function readExamples(list: Field | undefined, driver: Driver, names: readonly string[]): Example[] {
  return (list?.items() ?? []).flatMap((item) => readExample(item, driver, names));
}

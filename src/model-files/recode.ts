import type { ReportForm } from "../drivers/lines/dialect.js";
import { matchOption, type Value } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { CODING_KEYS, codecOf } from "./codings.js";
import { PROPERTY_KEYS } from "./keys.js";
import { readCoding, readNumberRows } from "./numbers.js";
import type { Placing, Protocol } from "./protocol.js";
import { sectionOf } from "./section.js";
import { type Draft, overlay, type Row, readRows, readSwitchRows } from "./values.js";

/** The codes that one report has of its own. Values that it does not list keep the property's. */
export function readRecode(
  owner: Field,
  fields: ReadonlyMap<string, Field>,
  { kind, options }: Placing,
  protocol: Protocol,
): ReportForm["recode"] {
  const address = { binary: protocol.isBinary };
  const draft: Draft = {
    ...sectionOf(owner, fields, PROPERTY_KEYS),
    protocol,
    address,
    writable: false,
    base: undefined,
  };
  const codingKey = CODING_KEYS.find((key) => fields.has(key));
  if (codingKey && kind !== "number") return draft.fault(codingKey, `This key is for the type number, not ${kind}.`);
  const coding = codingKey && readCoding(draft);
  const rows: Row<Value>[] =
    kind === "number"
      ? readNumberRows(draft)
      : kind === "switch"
        ? readSwitchRows(draft)
        : readRows(
            draft,
            (name, field) =>
              matchOption(options, name) ?? field.fault('The property has no such option under its "values".'),
          );
  return (codec) => overlay(coding ? codecOf(coding) : codec, rows, []);
}

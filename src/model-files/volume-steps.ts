import { baseName, type Details, isLimited, type Properties, type Property, stepsIn } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { definedOnly, givenFields } from "./section.js";
import type { Draft } from "./values.js";

// How `max_volume` comes to bind the volumes and steps of a file, whatever they are called.

const VOLUME_NAME = /(^|_)vol(ume)?$/;

/** Another text in the place of a step's code, such as "Up 5 dB", may make a larger step. */
export function readRaise({ values, fields, base, address, protocol }: Draft, [raises]: readonly string[]): Details {
  const code = fields.get("code");
  const isChanged = base && code && !address.binary && protocol.readCode(code, address) !== base.codec.encode("PRESS");
  return definedOnly({ raises, raisesBy: values.raises_by ?? (isChanged ? "unknown" : undefined) });
}

/** A number that is called a volume is one, unless the file says `limited: false`. */
export function boundByName(name: string, property: Property, field: Field): Property {
  if (property.type !== "number" || !property.writable || property.limited || !VOLUME_NAME.test(name)) return property;
  const isExempt = field.node.kind === "map" && givenFields(field, ["limited"], true).has("limited");
  return isExempt ? property : { ...property, limited: true };
}

/** Warns of each step up among these entries that cannot be bound. */
export function checkSteps(entries: readonly { name: string; field: Field }[], table: Properties): void {
  const steps = stepsIn(table);
  for (const { name, field } of entries) {
    const property = table[name];
    if (!property || field.node.kind !== "map") continue;
    const given = givenFields(field, ["raises"], true).get("raises");
    if (given && property.raises && !isLimited(table[property.raises]))
      given.fault(`${property.raises} is not a volume; give it "limited: true".`);
    const hasVolume = isLimited(table[property.group ? `${property.group}_volume` : "volume"]);
    for (const [press, { volume, direction }] of steps.get(name) ?? []) {
      const pressed = press === "PRESS" ? baseName(name, property) : press;
      // Where the unit has no volume to read, its plain step is all that it has, and nothing in the file is amiss.
      if (volume !== undefined || direction < 0 || (pressed === "volume_up" && !hasVolume)) continue;
      const advice =
        property.type === "action"
          ? 'Give "raises" and "raises_by".'
          : 'Make it an action with "raises" and "raises_by".';
      field.warn(
        `It is unknown which volume ${pressed} raises, or how far, so a device with max_volume rejects it. ${advice}`,
      );
    }
  }
}

import { describeRange, type Model, type SerialSettings } from "../../model/index.js";
import { VolumeRules } from "../commands/volume.js";
import type { DeviceSettings } from "../settings.js";
import { StateStore } from "../state/state-store.js";
import { type DeviceDescription, describeDevice, type PropertyDescription } from "./description.js";

/** A device as it would be with every bus unit, feature and option present, without running it. */
export function describeWhole(settings: DeviceSettings): DeviceDescription {
  const volumes = new VolumeRules(settings);
  const store = new StateStore(settings, volumes, { changed: () => undefined, redescribed: () => undefined });
  for (const group of Object.keys(settings.model.groups ?? {})) store.reveal(group);
  for (const [name, property] of settings.model.exposed) {
    store.offer(name);
    if (property.type === "select" && property.onceShown)
      for (const option in property.codes) store.offer(name, option);
  }
  return describeDevice(settings, store, volumes);
}

/** A model as it is before any configuration, with everything allowed. */
export function describeModel(model: Model): DeviceDescription {
  const { id, name } = model;
  return describeWhole({ id, name, model, sources: {}, options: {}, allow_raw: true, allow_dangerous: true });
}

/** "9600 8N1". */
export function describeLine({ baud, data_bits, parity, stop_bits }: SerialSettings): string {
  return `${baud} ${data_bits}${parity[0]?.toUpperCase()}${stop_bits}`;
}

export function describeAccess({ state, settable, assumed }: PropertyDescription): string {
  return [state && (assumed ? "assumed" : "read"), settable && "set"].filter(Boolean).join(", ");
}

/** A long run such as "Favorite 1", "Favorite 2" and so on. */
function isNumbered(options: readonly string[]): boolean {
  return options.length > 20 && options.every((option, at) => option === options[0]?.replace(/ 1$/, ` ${at + 1}`));
}

/** The values that a property takes or shows, in a few words. */
export function describeValues(property: PropertyDescription): string {
  const { type, step = 1, min, unit, values, options = [], report_only = [], max_length, example } = property;
  switch (type) {
    case "switch":
      return "ON, OFF";
    case "action":
      return "PRESS";
    case "number":
      if (min === undefined) return unit ?? "number";
      return (
        describeRange({ type, min, max: property.max, unit, values }) + (step !== 1 && !values ? `, step ${step}` : "")
      );
    case "select":
    case "key":
      if (isNumbered(options)) return `${options[0]} to ${options.at(-1)}`;
      return options.map((option) => (report_only.includes(option) ? `${option} (reported only)` : option)).join(", ");
    case "text":
      if (example !== undefined) return `text, such as ${example}`;
      return max_length ? `text, up to ${max_length} characters` : "text";
    case "json":
      return example === undefined ? "JSON" : `JSON, such as ${JSON.stringify(example)}`;
  }
}

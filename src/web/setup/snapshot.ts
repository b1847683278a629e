import { readMember } from "../../config/room-member.js";
import { inputNamed } from "../../config/sources.js";
import type { Device } from "../../device/device.js";
import type { Rack } from "../../device/rack.js";
import { InvalidValue, quote } from "../../model/index.js";
import { Field } from "../../yaml/field.js";
import { Problems } from "../../yaml/problems.js";
import type { WrittenMap } from "../../yaml/writing.js";

/** The option that is chosen now, by a name that the files can be checked against; undefined if it cannot be set. */
function chosenOption(device: Device, name: string | undefined, isInput: boolean): string | undefined {
  const { model, sources } = device.settings;
  const [property, shown] = [model.exposed.get(name ?? ""), device.state.get(name ?? "")];
  if (!name || property?.type !== "select" || property.needs || typeof shown !== "string") return undefined;
  const option = device.meaning(name, shown);
  if (typeof option !== "string") return undefined;
  if (!isInput) return Object.hasOwn(property.codes, option) ? option : undefined;
  if (inputNamed(model, option) === undefined)
    return model.driver.namedByUnit?.some((ending) => name.endsWith(ending)) ? shown : undefined;
  // The unit's menu may have given the table's name to another input.
  return sources[option] || (device.meaning(name, option) === option ? option : shown);
}

/** The unit's own knob can pass the limit. */
function allowedVolume(device: Device, name: string | undefined): number | undefined {
  const volume = device.state.get(name ?? "");
  const { settable, limit } = device.describe().properties.find((property) => property.name === name) ?? {};
  return settable && typeof volume === "number" ? Math.min(volume, limit ?? volume) : undefined;
}

/** A member's name, and its input, sound mode and volume as they are now. Throws `InvalidValue`. */
export function presentSettings(rack: Rack, typed: string, withVolume: boolean): [name: string, settings: WrittenMap] {
  const problems = new Problems();
  const configs = new Map(rack.devices.map(({ id }) => [id, rack.configOf(id)]));
  const member = readMember(typed, Field.of(typed, "", "", problems), configs);
  const device = member && rack.device(member.device);
  if (!member || !device) throw new InvalidValue(`${quote(typed)} is no device, zone or bus unit.`);
  const { name, group, properties } = member;
  if (!device.availability.online)
    throw new InvalidValue(`${device.settings.name} is offline, so its settings are not known.`);
  const settings = {
    source: chosenOption(device, properties.source, true),
    sound_mode: chosenOption(device, group ? `${group}_sound_mode` : "sound_mode", false),
    volume: withVolume ? allowedVolume(device, properties.volume) : undefined,
  };
  return [name, settings];
}

// Reads a room's member, and what an activity wants of it.
import { isToggle } from "../device/commands/command.js";
import { didYouMean, noSuchDevice } from "../device/commands/near-miss.js";
import { Rejection } from "../device/commands/result.js";
import { Validator } from "../device/commands/validation.js";
import { VolumeRules } from "../device/commands/volume.js";
import type { DeviceConfig } from "../device/settings.js";
import { OptionLists } from "../device/state/option-lists.js";
import {
  baseName,
  foldName,
  hasState,
  isPowerSwitch,
  listOptions,
  type Model,
  matchOption,
  type Property,
  quote,
} from "../model/index.js";
import { CONTROL_ROLES, type Member, type Part, type Setting, VOLUME_ROLES } from "../rooms/settings.js";
import type { Field } from "../yaml/field.js";

/** By id. A device with faults of its own is undefined, and is not blamed a second time. */
export type Devices = ReadonlyMap<string, DeviceConfig | undefined>;

const LONGEST_OPTION = 64;

function groupsOf({ exposed }: Model): string[] {
  return [...new Set([...exposed.values()].flatMap(({ group }) => group ?? []))];
}

/** A member's properties, by their names without its prefix. A bus's active source is what its television shows. */
function propertiesOf({ exposed }: Model, group: string | undefined): Map<string, [name: string, property: Property]> {
  const own = [...exposed].filter(([, property]) => property.group === group);
  const properties = new Map(own.map((entry) => [baseName(...entry), entry]));
  const active = exposed.get("active_source");
  if (active && !properties.has("source") && (group ?? "tv") === "tv")
    properties.set("source", ["active_source", active]);
  return properties;
}

function memberOf({ id, model }: DeviceConfig, group: string | undefined): Member {
  const all = propertiesOf(model, group);
  const [power, key] = [all.get("power")?.[1], all.get("key")?.[1]];
  const roles = [...VOLUME_ROLES, ...CONTROL_ROLES, "power_state", "source", "volume"];
  if (power?.type === "switch" && !power.needs) roles.push("power");
  const named = roles.flatMap((role) => {
    const [name, property] = all.get(role) ?? [];
    return property && !property.needs ? [[role, name]] : [];
  });
  return {
    name: group ? `${id}.${group}` : id,
    device: id,
    group,
    properties: Object.fromEntries(named),
    isSwitchable: roles.includes("power") && power?.writable === true,
    keys: key && "codes" in key ? Object.keys(key.codes) : [],
  };
}

/** "receiver", or "receiver.zone2". */
export function readMember(typed: string, field: Field, devices: Devices): Member | undefined {
  const [id = "", prefix] = typed
    .trim()
    .toLowerCase()
    .split(/\.(.*)/s);
  if (!devices.has(id))
    return field.fault(
      noSuchDevice(
        id,
        Array.from(devices.keys(), (other) => ({ id: other })),
      ),
    );
  const device = devices.get(id);
  if (!device || prefix === undefined) return device && memberOf(device, undefined);
  const groups = groupsOf(device.model);
  const group = matchOption(groups, prefix);
  if (group) return memberOf(device, group);
  const known = groups.length > 0 ? ` It has: ${listOptions(groups)}.` : ` Write "${id}" alone.`;
  return field.fault(`${id} has no zone or unit ${quote(prefix)}.${didYouMean(prefix, groups) || known}`);
}

function whyUnknown(key: string, member: Member, model: Model): string {
  const { group } = model.exposed.get(key) ?? {};
  if (group && group !== member.group)
    return `This belongs to the member "${member.device}.${group}", as "${baseName(key, { group })}".`;
  const settings = [...propertiesOf(model, member.group)].filter(([, [, one]]) => one.writable && hasState(one));
  const names = settings.map(([name]) => name);
  const hint = didYouMean(key, names) || ` "av2mqtt models ${model.id}" lists its properties.`;
  return `${member.name} has no setting ${quote(key)}.${hint}`;
}

function whyNoSetting(name: string, property: Property, { node, isEmpty }: Field): string | undefined {
  if (property.needs) return `An activity cannot hold ${name === "raw" ? "a raw" : "a destructive"} command.`;
  if (property.writable && (!hasState(property) || property.type === "json"))
    return `An activity holds settings alone, and ${name} is a command. Send it when the event activity_started comes.`;
  if (node.kind !== "text") return undefined;
  if (node.isSecret) return "An activity's values are published, so this cannot be a secret.";
  return isEmpty || node.text.trim() === "" ? "This needs a value." : undefined;
}

/** An option that the table lacks. Where the unit has names of its own, it is checked when it is used. */
function readUnlisted(
  name: string,
  listed: readonly string[],
  why: string,
  field: Field,
  { driver }: Model,
): Setting | undefined {
  const typed = field.text() ?? "";
  if (listed.some((option) => foldName(option) === foldName(typed))) return field.fault(why);
  const hint = didYouMean(typed, listed);
  const mayBeOwn = typed.length <= LONGEST_OPTION && driver.namedByUnit?.some((ending) => name.endsWith(ending));
  if (!mayBeOwn) return field.fault(why + hint);
  if (hint) field.warn(`${field.shown} works only if it is a name in the unit's own menu.${hint}`);
  return { property: name, value: typed };
}

/** The setting as the device's own checks make it. */
function readSetting(name: string, property: Property, field: Field, device: DeviceConfig): Setting | undefined {
  const fault = whyNoSetting(name, property, field);
  const typed = fault ? field.fault(fault) : field.text();
  if (typed === undefined) return undefined;
  const [volumes, options] = [new VolumeRules(device), new OptionLists(device.sources, () => undefined)];
  try {
    const command = new Validator(device, options, volumes).command(name, typed);
    volumes.checkNow(command, () => null);
    if (isToggle(command)) return field.fault("An activity is a state; use ON or OFF.");
    return { property: command.target, value: property.type === "select" ? command.shown : command.value };
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    if (property.type !== "select" || error.code !== "invalid_value") return field.fault(error.message);
    const listed = [...options.listed(name, property), ...Object.keys(property.codes)];
    return readUnlisted(name, listed, error.message, field, device.model);
  }
}

export function readPart(member: Member, field: Field, device: DeviceConfig): Part {
  const properties = propertiesOf(device.model, member.group);
  const settings = new Map<string, Setting>();
  for (const [typed, entry] of field.entries()) {
    const [name, property] = properties.get(matchOption([...properties.keys()], typed) ?? "") ?? [];
    const setting = name && property && readSetting(name, property, entry, device);
    if (!name || !property) entry.fault(whyUnknown(typed.trim().toLowerCase(), member, device.model));
    else if (!setting) continue;
    else if (isPowerSwitch(name, property)) {
      if (setting.value !== "ON")
        entry.fault("A member is always switched on. To have it off, leave it out of this activity.");
    } else if (settings.has(setting.property)) entry.fault(`This sets ${setting.property} a second time.`);
    else settings.set(setting.property, setting);
  }
  const [source, volume] = [member.properties.source, member.properties.volume].map((name) => settings.get(name ?? ""));
  return { member, source, settings: [...settings.values()].filter((one) => one !== source && one !== volume), volume };
}

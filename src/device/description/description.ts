import {
  baseName,
  hasState,
  type Json,
  type JsonShape,
  labelOf,
  type Model,
  type Property,
} from "../../model/index.js";
import { describeLinkSwitch } from "../commands/link-switch.js";
import { longestWait } from "../commands/patience.js";
import type { VolumeRules } from "../commands/volume.js";
import type { DeviceSettings } from "../settings.js";
import type { StateStore } from "../state/state-store.js";
import { inputsOf } from "./inputs.js";

/** A property as `bridge/devices`, discovery, the console and the reference pages see it. */
export interface PropertyDescription {
  readonly name: string;
  /** Without the group's label. */
  readonly label: string;
  readonly type: Property["type"];
  /** It has a topic with a value. */
  readonly state: boolean;
  readonly settable: boolean;
  readonly gettable: boolean;
  /** It is the daemon's own, and can be set while the unit is offline. */
  readonly while_offline?: boolean;
  readonly group?: string | undefined;
  readonly description?: string | undefined;
  readonly category?: Property["category"];
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  /** The most that `max_volume` allows. */
  readonly limit?: number | undefined;
  readonly step?: number | undefined;
  readonly unit?: string | undefined;
  readonly values?: readonly number[] | undefined;
  readonly options?: readonly string[] | undefined;
  /** Those of `options` that cannot be set. */
  readonly report_only?: readonly string[] | undefined;
  readonly max_length?: number | undefined;
  readonly assumed?: boolean | undefined;
  readonly secret?: boolean | undefined;
  /** The configuration key that setting it needs. */
  readonly needs?: Property["needs"];
  /** The payload that its `get` takes. */
  readonly argument?: { readonly type: string; readonly min?: number; readonly max?: number } | undefined;
  readonly example?: Json | undefined;
  readonly fields?: JsonShape["fields"] | undefined;
  /** The unit takes it in standby too. */
  readonly in_standby?: boolean | undefined;
  /** The inputs on which it works, if not all. Of the transport only `play` has it, and of the track only `title`. */
  readonly inputs?: readonly string[] | undefined;
}

export interface GroupDescription {
  readonly name: string;
  readonly label: string;
  readonly own_device: boolean;
  /** From the configuration. It is the label too. */
  readonly given_name?: string | undefined;
  readonly area?: string | undefined;
  /** It is a device of its own only because of those two. */
  readonly set_apart?: boolean | undefined;
}

export interface ActivityDescription {
  readonly name: string;
  /** Each is a device's id, with a dot and a prefix for a zone or bus unit: "receiver.zone2". */
  readonly members: readonly string[];
  /** The member whose volume and mute are the room's. */
  readonly volume?: string | undefined;
  /** The member that gets keys and transport. */
  readonly controls?: string | undefined;
}

export interface DeviceDescription {
  readonly id: string;
  readonly name: string;
  readonly area?: string | undefined;
  readonly model: string;
  readonly vendor: string;
  readonly model_name: string;
  /** What it is, where its model says. */
  readonly device_class?: Model["deviceClass"];
  readonly max_volume?: number | undefined;
  /** Seconds: the longest that a command may wait for its result, as while the unit wakes, warms or cools. */
  readonly longest_wait: number;
  readonly events: readonly string[];
  readonly groups: readonly GroupDescription[];
  readonly properties: readonly PropertyDescription[];
  /** A room has these, and a device has not. */
  readonly activities?: readonly ActivityDescription[] | undefined;
}

export function describeGroups({ model, zones = {} }: DeviceSettings, store: StateStore): GroupDescription[] {
  const names = new Set<string>();
  for (const property of model.exposed.values())
    if (property.group && store.isPresent(property)) names.add(property.group);
  return Array.from(names, (name) => {
    const { label = labelOf(name), ownDevice = false } = model.groups?.[name] ?? {};
    if (!Object.hasOwn(zones, name)) return { name, label, own_device: ownDevice };
    const { name: given_name, area } = zones[name] ?? {};
    return { name, label: given_name ?? label, own_device: true, given_name, area, set_apart: !ownDevice };
  });
}

function shapeOf(
  name: string,
  property: Property,
  store: StateStore,
  volumes: VolumeRules,
): Partial<PropertyDescription> {
  switch (property.type) {
    case "number": {
      const { min, max, step, unit, values, scaleOf } = volumes.ranges.of(name, property);
      const volume = volumes.volumeNamed(scaleOf?.scale === "db" ? scaleOf.volume : name);
      const offset = (scaleOf && volume?.dbOffset) || 0;
      // The unit's own knob can pass the limit, so the range stays whole and the limit stands beside it.
      const limit = volume && volumes.isLimited ? volumes.top(volume) + offset : undefined;
      return { min, max, limit, step, unit, values };
    }
    case "select":
    case "key": {
      const options = store.options.listed(name, property);
      const settable = property.writable ? store.options.settable(name, property) : options;
      const reportOnly = options.filter((option) => !settable.includes(option));
      return { options, report_only: reportOnly.length > 0 ? reportOnly : undefined };
    }
    case "text":
      return { max_length: property.maxLength };
    case "json":
      return { fields: property.fields };
    default:
      return {};
  }
}

export function describeDevice(settings: DeviceSettings, store: StateStore, volumes: VolumeRules): DeviceDescription {
  const { id, name: deviceName, area, model, max_volume } = settings;
  const present = [...model.exposed].filter(([, property]) => store.isPresent(property));
  const properties = present.map(([name, property]): PropertyDescription => {
    const { type, group, description, category, assumed, secret, needs, argument, example } = property;
    const source =
      property.type === "number" && property.scaleOf ? model.exposed.get(property.scaleOf.volume) : property;
    const shape = shapeOf(name, property, store, volumes);
    // Field by field, since a spread in the middle makes each of these objects slow and large.
    return {
      name,
      label: property.label ?? labelOf(baseName(name, property)),
      type,
      state: hasState(property),
      settable: property.writable && (!needs || settings[needs]),
      gettable: hasState(property) && source?.address.query !== undefined,
      group,
      description,
      category,
      min: shape.min,
      max: shape.max,
      limit: shape.limit,
      step: shape.step,
      unit: shape.unit,
      values: shape.values,
      options: shape.options,
      report_only: shape.report_only,
      max_length: shape.max_length,
      fields: shape.fields,
      assumed,
      secret,
      needs,
      argument,
      example,
      in_standby: property.inStandby,
      inputs: inputsOf(model, name, property, store.options),
    };
  });
  const events = [...new Set([...(model.events ?? []), ...(model.identifiesAs ? ["model_mismatch"] : [])])];
  const identity = { id, name: deviceName, area, model: model.id, vendor: model.vendor, model_name: model.name };
  return {
    ...identity,
    device_class: model.deviceClass,
    max_volume,
    longest_wait: longestWait(model),
    events,
    groups: describeGroups(settings, store),
    properties: [...properties, describeLinkSwitch(model)],
  };
}

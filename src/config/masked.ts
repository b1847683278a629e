import { MASK } from "../device/commands/validation.js";
import type { DeviceConfig } from "../device/settings.js";
import { baseName } from "../model/index.js";
import type { Part, RoomConfig } from "../rooms/settings.js";
import { describeConnection, keyOf, lineSetBy } from "../transport/link.js";
import type { KeySpecs } from "../yaml/field.js";
import type { Config } from "./config.js";
import { GLOBAL_KEYS, type GlobalSettings } from "./global-keys.js";

type Plain = Record<string, unknown>;

function masked(values: object, specs: KeySpecs): Plain {
  const present = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([key, value]) => [key, specs[key]?.secret ? MASK : value]));
}

export function maskedDevice({ id: _id, model, connection, options, sources, ...rest }: DeviceConfig): Plain {
  return {
    model: model.id,
    connection: describeConnection(connection),
    ...(keyOf(connection) && { esphome_key: MASK }),
    ...(lineSetBy(connection) && { serial: lineSetBy(connection) }),
    ...rest,
    ...(Object.keys(sources).length > 0 && { sources }),
    ...masked(options, model.options ?? {}),
  };
}

function shownPart({ member, source, settings, volume }: Part): [string, Plain] {
  const nameOf = (property: string): string =>
    property === member.properties.source ? "source" : baseName(property, member);
  const all = [source, ...settings, volume].flatMap((setting) => setting ?? []);
  return [member.name, Object.fromEntries(all.map(({ property, value }) => [nameOf(property), value]))];
}

function shownRoom({ name, area, volume, keep_on, activities }: RoomConfig): Plain {
  const shown = activities.map(({ name, parts, volume, controls }) => [
    name,
    { volume: volume?.name, controls: controls?.name, members: Object.fromEntries(parts.map(shownPart)) },
  ]);
  return { name, area, volume: volume?.name, keep_on, activities: Object.fromEntries(shown) };
}

/** A broker URL to show. Its query may hold a token. */
export function shownUrl(url: string): string {
  return url.replace(/\?.*/, `?${MASK}`);
}

/** The resolved configuration in the shape of its file, with secrets masked. */
export function maskedConfig(config: Config): Plain {
  const shown = { ...config, mqtt: { ...config.mqtt, url: shownUrl(config.mqtt.url) } };
  const sections = Object.entries(GLOBAL_KEYS).map(([name, specs]) => [
    name,
    masked(shown[name as keyof GlobalSettings], specs),
  ]);
  const devices = config.devices.map((device) => [device.id, maskedDevice(device)]);
  const rooms = config.rooms && Object.fromEntries(config.rooms.map((room) => [room.id, shownRoom(room)]));
  return { ...Object.fromEntries(sections), devices: Object.fromEntries(devices), ...(rooms && { rooms }) };
}

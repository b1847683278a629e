import type { DeviceConfig } from "../../device/settings.js";
import { type Model, quote } from "../../model/index.js";
import { anySpelling } from "../../yaml/splice.js";
import type { WrittenMap } from "../../yaml/writing.js";
import type { Config } from "../config.js";
import { DEVICE_ID, DEVICE_KEYS } from "../device-keys.js";
import { splitKey } from "../esphome-key.js";
import { GLOBAL_KEYS } from "../global-keys.js";
import { withoutWebAddress } from "../host.js";
import { freeId } from "../ids.js";
import type { ConfigSource } from "../source.js";
import { checkConnectionIsFree, plainText } from "./checks.js";
import { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";

export interface NewDevice {
  readonly model: Model;
  /** A key in it goes to secrets.yaml. */
  readonly connection: string;
  /** Made from the name, or else from the model, when absent. */
  readonly id?: string | undefined;
  readonly name?: string | undefined;
  readonly baud?: number | undefined;
  readonly max_volume?: number | undefined;
  /** The model's own keys. */
  readonly options?: Readonly<Record<string, string>> | undefined;
}

/** Throws `EditRefused` for an id that cannot be a new device's or room's. */
export function checkNewId(id: string, { devices, rooms = [] }: Config): void {
  if (!DEVICE_ID.test(id) || id === "bridge")
    throw new EditRefused("invalid", 'An id is up to 64 of a-z, 0-9, "_" and "-", and is not "bridge".');
  if ([...devices, ...rooms].some((other) => other.id === id))
    throw new EditRefused("conflict", `The id "${id}" is taken.`);
}

/** A zone that is a Home Assistant device of its own takes an id too. */
function takenIds({ devices, rooms = [] }: Config): string[] {
  const zones = devices.flatMap(({ id, model }) => Object.keys(model.groups ?? {}).map((group) => `${id}_${group}`));
  return [...zones, ...[...devices, ...rooms].map(({ id }) => id)];
}

function optionsOf({ model, options = {} }: NewDevice, id: string, draft: Draft): WrittenMap {
  const specs = new Map(Object.entries(model.options ?? {}));
  const entries = Object.entries(options).map(([key, value]) => {
    const spec = specs.get(key);
    // This is also what keeps allow_raw and allow_dangerous out.
    if (!spec || (key in DEVICE_KEYS && key !== "zones"))
      throw new EditRefused("invalid", `${model.id} has no option ${quote(key)}.`);
    if (value === "") return [key, undefined];
    return [key, spec.secret ? draft.secret(`${id}_${key}`, value) : value];
  });
  return Object.fromEntries(entries);
}

/** The files with a new device, and that device. Throws `EditRefused`, or `ConfigError` for the files. */
export async function draftDevice(source: ConfigSource, wanted: NewDevice): Promise<[Draft, DeviceConfig]> {
  const { model, connection, baud, max_volume } = wanted;
  const { address, key } = splitKey(connection);
  const before = await source.load();
  const id = wanted.id ?? freeId(wanted.name ?? "", model.id, takenIds(before));
  checkNewId(id, before);

  const draft = new Draft(source);
  // Shows where the broker goes.
  if (before.awaits === "broker") draft.set(source.file, ["mqtt", "url"], GLOBAL_KEYS.mqtt.url?.default);
  draft.set(source.file, [anySpelling("devices"), id], {
    model: model.id,
    name: plainText("name", wanted.name ?? "") || undefined,
    connection: withoutWebAddress(address),
    esphome_key: key && draft.secret(`${id}_esphome_key`, key),
    serial: baud === undefined || baud === model.serial?.baud ? undefined : { baud },
    max_volume,
    ...optionsOf(wanted, id, draft),
  });
  const after = await draft.read();
  const added = after.devices.find((device) => device.id === id);
  if (!added) throw new EditRefused("invalid", `${source.file} is laid out in a way that only you can add to.`);
  checkConnectionIsFree(added, before);
  return [draft, added];
}

/** Adds a device to the main file, which is made if it is missing. Throws as `draftDevice` does. */
export async function addDevice(source: ConfigSource, wanted: NewDevice): Promise<DeviceConfig> {
  const [draft, added] = await draftDevice(source, wanted);
  draft.save();
  return added;
}

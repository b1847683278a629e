import { existsSync, realpathSync } from "node:fs";
import { basename } from "node:path";
import { type DeviceConfig, ownDevicesOf } from "../device/settings.js";
import { type Connection, describeConnection, isOnNetwork } from "../transport/link.js";
import type { ConfigFolder } from "../yaml/config-folder.js";
import type { Field } from "../yaml/field.js";
import { readDevice } from "./device.js";
import type { ModelLibrary } from "./model-library.js";

const MOST_DEVICES = 5000;

type Entry = [id: string, field: Field];

/** A file in `devices/` holds devices by id, the same under `devices:`, or one device named after the file. */
function entriesOfFile(file: string, root: Field): Entry[] {
  if (root.node.kind !== "map") return root.entries();
  const top = root.section(["devices", "model", "connection"], { lenient: true });
  const isOneDevice = ["model", "connection"].some((key) => top.get(key)?.node.kind === "text");
  if (isOneDevice) return [[basename(file).replace(/\.ya?ml$/i, ""), root]];
  return top.has("devices") ? (root.section(["devices"]).get("devices")?.entries() ?? []) : root.entries();
}

function whereIs({ place }: Field): string {
  return `${place.file}:${place.line}`;
}

/** Two names may lead to one port, as /dev/serial/by-id does. */
function portOf({ connection }: Pick<DeviceConfig, "connection">): string | undefined {
  if (isOnNetwork(connection)) return describeConnection(connection);
  if (connection.kind !== "serial" && connection.kind !== "cec") return undefined;
  return existsSync(connection.path) ? realpathSync(connection.path) : connection.path;
}

type Claimant = Pick<DeviceConfig, "connection" | "model" | "options">;

/** On a port that takes several controllers, devices clash only if their options are the same too. */
function claimOf(device: Claimant): string | undefined {
  const { model, options } = device;
  const port = portOf(device);
  if (port === undefined || !model.driver.sharesPort) return port;
  return JSON.stringify([
    port,
    ...Object.entries(model.options ?? {}).map(([key, spec]) => options[key] ?? spec.default),
  ]);
}

/** The device that this one would be the same as, or take the port from. */
export function rivalOf(device: Claimant, devices: readonly DeviceConfig[]): DeviceConfig | undefined {
  const claim = claimOf(device);
  return claim === undefined ? undefined : devices.find((other) => claimOf(other) === claim);
}

/** The device that another connection to this port would disturb. */
export function userOf(connection: Connection, devices: readonly DeviceConfig[]): DeviceConfig | undefined {
  const port = portOf({ connection });
  return port === undefined ? undefined : devices.find((device) => claimOf(device) === port);
}

function checkAgainstEachOther(devices: readonly DeviceConfig[], fields: ReadonlyMap<string, Field>): void {
  const portUsers = new Map<string, string>();
  for (const device of devices) {
    const port = portOf(device);
    const claim = claimOf(device);
    const user = claim && portUsers.get(claim);
    const field = fields.get(device.id)?.section(["connection"], { lenient: true }).get("connection");
    const clash = `The device "${user}" uses ${port} too`;
    if (claim && !user) portUsers.set(claim, device.id);
    else if (user && device.connection.kind !== "tcp") field?.fault(`${clash}; a serial port takes one device.`);
    // Some units and device servers do take several connections.
    else if (user) field?.warn(`${clash}. Most units take one connection, and one device has all of a unit's zones.`);

    for (const group of ownDevicesOf(device)) {
      const message = `This id is taken by the ${group} of "${device.id}", which is a Home Assistant device of its own.`;
      fields.get(`${device.id}_${group}`)?.fault(message);
    }
  }
}

/** What is written for each device, in the main file and in the files in `devices/`. */
export function deviceEntries(main: Field | undefined, folder: ConfigFolder): Entry[] {
  const inFiles = folder.filesIn("devices").flatMap((file) => entriesOfFile(file, folder.read(file)));
  return [...(main?.entries() ?? []), ...inFiles].filter(([id]) => !id.startsWith("."));
}

export async function readDevices(
  main: Field | undefined,
  folder: ConfigFolder,
  library: ModelLibrary,
): Promise<DeviceConfig[]> {
  const entries = deviceEntries(main, folder);
  const surplus = entries[MOST_DEVICES];
  if (surplus) {
    surplus[1].fault(`There are ${entries.length} devices; the limit is 5,000 for one daemon.`);
    return [];
  }
  const fields = new Map<string, Field>();
  const devices: DeviceConfig[] = [];
  for (const [id, field] of entries) {
    const earlier = fields.get(id);
    if (earlier) field.fault(`This is a duplicate of the device at ${whereIs(earlier)}.`);
    else fields.set(id, field);
    const device = await readDevice(id, field, library, folder.path);
    if (device && !earlier) devices.push(device);
  }
  checkAgainstEachOther(devices, fields);
  return devices;
}

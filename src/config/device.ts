import type { DeviceConfig, DeviceSettings } from "../device/settings.js";
import { adapted, labelOf, type Model, type SerialSettings, USUAL_SERIAL } from "../model/index.js";
import type { Connection } from "../transport/link.js";
import { type Field, type KeySpec, readScalars } from "../yaml/field.js";
import { SERIAL_KEYS } from "../yaml/serial-keys.js";
import { parseConnection, parseEsphomeKey } from "./connection.js";
import { DEVICE_ID, DEVICE_KEYS } from "./device-keys.js";
import { asId } from "./ids.js";
import type { ModelLibrary } from "./model-library.js";
import { readSources } from "./sources.js";
import { readZones } from "./zones.js";

const SHORTEST_POLL_INTERVAL = 0.1;
const NEVER_QUOTES = { neverQuotes: true };

/** The name of a device or room that has been given none. */
export function nameFrom(id: string): string {
  return labelOf(id.replaceAll("-", "_")).trim() || id;
}

export function checkId(id: string, field: Field, kind: "device" | "room" = "device"): void {
  if (id === "bridge") field.fault(`"bridge" is the daemon's own topic; choose another ${kind} id.`);
  if (DEVICE_ID.test(id)) return;
  const suggestion = asId(id);
  const hint = DEVICE_ID.test(suggestion) ? ` Did you mean "${suggestion}"?` : "";
  field.fault(`A ${kind} id is part of its topics, so it takes up to 64 of a-z, 0-9, "_" and "-".${hint}`);
}

async function readModel(device: Field, library: ModelLibrary): Promise<Model | undefined> {
  const field = device.section(["model"], { lenient: true }).get("model");
  if (!field || field.isEmpty)
    return (field ?? device).fault('This device needs a "model"; "av2mqtt models" lists them.');
  const typed = field.text();
  if (typed === undefined) return undefined;
  const model = await library.load(typed);
  const fault = model ? undefined : await library.whyUnknown(typed, field.shown);
  return fault === undefined ? model : field.fault(fault);
}

/** The key may stand beside the address, so that it alone can be a secret. */
function addKeyField(connection: Connection, field: Field | undefined, model: Model | undefined): Connection {
  if (!field || model?.options?.esphome_key) return connection;
  const typed = field.read(DEVICE_KEYS.esphome_key as KeySpec);
  if (typed === undefined) return connection;
  if (connection.kind !== "esphome") {
    field.warn("This is not used, since the connection is not an esphome:// one.");
    return connection;
  }
  if (connection.key) field.fault("The connection has a key too; give only one.");
  return { ...connection, key: field.checked(() => parseEsphomeKey(String(typed)), NEVER_QUOTES) };
}

function readConnection(
  device: Field,
  fields: ReadonlyMap<string, Field>,
  model: Model | undefined,
  folder: string,
): Connection | undefined {
  const changes = readScalars(fields.get("serial")?.section(Object.keys(SERIAL_KEYS)) ?? new Map(), SERIAL_KEYS);
  const serial = { ...(model?.serial ?? USUAL_SERIAL), ...changes } as SerialSettings;
  const field = fields.get("connection");
  if (!field || field.isEmpty)
    return (field ?? device).fault('This device needs a "connection", such as tcp://192.0.2.10.');
  const text = field.text();
  // With no model to ask, a missing port is no fault of its own.
  const port = model ? model.port : 1;
  const connection =
    text === undefined ? undefined : field.checked(() => parseConnection(text, { port, serial, folder }), NEVER_QUOTES);
  if (connection?.kind === "cec" && model && model.driver.name !== "cec")
    return field.fault(`${model.id} is not a CEC bus.`);
  if (connection?.kind === "esphome" && model?.port && !model.serial && !fields.has("serial"))
    return field.fault(`${model.id} has no serial port; use its own address, as in tcp://192.0.2.10.`);
  return connection && addKeyField(connection, fields.get("esphome_key"), model);
}

export interface VolumeRange {
  readonly min: number;
  readonly max: number;
  readonly unit: string | undefined;
  /** What to add for decibels, where the manual gives them beside the display's scale. */
  readonly db_offset: number | undefined;
}

/** What `max_volume` may be; undefined for a model with no volume. */
export function volumeRangeOf(model: Model): VolumeRange | undefined {
  const volume = [...model.exposed.values()].find((property) => property.type === "number" && property.isVolume);
  if (volume?.type !== "number") return undefined;
  return { min: volume.min ?? 0, max: volume.max ?? 0, unit: volume.unit, db_offset: volume.dbOffset };
}

function checkMaxVolume(field: Field, limit: number, model: Model): void {
  const range = volumeRangeOf(model);
  if (!range) return field.fault(`${model.id} has no volume to limit.`);
  const { min, max, unit } = range;
  const scale = `${min} to ${max}${unit ? ` ${unit}` : ""}`;
  if (limit < min || limit > max)
    field.fault(`${field.shown} is out of range; the volume of ${model.id} runs from ${scale}.`);
  else if (unit !== "dB" && /db$/i.test(field.text() ?? ""))
    field.fault(`The volume of ${model.id} is not in dB; it runs from ${scale}.`);
}

export async function readDevice(
  id: string,
  device: Field,
  library: ModelLibrary,
  folder: string,
): Promise<DeviceConfig | undefined> {
  checkId(id, device);
  if (device.node.kind !== "map")
    return device.fault('A device needs "model" and "connection", indented below its id.');
  const model = await readModel(device, library);
  const ownKeys = Object.keys(model?.options ?? {});
  // Without a model, these may be its options.
  const optionKeys = model ? ownKeys : await library.allOptionKeys();
  const fields = device.section([...Object.keys(DEVICE_KEYS), ...optionKeys]);
  const { model: _model, connection: _connection, esphome_key: _key, ...plainKeys } = DEVICE_KEYS;
  const values = readScalars(fields, plainKeys) as Partial<DeviceSettings>;
  const connection = readConnection(device, fields, model, folder);
  if (values.poll_interval && values.poll_interval < SHORTEST_POLL_INTERVAL) {
    fields.get("poll_interval")?.fault(`Use at least ${SHORTEST_POLL_INTERVAL} seconds, or 0 for no polling.`);
  }
  if (!model) return undefined;

  const options = readScalars(fields, model.options ?? {});
  if (connection?.kind === "simulator") {
    for (const [key, value] of Object.entries(model.simulatorOptions ?? {})) if (!fields.has(key)) options[key] = value;
  }
  const fitted = adapted(model, options);
  const limitField = fields.get("max_volume");
  if (limitField?.isEmpty) limitField.fault("This sets no limit; give a number, or remove the key.");
  if (limitField && values.max_volume !== undefined) checkMaxVolume(limitField, values.max_volume, fitted);
  const sourcesField = fields.get("sources");
  const sources = sourcesField ? readSources(sourcesField, fitted) : {};
  // A model file may have an option of that name.
  const zonesField = ownKeys.includes("zones") ? undefined : fields.get("zones");
  const zones = zonesField && { zones: readZones(zonesField, fitted) };
  const defaults = { name: nameFrom(id), allow_raw: false, allow_dangerous: false };
  return connection && { id, model: fitted, connection, ...defaults, ...values, sources, ...zones, options };
}

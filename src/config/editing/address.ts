// Changes where a unit is, and the passwords that are sent there.
import type { DeviceConfig } from "../../device/settings.js";
import { quote } from "../../model/index.js";
import { describeConnection, keyOf } from "../../transport/link.js";
import { anySpelling } from "../../yaml/splice.js";
import { isEsphome, splitKey } from "../esphome-key.js";
import { withoutWebAddress } from "../host.js";
import { checkConnectionIsFree, mustTypeAgain } from "./checks.js";
import type { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";
import { pathTo, type WrittenDevice } from "./written-device.js";

const ESPHOME_KEY = "esphome_key";

export interface Address {
  readonly connection?: string | undefined;
  /** Passwords, by their keys. An empty one removes the key. */
  readonly secrets?: Readonly<Record<string, string>> | undefined;
}

/** The device's passwords, by their keys, and whether the owner has given one. The factory's does not count. */
export function storedSecrets({ model, options, connection }: DeviceConfig): Record<string, boolean> {
  const own = Object.entries(model.options ?? {}).flatMap(([key, spec]) =>
    spec.secret ? [[key, options[key] !== undefined && options[key] !== spec.default]] : [],
  );
  return { ...Object.fromEntries(own), ...(connection.kind === "esphome" && { [ESPHOME_KEY]: !!keyOf(connection) }) };
}

/** An encryption key that was pasted with the address becomes one of the secrets. */
export function typedAddress({ connection, secrets }: Address): Address {
  if (connection === undefined) return { secrets };
  const { address, key } = splitKey(withoutWebAddress(connection));
  return { connection: address, secrets: key ? { ...secrets, [ESPHOME_KEY]: key } : secrets };
}

export function draftAddress(draft: Draft, found: WrittenDevice, typed: Address): void {
  const { file, device } = found;
  const written = describeConnection(device.connection);
  const { connection = written, secrets = {} } = typed;
  // The old key may stand in the address.
  if (connection !== written || ESPHOME_KEY in secrets)
    draft.set(file, pathTo(found, anySpelling("connection")), connection);
  for (const [key, value] of Object.entries(secrets)) {
    if (!Object.hasOwn(storedSecrets(device), key) && !(key === ESPHOME_KEY && isEsphome(connection)))
      throw new EditRefused("invalid", `${device.model.id} has no password ${quote(key)}.`);
    // A simulator's password may be in no file.
    if (value === device.options[key] && device.connection.kind !== "simulator") continue;
    draft.set(file, pathTo(found, anySpelling(key)), value ? draft.secret(`${device.id}_${key}`, value) : undefined);
  }
}

/** `device` is as the draft has it. */
export function checkAddress(
  { config, device: old }: WrittenDevice,
  device: DeviceConfig,
  { secrets = {} }: Address,
): void {
  const { id, connection } = device;
  if (connection.kind === "simulator" || describeConnection(connection) === describeConnection(old.connection)) return;
  checkConnectionIsFree(device, config);
  for (const [key, isStored] of Object.entries(storedSecrets(device))) {
    const isLost = key === ESPHOME_KEY && keyOf(old.connection) && secrets[key] === undefined;
    if (isLost || (isStored && !secrets[key])) throw mustTypeAgain(`devices.${id}.${key}`);
  }
}

import { dirname } from "node:path";
import { noSuchDevice } from "../../device/commands/near-miss.js";
import type { DeviceConfig, DeviceSettings } from "../../device/settings.js";
import { quote } from "../../model/index.js";
import { describeConnection } from "../../transport/link.js";
import { ConfigFolder } from "../../yaml/config-folder.js";
import { Problems } from "../../yaml/problems.js";
import { anySpelling, type Path, type Step } from "../../yaml/splice.js";
import type { Config } from "../config.js";
import { deviceEntries } from "../devices.js";
import { withoutWebAddress } from "../host.js";
import { maskedDevice } from "../masked.js";
import type { ConfigSource } from "../source.js";
import { inputNamed } from "../sources.js";
import {
  changedMeanwhile,
  checkConnectionIsFree,
  mustTypeAgain,
  plainText,
  revisionOf,
  SHARED_LINES,
} from "./checks.js";
import { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";

type Sources = DeviceSettings["sources"];

/** What is absent stays as it is. An empty name or area, and a null limit, remove the key. */
export interface DeviceChanges {
  readonly name?: string | undefined;
  readonly area?: string | undefined;
  readonly max_volume?: number | null | undefined;
  /** All of them: an input that is not here gets its own name back. */
  readonly sources?: Sources | undefined;
  readonly connection?: string | undefined;
  /** Passwords, by their keys. An empty one removes the key. */
  readonly secrets?: Readonly<Record<string, string>> | undefined;
}

/** A device as the files have it now. */
export interface WrittenDevice {
  readonly config: Config;
  readonly device: DeviceConfig;
  readonly file: string;
  /** The keys that lead to it; none where it is the whole file. */
  readonly keys: readonly string[];
  /** Changes with its settings. It tells nothing of a password. */
  readonly revision: string;
}

/** Throws `EditRefused`, or `ConfigError` for the files. */
export async function findDevice(source: ConfigSource, id: string): Promise<WrittenDevice> {
  const config = await source.load();
  const folder = new ConfigFolder(dirname(source.file), new Problems());
  const main = folder.read(source.file).section(["devices"], { lenient: true }).get("devices");
  const place = deviceEntries(main, folder).find(([written]) => written === id)?.[1].place;
  const device = config.devices.find((candidate) => candidate.id === id);
  if (!device || !place) throw new EditRefused("conflict", noSuchDevice(id, config.devices));
  const revision = revisionOf(maskedDevice(device));
  return { config, device, file: place.file, keys: place.key.split(".").filter(Boolean), revision };
}

async function findUnchanged(source: ConfigSource, id: string, revision: string): Promise<WrittenDevice> {
  const found = await findDevice(source, id);
  if (found.revision === revision) return found;
  throw changedMeanwhile(`"${id}"`);
}

function pathTo({ keys }: WrittenDevice, ...steps: Path): Path {
  return [...keys, ...steps] as unknown as Path;
}

function wantedSources({ model }: DeviceConfig, typed: Sources): Sources {
  const entries = Object.entries(typed).map(([key, name]) => {
    const input = inputNamed(model, key);
    if (input === undefined) throw new EditRefused("invalid", `${model.id} has no input ${quote(key)}.`);
    if (name && /^(true|false)$/i.test(name.trim()))
      throw new EditRefused("invalid", `${quote(name)} cannot be the name of an input.`);
    return [input, name === false ? name : plainText("name of an input", name) || input];
  });
  return Object.fromEntries(entries);
}

function differingInputs(now: Sources, wanted: Sources): string[] {
  return Object.keys({ ...now, ...wanted }).filter((input) => (now[input] ?? input) !== (wanted[input] ?? input));
}

/**
 * Names may be inherited through an anchor. Removing a key can then uncover another name, and a first key of the device's
 * own hides all the inherited ones. So the draft is read again, and what still differs is spelt out.
 */
async function draftSources(draft: Draft, found: WrittenDevice, wanted: Sources): Promise<void> {
  const { id, model } = found.device;
  let now = found.device.sources;
  for (const ownName of [undefined, true, true]) {
    const inputs = differingInputs(now, wanted);
    if (inputs.length === 0) return;
    for (const input of inputs) {
      const key: Step = { name: input, matches: (typed) => inputNamed(model, typed) === input };
      const name = wanted[input] ?? input;
      draft.set(
        found.file,
        pathTo(found, anySpelling("sources"), key),
        name === input ? ownName : name,
        pathTo(found, anySpelling("sources")),
      );
    }
    now = (await draft.read()).devices.find((device) => device.id === id)?.sources ?? {};
  }
}

/** The keys of the model's passwords. */
export function secretKeysOf({ model }: DeviceConfig): string[] {
  return Object.entries(model.options ?? {}).flatMap(([key, { secret }]) => (secret ? [key] : []));
}

/** A password of the owner's, as opposed to none or the factory's. */
export function hasSecret({ model, options }: DeviceConfig, key: string): boolean {
  return options[key] !== undefined && options[key] !== model.options?.[key]?.default;
}

function draftAddress(draft: Draft, found: WrittenDevice, { connection, secrets = {} }: DeviceChanges): void {
  const { file, device } = found;
  const wanted = connection === undefined ? undefined : withoutWebAddress(connection);
  if (wanted !== undefined && wanted !== describeConnection(device.connection))
    draft.set(file, pathTo(found, anySpelling("connection")), wanted);
  for (const [key, value] of Object.entries(secrets)) {
    if (!secretKeysOf(device).includes(key))
      throw new EditRefused("invalid", `${device.model.id} has no password ${quote(key)}.`);
    // A simulator's password may be in no file.
    if (value === device.options[key] && device.connection.kind !== "simulator") continue;
    draft.set(file, pathTo(found, anySpelling(key)), value ? draft.secret(`${device.id}_${key}`, value) : undefined);
  }
}

function checkAddress({ config, device: old }: WrittenDevice, device: DeviceConfig, typed: DeviceChanges): void {
  const { id, connection, options } = device;
  if (connection.kind === "simulator" || describeConnection(connection) === describeConnection(old.connection)) return;
  checkConnectionIsFree(device, config);
  const untyped = secretKeysOf(device).find((key) => hasSecret(device, key) && options[key] !== typed.secrets?.[key]);
  if (untyped) throw mustTypeAgain(`devices.${id}.${untyped}`);
}

/** The id stays, and with it the topics and Home Assistant's entities. Throws as `findDevice` does. */
export async function changeDevice(
  source: ConfigSource,
  id: string,
  revision: string,
  changes: DeviceChanges,
): Promise<void> {
  const found = await findUnchanged(source, id, revision);
  const draft = new Draft(source);
  const keys = (["name", "area", "max_volume"] as const).filter(
    (key) => changes[key] !== undefined && changes[key] !== found.device[key],
  );
  const wanted = new Map(
    keys.map((key) => {
      const value = changes[key];
      return [key, typeof value === "string" ? plainText(key, value) || undefined : (value ?? undefined)] as const;
    }),
  );
  for (const [key, value] of wanted) {
    if (value !== found.device[key]) draft.set(found.file, pathTo(found, anySpelling(key)), value);
  }
  draftAddress(draft, found, changes);
  if (changes.sources) await draftSources(draft, found, wantedSources(found.device, changes.sources));

  const after = await draft.read();
  const device = after.devices.find((candidate) => candidate.id === id);
  if (device) checkAddress(found, device, changes);
  for (const [key, value] of wanted) {
    // Without a name of its own, a device has one made from its id.
    if (device?.[key] !== value && (key !== "name" || value !== undefined))
      throw new EditRefused("invalid", `"${id}" gets its ${key} ${SHARED_LINES}.`);
  }
  draft.save();
}

/** A file that holds this device's keys alone is deleted. Throws as `findDevice` does. */
export async function removeDevice(source: ConfigSource, id: string, revision: string): Promise<void> {
  const { file, keys } = await findUnchanged(source, id, revision);
  const draft = new Draft(source);
  const [first, ...rest] = keys;
  if (first === undefined) draft.delete(file);
  else draft.set(file, [first, ...rest], undefined);
  if ((await draft.read()).devices.some((device) => device.id === id))
    throw new EditRefused("invalid", `"${id}" shares its lines ${SHARED_LINES}.`);
  draft.save();
}

import { dirname } from "node:path";
import { noSuchDevice } from "../../device/commands/near-miss.js";
import type { DeviceConfig } from "../../device/settings.js";
import { ConfigFolder } from "../../yaml/config-folder.js";
import { Problems } from "../../yaml/problems.js";
import type { Path } from "../../yaml/splice.js";
import type { Config } from "../config.js";
import { deviceEntries } from "../devices.js";
import { maskedDevice } from "../masked.js";
import type { ConfigSource } from "../source.js";
import { changedMeanwhile, revisionOf } from "./checks.js";
import { EditRefused } from "./refusal.js";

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

export async function findUnchanged(source: ConfigSource, id: string, revision: string): Promise<WrittenDevice> {
  const found = await findDevice(source, id);
  if (found.revision === revision) return found;
  throw changedMeanwhile(`"${id}"`);
}

export function pathTo({ keys }: WrittenDevice, ...steps: Path): Path {
  return [...keys, ...steps] as unknown as Path;
}

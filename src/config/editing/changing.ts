import type { DeviceConfig, DeviceSettings } from "../../device/settings.js";
import { quote } from "../../model/index.js";
import { anySpelling, type Step } from "../../yaml/splice.js";
import type { ConfigSource } from "../source.js";
import { inputNamed } from "../sources.js";
import { type Address, checkAddress, draftAddress, typedAddress } from "./address.js";
import { plainText, SHARED_LINES } from "./checks.js";
import { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";
import { dropDevice, followInputs } from "./room-upkeep.js";
import { findUnchanged, pathTo, type WrittenDevice } from "./written-device.js";

type Sources = DeviceSettings["sources"];

/** What is absent stays as it is. An empty name or area, and a null limit, remove the key. */
export interface DeviceChanges extends Address {
  readonly name?: string | undefined;
  readonly area?: string | undefined;
  readonly max_volume?: number | null | undefined;
  /** All of them: an input that is not here gets its own name back. */
  readonly sources?: Sources | undefined;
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

/**
 * The id stays, and with it the topics and Home Assistant's entities. `shownAs` has the names that the unit's own menu
 * gives to inputs, which an activity may use. Throws as `findDevice` does.
 */
export async function changeDevice(
  source: ConfigSource,
  id: string,
  revision: string,
  changes: DeviceChanges,
  shownAs: Readonly<Record<string, string>> = {},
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
  const address = typedAddress(changes);
  draftAddress(draft, found, address);
  if (changes.sources) {
    const [now, sources] = [found.device.sources, wantedSources(found.device, changes.sources)];
    const renamings = differingInputs(now, sources).map((input) => ({
      input,
      old: now[input] || (shownAs[input] ?? input),
      name: sources[input] ?? input,
    }));
    for (const room of found.config.rooms ?? [])
      followInputs({ draft, file: source.file, room }, found.device, renamings);
    await draftSources(draft, found, sources);
  }

  const after = await draft.read();
  const device = after.devices.find((candidate) => candidate.id === id);
  if (device) checkAddress(found, device, address);
  for (const [key, value] of wanted) {
    // Without a name of its own, a device has one made from its id.
    if (device?.[key] !== value && (key !== "name" || value !== undefined))
      throw new EditRefused("invalid", `"${id}" gets its ${key} ${SHARED_LINES}.`);
  }
  draft.save();
}

/** A file that holds this device's keys alone is deleted, and the device leaves its rooms. Throws as `findDevice` does. */
export async function removeDevice(source: ConfigSource, id: string, revision: string): Promise<void> {
  const { config, file, keys } = await findUnchanged(source, id, revision);
  const draft = new Draft(source);
  const [first, ...rest] = keys;
  if (first === undefined) draft.delete(file);
  else draft.set(file, [first, ...rest], undefined);
  for (const room of config.rooms ?? []) dropDevice({ draft, file: source.file, room }, id);
  if ((await draft.read()).devices.some((device) => device.id === id))
    throw new EditRefused("invalid", `"${id}" shares its lines ${SHARED_LINES}.`);
  draft.save();
}

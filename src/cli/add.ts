import { resolve } from "node:path";
import { configPath, loadLibrary } from "../config/config.js";
import { volumeRangeOf } from "../config/device.js";
import { addDevice, checkNewId, type NewDevice } from "../config/editing/adding.js";
import { EditRefused } from "../config/editing/refusal.js";
import { withKey } from "../config/esphome-key.js";
import { fileSource } from "../config/source.js";
import type { DeviceConfig } from "../device/settings.js";
import type { Model } from "../model/index.js";
import { loadAllBuiltIn } from "../model-files/catalogue.js";
import { attemptsFor } from "../probe/attempts.js";
import { type Companion, unlessAdded } from "../probe/companion.js";
import { whyHeld } from "../probe/explanations.js";
import { haveOneScale } from "../probe/suggestion.js";
import { describeConnection, keyOf, lineSetBy } from "../transport/link.js";
import { modelNamed } from "./models.js";
import { type Found, identify, NotFound, type ProbeFlags } from "./probe.js";
import { asUsage, type ConfigFlags, UsageError } from "./usage.js";

export interface AddFlags extends ConfigFlags, ProbeFlags {
  readonly id?: string;
  readonly model?: string;
  readonly name?: string;
  readonly maxVolume?: number;
}

type Unit = Pick<NewDevice, "model" | "connection" | "baud" | "options"> & Pick<Found, "companion">;
type Probe = (models: readonly Model[]) => Promise<Found | undefined>;

function idsOf(models: readonly Model[]): string {
  return models.map(({ id }) => id).join(", ");
}

function unitAt({ connection, companion, options: given = {} }: Found, model: Model): Unit {
  const keyed = withKey({ address: describeConnection(connection), key: keyOf(connection) });
  const options = Object.fromEntries(Object.entries(given).filter(([key]) => model.options?.[key]));
  return { model, connection: keyed, baud: lineSetBy(connection)?.baud, options, companion };
}

async function unknownUnit(probe: Probe): Promise<Unit> {
  const found = await probe(await loadAllBuiltIn());
  if (!found) throw new UsageError("A simulator needs --model.");
  const { models } = found;
  if (!haveOneScale(models)) {
    const danger = "their volume scales differ, and the wrong one could be very loud";
    throw new Error(`These models answer alike, but ${danger}: ${idsOf(models)}. Name yours with --model.`);
  }
  if (models.length > 1) console.error(`These models answer alike; check the unit's label: ${idsOf(models)}`);
  return unitAt(found, models[0]);
}

/** The person's word stands if the unit is silent, but not if it answers as one with another volume scale. */
async function namedUnit(probe: Probe, named: Unit): Promise<Unit> {
  const { model } = named;
  const found = await probe([model]).catch((error: Error) => {
    if (!(error instanceof NotFound) || error.kind === "left out") throw error;
    return void console.error(`${error.message}\nIt is added all the same, and will come online once it answers.`);
  });
  if (!found) return named;
  if (found.models.some((other) => haveOneScale([model, other]))) return unitAt(found, model);
  throw new Error(`The unit answers as ${idsOf(found.models)}, whose volume scale is not that of ${model.id}.`);
}

function report({ id, model, max_volume }: DeviceConfig, file: string, isFirst: boolean): void {
  console.log(`Added the ${model.vendor} ${model.name} to ${file} as "${id}".`);
  if (max_volume === undefined && volumeRangeOf(model)) console.log("Its volume has no limit; max_volume sets one.");
  const secrets = Object.entries(model.options ?? {}).flatMap(([key, { secret }]) => (secret ? key : []));
  if (secrets.length > 0) console.log(`If the unit asks for a login, give the device its ${secrets.join(" or ")}.`);
  console.log(
    isFirst
      ? 'Check the broker under "mqtt" there, and start the daemon with "av2mqtt run".'
      : "A running daemon takes it up on SIGHUP, or with Reload in the console.",
  );
}

function offer({ model, connection }: Companion, besideId: string, { config }: AddFlags): void {
  const words = ["av2mqtt add", describeConnection(connection), "--id", `${besideId.slice(0, 56)}_${model.id}`];
  if (config !== undefined) words.push("--config", JSON.stringify(config));
  console.log(`It also has a ${model.vendor} ${model.name}, which gives titles and covers. To add that:`);
  console.log(`  ${words.join(" ")}`);
}

function explain({ kind, message, paste }: EditRefused): Error {
  for (const { file, yaml } of paste) process.stdout.write(`# In ${file}:\n${yaml}`);
  return kind === "unwritable" ? new Error(message) : new UsageError(message);
}

export async function add(typed: string, flags: AddFlags): Promise<void> {
  const source = fileSource(configPath(flags.config));
  // In the file, a relative path would start from the file's folder.
  const connection = /^\.\.?\//.test(typed) ? resolve(typed) : typed;
  const { id, name, baud, maxVolume: max_volume } = flags;
  try {
    const config = await source.load();
    if (id !== undefined) checkNewId(id, config);
    const probe: Probe = async (models) => {
      const attempts = /^simulator$/i.test(connection) ? [] : asUsage(() => attemptsFor(connection, models, baud));
      const held = whyHeld(attempts, config.devices);
      if (held) throw new UsageError(held);
      return attempts.length > 0 ? identify(attempts, flags) : undefined;
    };
    const model = flags.model === undefined ? undefined : await modelNamed(await loadLibrary(source.file), flags.model);
    const unit = await (model ? namedUnit(probe, { model, connection, baud }) : unknownUnit(probe));
    const added = await addDevice(source, { ...unit, id, name, max_volume });
    report(added, source.file, config.awaits === "broker");
    const companion = unlessAdded(unit.companion, config.devices);
    if (companion) offer(companion, added.id, flags);
  } catch (error) {
    throw error instanceof EditRefused ? explain(error) : error;
  }
}

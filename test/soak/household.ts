// What a household would do with a table's unit, found by trying it on a simulator that behaves.
import { baseName, type Model, type Value } from "../../src/model/index.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { otherValues, stepsFrom } from "../support/other-values.js";
import { type Rig, startRig } from "../support/rig.js";
import { stepOf } from "./mischief.js";

/** Settings that leave each other alone, so that each must keep the value that it was given. */
const EVERYDAY = /^(volume|source|mute|bass|repeat|shuffle|display_brightness|\w+_mute|meter|filter)$/;
const MOST_SETTINGS = 5;
const MOST_VALUES = 4;
/** The steps between the simulator's first volume and `max_volume`. */
const HEADROOM = 4;

export interface Household {
  readonly power?: string;
  readonly volume?: { readonly name: string; readonly limit: number };
  /** Values that the unit takes, and then shows. */
  readonly settings: ReadonlyMap<string, readonly Value[]>;
  /** A command that must not be carried out twice, and what the simulator notes of it. */
  readonly step?: { readonly command: readonly [string, string]; readonly record: string };
}

function valuesTaken(rig: Rig, name: string) {
  const shown = () => rig.unit.simulator.state()[name];
  const taken = [shown()];
  for (const value of otherValues(rig.model.exposed.get(name), shown())) {
    if (taken.length < MOST_VALUES && rig.set(name, value).status === "confirmed" && shown() === value)
      taken.push(value);
  }
  return taken;
}

export async function householdOf(model: Model): Promise<Household> {
  const fresh = await SimulatedUnit.create(model);
  const state = fresh.simulator.state();
  fresh.stop();
  const writable = [...model.exposed].filter(([name, { writable }]) => writable && (state[name] ?? null) !== null);
  const [volume, volumeProperty] = writable.find(([, { isVolume }]) => isVolume) ?? [];
  const zone = volumeProperty?.group;
  const power = writable.find(([name]) => name === (zone ? `${zone}_power` : "power"))?.[0];

  const rig = await startRig(model);
  rig.log.isDebugging = false;
  if (power) rig.set(power, "ON");
  const settings = new Map<string, Value[]>();
  for (const [name, property] of writable) {
    const isEveryday = property.group === zone && EVERYDAY.test(baseName(name, property));
    const values = isEveryday && settings.size < MOST_SETTINGS ? valuesTaken(rig, name) : [];
    if (values.length > 1) settings.set(name, values);
  }
  const command = stepOf(model);
  rig.unit.performed.length = 0;
  if (command) rig.set(...command);
  const [record] = rig.unit.performed;
  rig.device.stop();
  return {
    power,
    volume: volume && { name: volume, limit: stepsFrom(volumeProperty, state[volume], HEADROOM) },
    settings,
    step: record && { command, record },
  };
}

import { verbatim } from "./codecs.js";
import type { Driver, OptionValue, Timing, Unit } from "./driver.js";
import { type Address, baseName, type Properties, type Property } from "./property.js";
import { computedSteps, stepsIn, type VolumeSteps } from "./steps.js";
import type { Condition, State } from "./value.js";
import { usualDetails } from "./vocabulary.js";

export interface SerialSettings {
  readonly baud: number;
  readonly data_bits: 5 | 6 | 7 | 8;
  readonly parity: "none" | "even" | "odd";
  readonly stop_bits: 1 | 2;
}

/** A configuration key that only some models take. */
export interface ModelOption {
  readonly type: "text" | "number" | "boolean";
  readonly description: string;
  readonly default?: OptionValue;
  readonly choices?: readonly string[];
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
  readonly secret?: boolean;
  /** Further checks on text; returns it in its usual form or throws `InvalidValue`. */
  readonly parse?: (text: string) => string;
}

export interface Group {
  readonly label: string;
  /** It is a Home Assistant device of its own. */
  readonly ownDevice?: boolean;
  /** It is announced only once one of its properties has been reported. */
  readonly appears?: boolean;
}

/** The prose of a model's generated page, as Markdown. */
export interface ModelNotes {
  readonly cable?: string;
  /** What to switch on in the unit's own menu. */
  readonly setup?: readonly string[];
  readonly behaviour?: readonly string[];
  /** Where the manual is unclear or contradicts itself, and what was chosen. */
  readonly unconfirmed?: readonly string[];
  /** Commands of the manual that have no property, and why. */
  readonly omitted?: readonly string[];
}

export const DEVICE_CLASSES = ["tv", "projector", "receiver", "speaker"] as const;

export interface ModelDefinition<A extends Address = Address> {
  readonly id: string;
  readonly vendor: string;
  /** As printed on the unit. */
  readonly name: string;
  readonly aliases?: readonly string[] | undefined;
  /** The id of the table, where this is one of the units that a table covers. The catalogue sets it. */
  readonly table?: string | undefined;
  /** What it rests on: the maker's manual (the default), other projects' code and reports, or the user's own file. */
  readonly basis?: "manual" | "reports" | "user";
  readonly description?: string;
  /** What Home Assistant takes its players for. Without it, that is judged by its properties. */
  readonly deviceClass?: (typeof DEVICE_CLASSES)[number] | undefined;
  readonly driver: Driver<A>;
  /** The TCP port, where the unit has a usual one. */
  readonly port?: number | undefined;
  /** Line settings, where the unit has a serial port; 8N1 unless given. */
  readonly serial?: (Pick<SerialSettings, "baud"> & Partial<SerialSettings>) | undefined;
  /** Where the model differs from its driver. */
  readonly timing?: Partial<Timing>;
  /** The same, over TCP alone. */
  readonly networkTiming?: Partial<Timing>;
  readonly options?: Readonly<Record<string, ModelOption>>;
  /** Changes the table to suit one device's options, where they decide a range or a code. */
  adapt?(properties: Properties<A>, options: Unit["options"]): Properties<A>;
  /** Options that a device with `connection: simulator` starts with, such as the simulator's password. */
  readonly simulatorOptions?: Readonly<Record<string, OptionValue>>;
  /** Groups that need more than a label made from their prefix. */
  readonly groups?: Readonly<Record<string, Group>>;
  /** The event types that its driver raises. */
  readonly events?: readonly string[];
  /** The names by which the unit may call itself. */
  readonly identifiesAs?: readonly string[] | undefined;
  /** Whether it answers ordinary queries. By default, unless `system_power`, or else `power`, is OFF. */
  readonly awake?: Condition;
  /** While this holds the unit is left alone, so that it can go to standby. `poll_interval` overrides it. */
  readonly resting?: Condition;
  /** Questions that it cannot answer may lock it up, so only a person repeats one that it has never answered. */
  readonly isFragile?: boolean | undefined;
  readonly notes?: ModelNotes;
  readonly properties: Properties<A>;
}

export interface Model<A extends Address = Address> extends ModelDefinition<A> {
  readonly serial: SerialSettings | undefined;
  readonly awake: Condition;
  /** What users see: `properties` with the vocabulary's details, each volume's other scales and steps, and `raw`. */
  readonly exposed: ReadonlyMap<string, Property>;
  readonly steps: VolumeSteps;
}

export const USUAL_SERIAL: SerialSettings = { baud: 9600, data_bits: 8, parity: "none", stop_bits: 1 };

function awakeUnlessOff(state: State): boolean {
  return (state("system_power") ?? state("power")) !== "OFF";
}

function otherScales(name: string, volume: Property): [string, Property][] {
  if (volume.type !== "number" || !volume.isVolume) return [];
  const { min = 0, max = 0, step, dbOffset, group, feature, writable } = volume;
  const shared = { type: "number", address: {}, codec: verbatim, writable, group, feature } as const;
  const scales: [string, Property][] = [
    [`${name}_level`, { ...shared, min: 0, max: 1, step: 0.001, scaleOf: { volume: name, scale: "level" } }],
  ];
  if (dbOffset !== undefined) {
    const range = { min: min + dbOffset, max: max + dbOffset, step, unit: "dB" };
    scales.push([`${name}_db`, { ...shared, ...range, scaleOf: { volume: name, scale: "db" } }]);
  }
  return scales;
}

function rawProperty({ raw }: Pick<Driver, "raw">): Property {
  return {
    type: "text",
    address: {},
    codec: verbatim,
    writable: true,
    stateless: true,
    needs: "allow_raw",
    maxLength: 1000,
    charset: "latin1",
    description: "Sends a command in the unit's own protocol, past every check.",
    ...raw,
  };
}

export function defineModel<A extends Address>(definition: ModelDefinition<A>): Model<A> {
  const exposed = new Map<string, Property>();
  const steps = stepsIn(definition.properties);
  for (const entry of Object.entries(definition.properties)) {
    const computed = computedSteps(entry[0], definition.properties);
    for (const [name, , step] of computed) steps.set(name, new Map([["PRESS", step]]));
    for (const [name, property] of [entry, ...otherScales(...entry), ...computed]) {
      exposed.set(name, { ...usualDetails(baseName(name, property), property), ...property });
    }
  }
  exposed.set("raw", rawProperty(definition.driver));
  return {
    ...definition,
    serial: definition.serial && { ...USUAL_SERIAL, ...definition.serial },
    awake: definition.awake ?? awakeUnlessOff,
    exposed,
    steps,
  };
}

const adaptations = new WeakMap<object, Map<string, unknown>>();

/** The model as a device with these options has it: the same object each time, since a reload compares by identity. */
export function adapted<A extends Address>(model: Model<A>, options: Unit["options"]): Model<A> {
  const properties = model.adapt?.(model.properties, options) ?? model.properties;
  if (properties === model.properties) return model;
  const known = adaptations.get(model) ?? new Map<string, unknown>();
  const key = JSON.stringify(options);
  if (!known.has(key)) adaptations.set(model, known.set(key, defineModel({ ...model, properties })));
  return known.get(key) as Model<A>;
}

export function timingOf<A extends Address>(model: Model<A>, link: string): Timing {
  return { ...model.driver.timing, ...model.timing, ...(link === "tcp" ? model.networkTiming : undefined) };
}

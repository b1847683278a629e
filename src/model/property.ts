import type { Condition, State, Value } from "./value.js";

/**
 * Where a property lives in its protocol. Each driver adds the fields that it needs.
 */
export interface Address {
  /** Identifies the query that reads the property; those that one query reads share it. Absent if none does. */
  readonly query?: string | undefined;
  /** The manual does not list the query, so a refusal is final. */
  readonly unlisted?: boolean;
  /** The protocol carries bytes, so codes are upper-case hex pairs ("1B2A") rather than text. */
  readonly binary?: boolean;
  /** Its command holds no value, and moves the switch to its other position. A second would undo one that shows late. */
  readonly toggles?: boolean | undefined;
  /** How long a command may take, where that is longer than the protocol's time-out. */
  readonly timeout?: number | undefined;
}

/** Converts between a value and its code: the part of a frame that carries the value. */
export interface Codec {
  encode(value: Value): string;
  /** Gives null where the unit says "unknown", and undefined where the code is not one of this property's. */
  decode(code: string): Value | undefined;
  /** All the codes of a value that has several, the one that is sent first. */
  codesOf?(value: Value): readonly string[] | undefined;
}

/** A code as a table writes it. A number is one byte of a binary protocol. */
export type Code = string | number;

export interface Details {
  /** Shown to people; made from the property's name when absent. */
  readonly label?: string;
  readonly description?: string;
  readonly category?: "config" | "diagnostic";
  /** A Material Design icon, such as "mdi:volume-high". */
  readonly icon?: string;
  /** Home Assistant's device class. */
  readonly deviceClass?: string;
  /** Forces the entity on or off in a new Home Assistant device. */
  readonly featured?: boolean;
  /** The zone, channel or bus unit whose prefix the name carries. Set by `inGroup`. */
  readonly group?: string;
  /** Not every unit has it. The properties that share this word are announced once the unit has reported one of them. */
  readonly feature?: string | undefined;
  /** The configuration key that must be true before the property can be set. */
  readonly needs?: "allow_dangerous" | "allow_raw";
  /** The value never reaches a log or a topic. */
  readonly secret?: boolean;
  /** A command that takes a value but has no state, such as "recall preset 5". Never merged or resent. */
  readonly stateless?: boolean;
  /** The unit cannot be asked, so the last acknowledged value is published. */
  readonly assumed?: boolean;
  /** Reported text for which this is false is published as unknown. */
  readonly publishable?: (text: string) => boolean;

  /** Its place in the first reading. */
  readonly read?: "first" | "normal" | "late" | "on_request";
  /** Asking has an effect on the unit, so `doctor` does not. It goes with `read: "on_request"`. */
  readonly intrusive?: boolean;
  /** The unit answers this query in standby too. */
  readonly inStandby?: boolean;
  /** The value exists only while this holds: it is read when it begins to, and unknown once it ends. */
  readonly while?: Condition;
  /** Seconds between polls, for a value that is not pushed. A function gives undefined while it cannot change. */
  readonly poll?: number | ((state: State) => number | undefined);
  /** Read again whenever one of these properties changes. */
  readonly follows?: readonly string[];
  /** It describes what these name, as a title does a track: once one changes, it is unknown until read again. */
  readonly belongsTo?: readonly string[];
  /** Properties to read again after this one was set. */
  readonly refreshes?: readonly string[];
  /** The query takes this as the payload of `get/<property>`, so it is never part of a reading. */
  readonly argument?: NumberShape | TextShape;

  /** The volume that this action, or this key list's `volume_up` and `volume_down`, moves, where the name does not tell. */
  readonly raises?: string | undefined;
  /** How far this action raises its volume, where that is not the volume's own step. */
  readonly raisesBy?: number | "unknown" | undefined;
  /** At any other value than this, the unit plays at a gain that no limit can bind. */
  readonly fixesGainUnless?: Value;
  /** Unless this holds, the step goes to some other volume, which cannot be read; `max_volume` then forbids it. */
  readonly raisesWhile?: Condition;
  /** A value that can be set, for the docs and the tests, where the shape does not suggest one. */
  readonly example?: Value;
}

export interface NumberShape {
  readonly type: "number";
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  readonly unit?: string;
  /** The only numbers that can be set, where they do not form a range. */
  readonly values?: readonly number[];
  /** `max_volume` binds it. */
  readonly limited?: boolean;
  /** It is a zone's volume, and so has a `_level` beside it. */
  readonly isVolume?: boolean;
  /** Added to the volume, gives the `_db` property beside it. */
  readonly dbOffset?: number;
  /** What some units' volume takes. It holds once the unit has reported a value that needs it, and never for `_level`. */
  readonly wider?: { readonly max?: number; readonly step?: number } | undefined;
  /** The most that one step up can make of a volume, where that is more than `step`. */
  readonly stepUp?: (volume: number) => number;
  /** Setting it takes many steps, so until then it may be anywhere between the old value and the new. */
  readonly gradual?: boolean;
  /** It is another scale for this volume; the driver never sees it. */
  readonly scaleOf?: { readonly volume: string; readonly scale: "level" | "db" };
}

export interface TextShape {
  readonly type: "text";
  /** In characters. */
  readonly maxLength?: number;
  readonly minLength?: number;
  readonly charset?: "ascii" | "latin1" | "utf8";
  /** Further checks; returns the text in its usual form or throws `InvalidValue`. */
  readonly parse?: (text: string) => string;
}

export interface OptionsShape {
  readonly type: "select" | "key";
  /** Each option's codes. The first is sent, and any is understood. */
  readonly codes: Readonly<Record<string, readonly string[]>>;
  /** Options that are listed but cannot be set. */
  readonly reportOnly?: readonly string[];
  /** Options that not every unit has. Each is listed once the unit has shown it, and can be set by name before. */
  readonly onceShown?: readonly string[] | undefined;
  /** Codes by which the unit says "unknown". */
  readonly unknown?: readonly string[];
  /** Codes that the table lacks belong to another property, and do not join the options. */
  readonly closed?: boolean;
  /** Where there are too many options to list: gives the usual form of one that the table lacks, if it is one. */
  readonly unlisted?: (text: string) => string | undefined;
}

export interface JsonShape {
  readonly type: "json";
  /** For the console's form: the keys that `example` lacks, and those that have options. They lead, in this order. */
  readonly fields?: Readonly<Record<string, { readonly example?: Value; readonly options?: readonly string[] }>>;
  /** Checks a parsed JSON command; returns it in its usual form or throws `InvalidValue`. */
  readonly parse?: (input: unknown) => Value;
  /** The values that a valid command gives other properties, now or later, so that `max_volume` can bind them. */
  readonly sets?: (value: Value) => Readonly<Record<string, Value>>;
}

export type Shape = { readonly type: "switch" | "action" } | NumberShape | TextShape | OptionsShape | JsonShape;

export type Property<A extends Address = Address> = Shape &
  Details & { readonly address: A; readonly codec: Codec; readonly writable: boolean };

export type Properties<A extends Address = Address> = Readonly<Record<string, Property<A>>>;

export function hasState(property: Property): boolean {
  return property.type !== "action" && property.type !== "key" && !property.stateless && !property.secret;
}

/** A property's name without its group's prefix: "volume" for "zone2_volume". */
export function baseName(name: string, property: Pick<Details, "group">): string {
  return property.group ? name.slice(property.group.length + 1) : name;
}

export function isPowerSwitch(name: string, property: Property): boolean {
  return property.type === "switch" && (name === "system_power" || baseName(name, property) === "power");
}

/** Puts a block of properties under a zone's, channel's or bus unit's prefix. */
export function inGroup<A extends Address>(group: string, properties: Properties<A>): Properties<A> {
  return Object.fromEntries(
    Object.entries(properties).map(([name, property]) => [`${group}_${name}`, { ...property, group }]),
  );
}

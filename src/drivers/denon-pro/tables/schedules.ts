import {
  action,
  type Codec,
  hasState,
  InvalidValue,
  listOptions,
  matchOption,
  type Properties,
  type Property,
  parseNumber,
  parseSwitch,
  parseText,
  quote,
  range,
  structured,
  type Value,
} from "../../../model/index.js";
import { pad } from "../../shared/pad.js";
import { command, type PacketAddress, setting } from "../address.js";
import { checkPacketLength, parseCommandList, readCommandList, writeCommandList } from "../command-list.js";
import { indexOf } from "../heads.js";
import { digits, field, fieldsOf } from "./codecs.js";
import { ADMIN } from "./levels.js";
import { parseWhen, readWhen, WHEN_FIELDS, type When, writeWhen } from "./schedule-times.js";

const HEAD = "PXSd";
/** Once the mixer has announced one, the schedule that is shown may be gone. */
const DELETION = /^(DL\d\d|AD)$/;
const SLOT = { type: "number", min: 1, max: 30 } as const;

type Table = Properties<PacketAddress>;
type Settings = Readonly<Record<string, Value>>;

/** `set` holds the commands that have a property, and `commands` any others. */
export type Schedule = When & {
  readonly number: number;
  readonly set: Settings;
  readonly commands?: readonly string[];
};
type Switching = { readonly number: number; readonly enabled: boolean };

function parsePosition(input: unknown): "ON" | "OFF" {
  const position = parseSwitch(input);
  if (position === "TOGGLE") throw new InvalidValue("A schedule has no toggle; send ON or OFF.");
  return position;
}

function parseSetting(property: Property, input: unknown): Value {
  if (property.type === "number") return parseNumber(property, input);
  if (property.type === "text") return parseText(property, input);
  if (property.type !== "select") return parsePosition(input);
  const options = Object.keys(property.codes);
  const option = matchOption(options, input);
  if (option === undefined)
    throw new InvalidValue(`${quote(input)} is not an option; send one of: ${listOptions(options)}.`);
  return option;
}

/** What needs an opt-in cannot be reached by way of a schedule. */
function canBeScheduled(property: Property | undefined): property is Property {
  return property?.writable === true && hasState(property) && !property.needs && property.type !== "json";
}

function parseSettings(table: Table, input: unknown): Settings {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    throw new InvalidValue('Send properties and their values, such as {"zone1_source": "AUX"}.');
  }
  const fields = input as Record<string, unknown>;
  return Object.fromEntries(
    Object.keys(fields).map((name) => {
      const property = Object.hasOwn(table, name) ? table[name] : undefined;
      if (!canBeScheduled(property)) throw new InvalidValue(`${quote(name)} is not a setting that can be scheduled.`);
      return [name, field(fields, name, (value) => parseSetting(property, value))];
    }),
  );
}

function scheduleCodec(table: Table): Codec {
  return {
    encode(value: Value): string {
      const schedule = value as Schedule;
      const packets = Object.entries(schedule.set).map(
        ([name, setting]) => `@0${table[name]?.address.set}${table[name]?.codec.encode(setting)}`,
      );
      return (
        pad(schedule.number, 2) + writeWhen(schedule) + writeCommandList([...packets, ...(schedule.commands ?? [])])
      );
    },
    decode(code: string): Value | undefined {
      if (DELETION.test(code)) return null;
      const [when, list = ""] = readWhen(code.slice(2)) ?? [];
      if (!when || !/^\d\d/.test(code) || !/^(0|$)/.test(list)) return undefined;
      const set: Record<string, Value> = {};
      const commands: string[] = [];
      for (const packet of readCommandList(list)) {
        const match = indexOf(table).commands.find(packet.slice("@0".length));
        const [name, property] = match?.entries.find(([, candidate]) => canBeScheduled(candidate)) ?? [];
        const setting = property?.codec.decode(match?.code ?? "");
        if (name === undefined || setting === undefined || name in set) commands.push(packet);
        else set[name] = setting;
      }
      return { number: Number(code.slice(0, 2)), ...when, set, ...(commands.length > 0 ? { commands } : undefined) };
    },
  };
}

const switchingCodec: Codec = {
  encode: (value) => `${pad((value as Switching).number, 2)}EN${(value as Switching).enabled ? "00" : "01"}`,
  decode(code: string): Value | undefined {
    if (DELETION.test(code)) return null;
    return /^\d\dEN0[01]$/.test(code) ? { number: Number(code.slice(0, 2)), enabled: code.endsWith("0") } : undefined;
  },
};

function slotIn(fields: Readonly<Record<string, unknown>>): number {
  return field(fields, "number", (number) => parseNumber(SLOT, number));
}

function parseSwitching(input: unknown): Switching {
  const fields = fieldsOf(input, ["number", "enabled"]);
  return { number: slotIn(fields), enabled: field(fields, "enabled", parsePosition) === "ON" };
}

/** The mixer's 30 schedules, which may set the properties of `table`. */
export function schedules(table: Table): Table {
  const codec = scheduleCodec(table);

  function parse(input: unknown, isRaw: boolean): Schedule {
    const fields = fieldsOf(input, ["number", "days", "date", "time", "set", "commands"]);
    const hasCommands = fields.commands !== undefined;
    if (hasCommands && !isRaw) throw new InvalidValue('"commands" pass every check, so only schedule_raw takes them.');
    const schedule = {
      number: slotIn(fields),
      ...parseWhen(fields),
      set: hasCommands && fields.set === undefined ? {} : field(fields, "set", (set) => parseSettings(table, set)),
      ...(hasCommands ? { commands: field(fields, "commands", parseCommandList) } : undefined),
    };
    if (!hasCommands && Object.keys(schedule.set).length === 0)
      throw new InvalidValue('"set" is empty; send a setting.');
    checkPacketLength(HEAD + codec.encode(schedule));
    return schedule;
  }

  const argument = {
    digits: 2,
    isAnswer: (code: string, sent: string) => code.startsWith(sent) && !code.startsWith("EN", 2),
    of: (value: Value) => (value as Schedule).number,
  };
  const fields = { number: {}, ...WHEN_FIELDS, set: { example: {} } };
  const shared = { codec, fields, sets: (value: Value) => (value as Schedule).set, category: "config" } as const;
  const deletion = { needs: "allow_dangerous", category: "config", refreshes: ["schedule"] } as const;
  return {
    // The manual prints the request without its "?".
    schedule: structured(setting(HEAD, { ...ADMIN, long: true, argument }), {
      ...shared,
      parse: (input) => parse(input, false),
      argument: SLOT,
      example: { number: 1, days: ["mon", "fri"], time: "07:30", set: { zone1_source: "AUX", zone1_volume: -30 } },
      description: "Stores one of the 30 schedules, or shows the one whose number is the payload of `get`.",
    }),
    schedule_raw: structured(command(HEAD, ADMIN), {
      ...shared,
      stateless: true,
      needs: "allow_raw",
      refreshes: ["schedule"],
      parse: (input) => parse(input, true),
      example: { number: 2, date: "*-12-24", time: "18:00", commands: ["@0RP02353"] },
      description: "Stores a schedule that also holds packets of your own, past every check.",
    }),
    schedule_enabled: structured(command(HEAD, { ...ADMIN, reports: [HEAD] }), {
      parse: parseSwitching,
      codec: switchingCodec,
      category: "config",
      example: { number: 1, enabled: true },
      description:
        "Switches a schedule on or off. It cannot be read, so it shows the last change that the mixer announced.",
    }),
    schedule_delete: range(command(`${HEAD}DL`, ADMIN), {
      ...SLOT,
      ...deletion,
      stateless: true,
      codec: digits(2),
      description: "Deletes the schedule with this number.",
    }),
    schedule_delete_all: action(command(`${HEAD}AD`, ADMIN), "", deletion),
  };
}

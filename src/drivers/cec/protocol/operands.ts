import { booleanOf, InvalidValue, parseNumber, quote, toHex } from "../../../model/index.js";
import {
  ascii,
  bigEndian,
  clock,
  codeNamed,
  field,
  named,
  nameOf,
  type Operand,
  optional,
  physical,
  type Reading,
  reserved,
  sequence,
  variant,
  type Writing,
  whole,
} from "./fields.js";
import { KEYS } from "./keys.js";
import * as names from "./names.js";

// The operands of table 26 that are made of several parts.

const TOP_BIT = 0x80;
const UNKNOWN_VOLUME = 0x7f;
const MHZ_PER_STEP = 0.0625;
const DIGITAL_SERVICE_LENGTH = 7;

function flag(from: Writing, name: string, bit: number): number {
  const isSet = (input: unknown): boolean => {
    const value = typeof input === "object" ? undefined : booleanOf(String(input));
    if (value === undefined) throw new InvalidValue(`${quote(input)} is neither true nor false.`);
    return value;
  };
  return from.take(name, isSet) ? bit : 0;
}

export const vendorId = field(
  "vendor_id",
  3,
  (id) => toHex(bigEndian(id, 3)),
  (input) => {
    if (typeof input === "string" && /^[0-9a-f]{6}$/i.test(input)) return Number.parseInt(input, 16);
    throw new InvalidValue(`${quote(input)} is not a vendor id; send six hex digits, such as "0000F0".`);
  },
);

export const audioStatus: Operand = {
  read(from: Reading): void {
    const status = from.number();
    const volume = status & ~TOP_BIT;
    Object.assign(from.fields, { mute: status >= TOP_BIT, volume: volume <= 100 ? volume : null });
  },
  write(from: Writing): number[] {
    const [volume = UNKNOWN_VOLUME] = from.has("volume") ? whole("volume", 0, 100).write(from) : [];
    return [flag(from, "mute", TOP_BIT) | volume];
  },
};

/** "5", or "5.1" for a major and a minor number. */
export const channel = field(
  "channel",
  4,
  (bits) => (bits >>> 26 === 2 ? `${(bits >>> 16) & 0x3ff}.${bits & 0xffff}` : String(bits & 0xffff)),
  (input) => {
    const text = typeof input === "object" ? "" : String(input).trim();
    const [, major, minor] = /^(?:(\d{1,3})[.-])?(\d{1,5})$/.exec(text) ?? [];
    if (Number(minor) <= 0xffff) return (major ? (2 << 26) | (Number(major) << 16) : 1 << 26) | Number(minor);
    throw new InvalidValue(`${quote(input)} is not a channel; send a number up to 65535, or two such as "5.1".`);
  },
);

export const analogueService = sequence(
  named("broadcast_type", names.ANALOGUE_BROADCAST_TYPES),
  field(
    "frequency",
    2,
    (steps) => steps * MHZ_PER_STEP,
    (input) => {
      const range = { min: MHZ_PER_STEP, max: 0xfffe * MHZ_PER_STEP, step: MHZ_PER_STEP, unit: "MHz" };
      return Math.round(parseNumber({ type: "number", ...range }, input) / MHZ_PER_STEP);
    },
  ),
  named("system", names.BROADCAST_SYSTEMS),
);

const streamId = whole("transport_stream_id", 0, 0xffff);
const atscIds = sequence(streamId, whole("program_number", 0, 0xffff), reserved(2));
const otherIds = sequence(streamId, whole("service_id", 0, 0xffff), whole("original_network_id", 0, 0xffff));

function serviceIdentification(first: number): Operand {
  if (first & TOP_BIT) return sequence(channel, reserved(2));
  return nameOf(names.DIGITAL_SYSTEMS, first).startsWith("atsc") ? atscIds : otherIds;
}

/** By `channel` where there is one, else by the broadcast's ids. */
export const digitalService: Operand = {
  read(from: Reading): void {
    const first = from.number();
    from.fields.system = nameOf(names.DIGITAL_SYSTEMS, first & ~TOP_BIT);
    serviceIdentification(first).read(from);
  },
  write(from: Writing): number[] {
    const system = from.take("system", (input) => codeNamed(names.DIGITAL_SYSTEMS, input, 0x7f));
    const first = system | (from.has("channel") ? TOP_BIT : 0);
    return [first, ...serviceIdentification(first).write(from)];
  },
};

const plug = whole("plug", 1, 255);
const sourceAddress = physical("physical_address");

export const recordSource = variant("source", names.RECORD_SOURCES, {
  digital: digitalService,
  analogue: analogueService,
  external_plug: plug,
  external_address: sourceAddress,
});

/** A timer carries both the plug and the address, of which its specifier picks one. */
export const externalSource = variant(
  "source",
  { external_plug: names.RECORD_SOURCES.external_plug, external_address: names.RECORD_SOURCES.external_address },
  { external_plug: sequence(plug, reserved(2)), external_address: sequence(reserved(1), sourceAddress) },
);

const weekdays: Operand = {
  read(from: Reading): void {
    const bits = from.number();
    from.fields.repeat = Object.entries(names.WEEKDAYS).flatMap(([day, bit]) => (bits & bit ? [day] : []));
  },
  write(from: Writing): number[] {
    const bitsOf = (days: unknown): number =>
      [days].flat().reduce<number>((bits, day) => bits | codeNamed(names.WEEKDAYS, day, 0x7f), 0);
    return [from.has("repeat") ? from.take("repeat", bitsOf) : 0];
  },
};

export const timerSchedule = sequence(
  whole("day", 1, 31),
  whole("month", 1, 12),
  clock("start", 23),
  clock("duration", 99),
  weekdays,
);

export const programTitle = ascii("title", 1, 14);

const PROGRAMMED = 0x10;
const durationAvailable = optional("duration_available", 2, clock("duration_available", 99));

export const timerStatus: Operand = {
  read(from: Reading): void {
    const bits = from.number();
    Object.assign(from.fields, {
      overlap: bits >= TOP_BIT,
      media: nameOf(names.TIMER_MEDIA, (bits >> 5) & 3),
      programmed: (bits & PROGRAMMED) !== 0,
      info: nameOf(bits & PROGRAMMED ? names.TIMER_SPACE : names.TIMER_ERRORS, bits & 0x0f),
    });
    durationAvailable.read(from);
  },
  write(from: Writing): number[] {
    const programmed = flag(from, "programmed", PROGRAMMED);
    const media = from.take("media", (input) => codeNamed(names.TIMER_MEDIA, input, 3));
    const info = from.take("info", (input) =>
      codeNamed(programmed ? names.TIMER_SPACE : names.TIMER_ERRORS, input, 15),
    );
    return [flag(from, "overlap", TOP_BIT) | (media << 5) | programmed | info, ...durationAvailable.write(from)];
  },
};

/** A tuner that is not on display does not say which kind its service is. */
function tunedService(display: number, looksDigital: boolean): Operand {
  const { digital, analogue } = names.TUNER_DISPLAYS;
  return display === digital || (display !== analogue && looksDigital) ? digitalService : analogueService;
}

export const tunerInfo: Operand = {
  read(from: Reading): void {
    const bits = from.number();
    const display = bits & ~TOP_BIT;
    Object.assign(from.fields, { recording: bits >= TOP_BIT, display: nameOf(names.TUNER_DISPLAYS, display) });
    tunedService(display, from.left >= DIGITAL_SERVICE_LENGTH).read(from);
  },
  write(from: Writing): number[] {
    const display = from.take("display", (input) => codeNamed(names.TUNER_DISPLAYS, input, 0x7f));
    return [flag(from, "recording", TOP_BIT) | display, ...tunedService(display, !from.has("frequency")).write(from)];
  },
};

/** Table 6: some keys may carry a further operand. */
export const uiCommand = variant("key", KEYS, {
  play_function: optional("mode", 1, named("mode", names.PLAY_MODES)),
  tune_function: optional("channel", 4, channel),
  select_media_function: optional("media", 1, whole("media", 0, 255)),
  select_av_input_function: optional("input", 1, whole("input", 0, 255)),
  select_audio_input_function: optional("input", 1, whole("input", 0, 255)),
});

const CLEAR = names.DISPLAY_CONTROLS.clear_previous;

/** A message that only clears the screen has nothing to show, and units send it without text. */
export const osdString: Operand = {
  read(from: Reading): void {
    const control = from.number();
    from.fields.display = nameOf(names.DISPLAY_CONTROLS, control);
    if (control !== CLEAR || from.left > 0) ascii("text", 1, 13).read(from);
  },
  write(from: Writing): number[] {
    const control = from.has("display") ? from.take("display", (input) => codeNamed(names.DISPLAY_CONTROLS, input)) : 0;
    return [control, ...(control === CLEAR && !from.has("text") ? [] : ascii("text", 1, 13).write(from))];
  },
};

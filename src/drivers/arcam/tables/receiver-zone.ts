import {
  action,
  choice,
  type Details,
  info,
  integer,
  type Properties,
  type Property,
  range,
  reading,
  toggle,
  toHex,
  volume,
  withSpecial,
} from "../../../model/index.js";
import { type AddressDetails, type ByteAddress, command, order } from "../../shared/byte-commands/address.js";
import { MAIN_ZONE } from "../../shared/byte-commands/framing.js";
import { RC5 } from "../framing.js";
import { fmFrequency, paddedText, signAndMagnitude } from "./codecs.js";
import { powerByKeys, stepped } from "./common.js";
import { MAIN_SYSTEM, mainKeys, ZONE2_KEYS, ZONE2_SYSTEM } from "./receiver-keys.js";
import type { Receiver } from "./receiver-series.js";

type Table = Properties<ByteAddress>;

/** An input's code in 0x1D, its key on the 450 and on later series, and its key in zone 2. */
type Input = readonly [name: string, code: number, on450: number | null, later: number, zone2: number | null];

function inputs({ is450, isHda, hasDab }: Receiver): Input[] {
  const all: (Input | false)[] = [
    ["CD", 0x01, 0x07, 0x76, 0x06],
    ["BD", 0x02, 0x04, 0x62, 0x07],
    ["AV", 0x03, 0x02, 0x5e, 0x09],
    ["SAT", 0x04, 0x00, 0x1b, is450 ? null : 0x14],
    ["PVR", 0x05, 0x22, 0x60, 0x0f],
    isHda ? ["UHD", 0x06, null, 0x7d, 0x17] : ["VCR", 0x06, 0x06, 0x77, is450 ? null : 0x15],
    ["AUX", 0x08, 0x08, 0x63, 0x0d],
    ["Display", 0x09, 0x09, 0x3a, null],
    ["FM", 0x0b, 0x36, 0x1c, 0x0e],
    hasDab && ["DAB", 0x0c, 0x48, 0x48, 0x10],
    ["NET", 0x0e, 0x0b, 0x5c, 0x13],
    !isHda && ["USB", 0x0f, 0x12, 0x5d, 0x12],
    ["STB", 0x10, 0x01, 0x64, 0x08],
    ["Game", 0x11, 0x05, 0x61, 0x0b],
    isHda && ["Bluetooth", 0x12, null, 0x7a, 0x16],
  ];
  return all.filter((input) => input !== false);
}

function source(receiver: Receiver, zone: number): Property<ByteAddress> {
  const isMain = zone === MAIN_ZONE;
  const rows = inputs(receiver).map(([name, code, on450, later, zone2]) => {
    const key = isMain ? (receiver.is450 ? on450 : later) : zone2;
    return { name, code, key: key === null ? undefined : toHex([isMain ? MAIN_SYSTEM : ZONE2_SYSTEM, key]) };
  });
  if (!isMain) rows.unshift({ name: "Follow Zone 1", code: 0x00, key: toHex([MAIN_SYSTEM, 0x14]) });
  const keys = Object.fromEntries(rows.flatMap(({ code, key }) => (key ? [[toHex([code]), key]] : [])));
  return choice(command(0x1d, { zone, keys }), {
    options: Object.fromEntries(rows.map(({ name, code }) => [name, code])),
    reportOnly: rows.filter(({ key }) => !key).map(({ name }) => name),
  });
}

function correction({ isHda }: Receiver, zone: number): Table {
  const at = (code: number, details?: AddressDetails): ByteAddress => command(code, { zone, ...details });
  const equaliser = { icon: "mdi:equalizer", description: "Off also while no curve has been calculated." };
  if (isHda) {
    return {
      room_eq: choice(at(0x37), { options: { Off: [0x00, 0x04], "EQ 1": 1, "EQ 2": 2, "EQ 3": 3 }, ...equaliser }),
      dolby_audio_mode: choice(at(0x38), { options: { Off: 0, Movie: 1, Music: 2, Night: 3 }, icon: "mdi:dolby" }),
    };
  }
  const levels = Object.fromEntries(Array.from({ length: 11 }, (_, level) => [`Level ${level}`, level]));
  const offset = { min: -15, max: 15, unit: "dB", codec: signAndMagnitude(), category: "config" } as const;
  return {
    room_eq: choice(at(0x37, { writes: { "01": "F1", "00": "F2" } }), {
      options: { Off: [0, 2], On: 1 },
      ...equaliser,
    }),
    dolby_volume: toggle(at(0x38), { on: 0x01, off: 0x00, icon: "mdi:dolby" }),
    dolby_leveller: choice(at(0x39), { options: { Off: 0xff, ...levels }, category: "config" }),
    dolby_calibration_offset: range(at(0x3a), offset),
  };
}

/** `prefix` is the zone's, for the names of the properties that these depend on. */
function tuner({ hasDab }: Receiver, zone: number, prefix: string): Table {
  const at = (code: number): ByteAddress => command(code, { zone });
  const on = (...bands: string[]): Details => ({
    while: (state) => state(`${prefix}power`) !== "OFF" && bands.includes(String(state(`${prefix}source`))),
    follows: [`${prefix}source`],
    featured: false,
  });
  const words = (band: string, station: string): Details & Pick<Property, "codec"> => ({
    ...on(band),
    codec: paddedText,
    belongsTo: [prefix + station],
  });
  return {
    tuner_preset: range(at(0x15), {
      min: 1,
      max: 50,
      codec: withSpecial(integer(), [[null, 0xff]]),
      ...on("FM", "DAB"),
    }),
    tuner_fm_frequency: reading(at(0x16), { codec: fmFrequency, unit: "MHz", ...on("FM") }),
    tuner_frequency_up: action(order(0x16, { zone }), 0x01, { featured: false }),
    tuner_frequency_down: action(order(0x16, { zone }), 0x00, { featured: false }),
    fm_text: info(at(0x12), words("FM", "tuner_fm_frequency")),
    fm_genre: info(at(0x03), words("FM", "tuner_fm_frequency")),
    ...(hasDab && {
      dab_station: info(at(0x18), { ...on("DAB"), codec: paddedText, label: "DAB station" }),
      dab_text: info(at(0x1a), { ...words("DAB", "dab_station"), label: "DAB text" }),
      dab_genre: info(at(0x19), { ...words("DAB", "dab_station"), label: "DAB genre" }),
    }),
  };
}

/** What both zones have, without the zone's prefix. */
export function zoneOf(receiver: Receiver, zone: number): Table {
  const isMain = zone === MAIN_ZONE;
  const keys = isMain ? mainKeys(receiver) : ZONE2_KEYS;
  const tone = { min: -12, max: 12, unit: "dB", codec: signAndMagnitude() };
  return {
    power: powerByKeys(keys, zone),
    volume: volume(command(0x0d, { zone }), { min: 0, max: 99 }),
    volume_up: action(order(RC5, { zone }), keys.volume_up),
    volume_down: action(order(RC5, { zone }), keys.volume_down),
    mute: toggle(command(0x0e, { zone, keys: { "00": keys.mute_on, "01": keys.mute_off } }), { on: 0x00, off: 0x01 }),
    source: source(receiver, zone),
    audio_input: choice(command(0x0b, { zone }), {
      options: { Analogue: 0x00, Digital: 0x01, HDMI: 0x02 },
      category: "config",
      follows: [isMain ? "source" : "zone2_source"],
    }),
    ...stepped("treble", range(command(0x35, { zone }), tone)),
    ...stepped("bass", range(command(0x36, { zone }), tone)),
    ...correction(receiver, zone),
    ...tuner(receiver, zone, isMain ? "" : "zone2_"),
  };
}

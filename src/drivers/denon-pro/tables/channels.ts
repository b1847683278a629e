import {
  choice,
  decimal,
  type Group,
  inGroup,
  type Properties,
  range,
  toggle,
  volume,
  withSpecial,
} from "../../../model/index.js";
import { type PacketAddress, setting } from "../address.js";
import { digits, ON_OFF } from "./codecs.js";
import { ADMIN, band, channelName, GAIN, LEVEL, milliseconds, signal, THRESHOLD, TUNING } from "./levels.js";

type Block = Properties<PacketAddress>;

const MICS = [..."123456"];
const SOURCES = [..."1234A"];
const ZONES = [..."12345678"];

const sourceGroup = (digit: string): string => (digit === "A" ? "aux" : `source${digit}`);
const sourceLabel = (digit: string): string => (digit === "A" ? "AUX" : `Source ${digit}`);
const micLabel = (digit: string): string => `Mic/Line ${digit}`;

function optionsOf(channels: readonly string[], label: (digit: string) => string): Record<string, string> {
  return Object.fromEntries(channels.map((digit) => [label(digit), digit]));
}

function inputEqualiser(at: string): Block {
  return {
    ...band("low", `${at}EQSL`, "shelf"),
    ...band("mid", `${at}EQPE`, "peak"),
    ...band("high", `${at}EQSH`, "shelf"),
  };
}

function mic(digit: string): Block {
  const at = `PXML${digit}`;
  const sends = ZONES.map((zone) => [
    `zone${zone}_level`,
    range(setting(`${at}IL${zone}`), { ...LEVEL, ...TUNING, description: `The level of this input in zone ${zone}.` }),
  ]);
  return {
    name: channelName(at),
    ...inputEqualiser(at),
    ...Object.fromEntries(sends),
    input_type: choice(setting(`${at}ML`, ADMIN), { ...TUNING, options: { Mic: "Mc", Line: "Ln" } }),
    high_pass_filter: toggle(setting(`${at}HP`, ADMIN), { ...TUNING, ...ON_OFF }),
    phantom_power: toggle(setting(`${at}PT`, ADMIN), { ...TUNING, ...ON_OFF }),
    signal: signal("PXML", MICS, digit),
  };
}

const automaticGain: Block = {
  agc_compensation_level: range(setting("PXSRAAGCL", ADMIN), { ...TUNING, min: 1, max: 5, codec: digits(1) }),
  agc_response_time: milliseconds("PXSRAAGRT", 100, 500),
  agc_noise_gate: toggle(setting("PXSRAAGNG", ADMIN), { ...TUNING, ...ON_OFF }),
};

function source(digit: string): Block {
  const at = `PXSR${digit}`;
  const labels = { option: sourceLabel(digit), of: ZONES.map((zone) => `zone${zone}_source`) };
  return {
    // Read ahead of the zones, whose sources go by it.
    name: { ...channelName(at, { labels }), read: "first" },
    ...inputEqualiser(at),
    gain: range(setting(`${at}GN`, ADMIN), GAIN),
    ...(digit === "A" ? automaticGain : undefined),
    signal: signal("PXSR", SOURCES, digit),
  };
}

function priority(rank: 1 | 2, zone: string): Block {
  const at = `${zone}${rank}P`;
  const name = `priority${rank}`;
  return {
    [`${name}_source`]: choice(setting(`${at}SR`, ADMIN), {
      ...TUNING,
      options: { Off: "0", ...optionsOf(MICS, micLabel) },
      description: "The input that ducks the others when it passes the threshold.",
    }),
    [`${name}_volume`]: range(setting(`${at}VL`, { ...ADMIN, unlisted: true }), { ...LEVEL, ...TUNING }),
    [`${name}_threshold`]: range(setting(`${at}TH`, ADMIN), THRESHOLD),
    [`${name}_attack`]: milliseconds(`${at}AT`, 0, 300),
    [`${name}_hold`]: milliseconds(`${at}HT`, 1, 1960),
    [`${name}_release`]: milliseconds(`${at}RL`, 3, 4270),
    [`${name}_attenuation`]: range(setting(`${at}AL`, ADMIN), THRESHOLD),
  };
}

function dynamics(zone: string): Block {
  const at = `${zone}DN`;
  return {
    dynamics: toggle(setting(at, ADMIN), { ...TUNING, ...ON_OFF }),
    dynamics_threshold: range(setting(`${at}TH`, ADMIN), THRESHOLD),
    dynamics_ratio: range(setting(`${at}RT`, ADMIN), {
      ...TUNING,
      min: 1,
      max: 20.1,
      step: 0.1,
      codec: withSpecial(digits(3, 0.1), [[20.1, "INF"]]),
      description: "The compression ratio, from 1:1 to 20:1. 20.1 stands for ∞:1.",
    }),
    dynamics_attack: milliseconds(`${at}AT`, 0, 300),
    dynamics_release: milliseconds(`${at}AL`, 3, 4270),
    dynamics_gain: range(setting(`${at}GN`, ADMIN), {
      ...TUNING,
      min: 0,
      max: 18,
      unit: "dB",
      codec: decimal({ digits: 2 }),
    }),
    dynamics_knee: choice(setting(`${at}NE`, ADMIN), {
      ...TUNING,
      options: { Hard: "H", ...optionsOf([..."12345"], String) },
    }),
  };
}

function zone(digit: string): Block {
  const at = `PXOT${digit}`;
  return {
    volume: volume(setting(`${at}LV`), { ...LEVEL, description: "The master level. -89.5 is silence." }),
    mute: toggle(setting(`${at}SM`), {
      ...ON_OFF,
      description: "Mutes the zone's source, rather than its master level.",
    }),
    source: choice(setting(`${at}SS`), { options: optionsOf(SOURCES, sourceLabel) }),
    source_level: range(setting(`${at}SL`), { ...LEVEL, icon: "mdi:music" }),
    mic_level: range(setting(`${at}ML`), { ...LEVEL, icon: "mdi:microphone" }),
    name: channelName(at),
    ...band("high", `${at}EQHI`, "peak"),
    ...band("mid_high", `${at}EQMH`, "peak"),
    ...band("mid", `${at}EQMD`, "peak"),
    ...band("mid_low", `${at}EQML`, "peak"),
    ...band("low", `${at}EQLO`, "peak"),
    channels: choice(setting(`${at}CH`, ADMIN), { ...TUNING, options: { Mono: "MN", Stereo: "ST" } }),
    ...priority(1, at),
    ...priority(2, at),
    delay: milliseconds(`${at}DL`, 0, 1000),
    ...dynamics(at),
    signal: signal("PXOT", ZONES, digit),
  };
}

const CHANNELS: readonly (readonly [name: string, group: Group, block: Block])[] = [
  ...SOURCES.map((digit) => [sourceGroup(digit), { label: sourceLabel(digit) }, source(digit)] as const),
  ...ZONES.map((digit) => [`zone${digit}`, { label: `Zone ${digit}`, ownDevice: true }, zone(digit)] as const),
  ...MICS.map((digit) => [`mic${digit}`, { label: micLabel(digit) }, mic(digit)] as const),
];

export const channelGroups: Readonly<Record<string, Group>> = Object.fromEntries(
  CHANNELS.map(([name, group]) => [name, group]),
);

export const channels: Block = Object.assign({}, ...CHANNELS.map(([name, , block]) => inGroup(name, block)));

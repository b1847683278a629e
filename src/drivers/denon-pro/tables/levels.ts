import {
  type Codec,
  type Details,
  decimal,
  type Properties,
  type Property,
  type RangeEntry,
  range,
  status,
  text,
  type Value,
} from "../../../model/index.js";
import { asked, type PacketAddress, setting } from "../address.js";
import { digits, part } from "./codecs.js";

export const ADMIN: PacketAddress = { admin: true };

/** A setting of the installation: read after the values that people use daily, and hidden in Home Assistant. */
export const TUNING: Details = { category: "config", read: "late", featured: false };

const SILENCE = -89.5;
const number = decimal();

/** The manual gives no range or form; both are those of a working client. */
const levelCodec: Codec = {
  encode: (value) => (value === SILENCE ? "Inf" : Number(value).toFixed(1)),
  decode: (code) => (/^-?inf$/i.test(code) ? SILENCE : number.decode(code)),
};

/** A fader, with silence at its lowest value. */
export const LEVEL: RangeEntry = { min: SILENCE, max: 10, step: 0.5, unit: "dB", limited: true, codec: levelCodec };

export const GAIN: RangeEntry = {
  ...TUNING,
  min: -18,
  max: 18,
  step: 0.5,
  unit: "dB",
  codec: { ...number, encode: (value: Value) => `${Number(value) > 0 ? "+" : ""}${Number(value).toFixed(1)}` },
};

export const THRESHOLD: RangeEntry = { ...TUNING, min: -89, max: 0, unit: "dB" };

export function milliseconds(head: string, min: number, max: number): Property<PacketAddress> {
  return range(setting(head, ADMIN), { ...TUNING, min, max, unit: "ms", codec: digits(String(max).length) });
}

export function channelName(head: string, more?: PacketAddress): Property<PacketAddress> {
  return text(setting(`${head}NM`, more), { maxLength: 32, charset: "latin1", category: "config", icon: "mdi:rename" });
}

/** One band of an equaliser. A shelf has no Q. */
export function band(name: string, head: string, shape: "shelf" | "peak"): Properties<PacketAddress> {
  const icon = "mdi:equalizer";
  const q = range(setting(`${head}Q`), { ...TUNING, min: 0.1, max: 63, step: 0.1, icon });
  return {
    [`eq_${name}_frequency`]: range(setting(`${head}F`), { ...TUNING, min: 20, max: 20000, unit: "Hz", icon }),
    [`eq_${name}_gain`]: range(setting(`${head}G`), { ...GAIN, icon }),
    ...(shape === "peak" ? { [`eq_${name}_q`]: q } : undefined),
  };
}

const LIGHTS = { Off: "0", Green: "G", Amber: "A", Red: "R" };

/** One channel's light. The answer holds those of all channels of its kind, whichever was named in the request. */
export function signal(kind: string, channels: readonly string[], channel: string): Property<PacketAddress> {
  const reports = [...channels, ""].map((digit) => `${kind}${digit}SP`);
  const lightIn = (lights: string): Value => {
    // The manual numbers the sources' lights "1-5, Aux", though there are four sources; AUX is last either way.
    const light = lights.at(channel === "A" ? -1 : channels.indexOf(channel));
    return Object.entries(LIGHTS).find(([, code]) => code === light)?.[0] ?? null;
  };
  return status(asked(`${kind}1SP`, { reports, meter: true }), {
    options: LIGHTS,
    codec: part(new RegExp(`^([0GAR]{${channels.length},${channels.length + 1}})$`), lightIn),
    read: "on_request",
    category: "diagnostic",
    featured: false,
    icon: "mdi:led-on",
    description: "The signal and peak light. It is read on request, or each second with `meters: true`.",
  });
}

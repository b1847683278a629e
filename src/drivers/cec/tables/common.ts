import {
  action,
  type Condition,
  type Details,
  decodeOnly,
  indicator,
  info,
  keys,
  type Properties,
  range,
  type State,
  status,
  toggle,
} from "../../../model/index.js";
import { at, type CecAddress, type CecProperty, powerStatusAt } from "../address.js";
import { AUDIO_SYSTEM, nameAt, placeOf, TV } from "../protocol/addresses.js";
import { physical } from "../protocol/fields.js";
import { KEYS } from "../protocol/keys.js";
import { CEC_VERSIONS, POWER_STATES } from "../protocol/names.js";
import { vendorWithId } from "../vendors.js";
import { fieldsOf } from "./codecs.js";

export type Block = Properties<CecAddress>;

/** For a value that exists only while its unit is awake, and that few units push. One that is not given is not polled. */
export function whileAwake(logical: number, witness: string, seconds: number): Details {
  const [power, present, known] = ["power", "present", witness].map((base) => nameAt(logical, base)) as [
    string,
    string,
    string,
  ];
  return {
    while: (state) => state(power) !== "OFF" && state(present) !== "OFF",
    // `power` is already ON while the unit is waking, when it may refuse the question.
    follows: [nameAt(logical, "power_status")],
    poll: (state) => (state(known) === null ? undefined : seconds),
  };
}

/** A TV is polled only while it is on, and a sleeping unit only while the TV is, so a dark room has a silent bus. */
function powerPoll(logical: number): (state: State) => number | undefined {
  const [power, present, tvPower] = [nameAt(logical, "power"), nameAt(logical, "present"), nameAt(TV, "power")];
  return (state) => {
    if (state(power) === "ON") return 30;
    return (state(power) === "OFF" || state(present) === "OFF") && state(tvPower) === "ON" ? 60 : undefined;
  };
}

/** Any unit may pass a volume key on. Without system audio it ends at the TV's own speakers, which CEC cannot read. */
function raisesVolume(logical: number): Details {
  const hasSystemAudio: Condition = (state) => state("audio_system_audio") === "ON";
  return { raises: "audio_volume", ...(logical !== AUDIO_SYSTEM && { raisesWhile: hasSystemAudio }) };
}

/** What every unit has. */
export function common(logical: number): Block {
  const power = powerStatusAt(logical);
  const identity = (ask: string, report: string): CecAddress => at(logical, { ask, reports: [report], lasting: true });
  const diagnostic = { category: "diagnostic", read: "late" } as const;
  return {
    power: toggle({ ...power, method: "power" }, { on: [0x00, 0x02], off: [0x01, 0x03], poll: powerPoll(logical) }),
    power_status: status(power, {
      options: POWER_STATES,
      closed: true,
      category: "diagnostic",
      featured: false,
      description: "The power state as the unit gives it, with the two transitions.",
    }),
    present: indicator(at(logical, { ask: power.ask, lasting: true, reports: power.reports }), {
      codec: decodeOnly(() => "ON"),
      category: "diagnostic",
      deviceClass: "connectivity",
      featured: true,
      description: "Whether the unit acknowledges its address. Some leave the bus in standby.",
    }),
    physical_address: info(identity("83", "84"), {
      codec: fieldsOf(physical("place"), ({ place }) => placeOf(String(place)) ?? null),
      category: "diagnostic",
      icon: "mdi:hdmi-port",
      description: "The HDMI ports that lead from the TV to the unit.",
    }),
    vendor: info(identity("8C", "87"), {
      codec: decodeOnly((id) => vendorWithId(id)?.name ?? id),
      category: "diagnostic",
      icon: "mdi:factory",
      description: "The maker's name, or its id in hex.",
    }),
    name: info(identity("46", "47"), { ...diagnostic, featured: true, icon: "mdi:label-outline" }),
    cec_version: status(identity("9F", "9E"), { ...diagnostic, options: CEC_VERSIONS, featured: false }),
    key: keys(at(logical, { set: "44" }), KEYS, raisesVolume(logical)),
  };
}

export function volumeKeys(logical: number): Block {
  return {
    volume_up: action(at(logical, { set: "44" }), 0x41, raisesVolume(logical)),
    volume_down: action(at(logical, { set: "44" }), 0x42, { raises: "audio_volume" }),
  };
}

/** One of table 6's keys that take a number, where 0 means the next. */
export function numberedKey(logical: number, key: string, what: string): CecProperty {
  return range(at(logical, { set: `44${key}` }), {
    min: 0,
    max: 255,
    stateless: true,
    featured: false,
    description: `Selects ${what} by the unit's own number for it; 0 is the next one.`,
  });
}

export function inputKeys(logical: number): Block {
  return {
    select_av_input: numberedKey(logical, "69", "an input"),
    select_audio_input: numberedKey(logical, "6A", "an audio input"),
  };
}

export function menu(logical: number): Block {
  return {
    menu: toggle(at(logical, { set: "8D", ask: "8D02", reports: ["8E"] }), {
      on: 0x00,
      off: 0x01,
      ...whileAwake(logical, "menu", 30),
      read: "late",
      icon: "mdi:menu",
      description: "Whether the unit shows its menu.",
    }),
  };
}

import {
  action,
  type Codec,
  choice,
  decodeOnly,
  defineModel,
  InvalidValue,
  indicator,
  info,
  listing,
  type Model,
  quote,
  range,
  status,
  text,
  toggle,
} from "../../../model/index.js";
import { at, type DenonAddress, send } from "../address.js";
import { digits, followedBy, presetEntry } from "./codecs.js";
import {
  CONFIG,
  DIAGNOSTIC,
  only,
  power,
  SCALE_CHECK,
  SCALE_CHECKED,
  SILENT_REFUSAL,
  sleepTimer,
  stepped,
  type Table,
} from "./common.js";
import { CONVERTED_VOLUME, PLAIN_VOLUME } from "./dsd-volume.js";
import { nowPlaying, transport } from "./player.js";

const SPACED = { reportedAs: (code: string): string => ` ${code}` };
const ECHOED = { echo: "always" } as const;

function parseTime(typed: string): string {
  const [, hours, minutes] = /^\s*([01]?\d|2[0-3])[:.]?([0-5]\d)\s*$/.exec(typed) ?? [];
  if (!hours) throw new InvalidValue(`${quote(typed)} is not a time of day; send 00:00 to 23:59.`);
  return `${hours.padStart(2, "0")}:${minutes}`;
}

const timeOfDay: Codec = {
  encode: (value) => String(value).replace(":", ""),
  decode: (code) => (/^([01]\d|2[0-3])[0-5]\d$/.test(code) ? `${code.slice(0, 2)}:${code.slice(2)}` : undefined),
};

const CLOCK: Table = {
  clock_display: indicator(at("CC"), DIAGNOSTIC),
  // The sign is reversed: 41 is UTC+9.
  time_zone: range(at("CCTMZN", "CC?"), {
    min: -12,
    max: 12,
    unit: "h",
    codec: digits(2, { scale: -1, offset: 50 }),
    ...CONFIG,
    description: "Hours ahead of UTC.",
  }),
  summer_time: toggle(at("CCSMTM ", "CC?"), CONFIG),
  clock_style: status(at("CC"), { options: { Digital: "DIG" }, closed: true, ...DIAGNOSTIC, featured: false }),
  clock: text(send("CCMAN", ECHOED), {
    maxLength: 16,
    parse: parseTime,
    codec: timeOfDay,
    stateless: true,
    example: "14:50",
    ...CONFIG,
    description: "Sets the clock to this time of day, such as 14:50.",
  }),
  clock_sync: action(send("CCAUTO", ECHOED), "", { ...CONFIG, description: "Sets the clock from the network." }),
};

const BATTERY: Table = {
  battery: status(at("BS"), {
    options: { Full: "FULL", Middle: "MID", Low: "LOW", Few: "FEW" },
    icon: "mdi:battery",
    description: "The charge that is left; Few is the least.",
  }),
};

function properties(hasUsb: boolean): Table {
  const playerSources = {
    iDevice: "IDEVICE",
    "Internet Radio": "IRADIO",
    "Internet Radio 1": "IRADIO1",
    "Internet Radio 2": "IRADIO2",
    "Internet Radio 3": "IRADIO3",
    ...only(hasUsb, { USB: "USB" }),
    AirPlay: "AIRPLAY",
    "Music Server": "SERVER",
  };
  return {
    power: power(),
    ...stepped("volume", CONVERTED_VOLUME),
    mute: toggle(at("MU")),
    source: choice(at("SI", "SI?", { ...SPACED, inexact: ["Internet Radio"] }), {
      options: { ...playerSources, AUX: "AUX" },
      reportOnly: ["AirPlay", "Music Server", "AUX"],
      description: "Internet Radio 1 to 3 are the presets.",
    }),
    sleep_timer: sleepTimer("sleep_timer", at("SLP", "SLP?", SPACED), 90, 2),
    ...transport(send("NS", { echo: "perhaps" })),
    ...nowPlaying({ lastFlaggedLine: 6, sources: Object.keys(playerSources) }),
    preset_store: range(send("NSP", { echo: "perhaps" }), {
      min: 1,
      max: 3,
      codec: followedBy(digits(1), " MEM"),
      stateless: true,
      refreshes: ["presets"],
      ...CONFIG,
      description: "Stores the station that is playing under this number.",
    }),
    presets: listing(at("NSP", "NSP", { list: "entries" }), { codec: presetEntry, featured: false }),
    ...CLOCK,
    protocol_version: info(at("AMXB", "AMX"), {
      codec: decodeOnly((code) => /<-Revision= *([\d.]+)>/.exec(code)?.[1]),
      ...DIAGNOSTIC,
      featured: false,
      description: "From the AMX beacon, which also names the model.",
    }),
  };
}

export interface Speaker {
  readonly name: "DSD500" | "DSD300";
  readonly description: string;
  /** The first firmware whose panel shows 0 to 99. */
  readonly convertsFrom: string;
  readonly has: "usb" | "battery";
}

export function speaker({ name, description, convertsFrom, has }: Speaker): Model<DenonAddress> {
  return defineModel({
    id: `denon-${name.toLowerCase()}`,
    vendor: "Denon",
    name,
    description,
    deviceClass: "speaker",
    ...SCALE_CHECKED,
    port: 23,
    identifiesAs: [name],
    options: {
      ...SCALE_CHECKED.options,
      old_firmware: {
        type: "boolean",
        default: false,
        description: `The firmware is older than ${convertsFrom}, so that the volume runs from 0 to 50.`,
      },
    },
    adapt: (table, options) => (options.old_firmware ? { ...table, volume: PLAIN_VOLUME } : table),
    notes: {
      cable: "Ethernet or Wi-Fi, TCP port 23.",
      setup: [`If the firmware is older than ${convertsFrom}, set \`old_firmware: true\` for this device.`],
      behaviour: [
        "The panel's volume runs from 0 to 99, but the protocol carries only 51 levels. A volume between two of them is rounded up: 12 to 18 all give 18. `max_volume` is checked after that rounding.",
        "AirPlay, Music Server and AUX are reported, but cannot be selected.",
        SILENT_REFUSAL,
        SCALE_CHECK,
        "Title, artist and album come from the display lines, which are read every 5 s. They do not show whether the player is paused, so there is no `playback`.",
      ],
      unconfirmed: [
        "The manual describes `PWON` and `PWSTANDBY` in its prose only. `PW?` follows its rule that every event has a query.",
        "The manual does not say how far `MVUP` goes. `max_volume` counts it as a whole level of the protocol.",
        "The manual's example `CCSNTN OFF` is taken as a misprint for `CCSMTM OFF`.",
        "`clock_display` and `clock_style` rest on one example, `CCON` and `CCDIG`. No command sets them.",
      ],
    },
    properties: { ...properties(has === "usb"), ...only(has === "battery", BATTERY) },
  });
}

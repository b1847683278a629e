import {
  action,
  choice,
  decodeOnly,
  defineModel,
  keys,
  listing,
  range,
  toggle,
  type Value,
  volume,
  withSpecial,
} from "../../../model/index.js";
import { at, type Screen, send } from "../address.js";
import { DRA_100, onScaleOf } from "../families.js";
import { fieldText } from "../framing.js";
import { digits } from "../tables/codecs.js";
import {
  CONFIG,
  minutes,
  options,
  power,
  SCALE_CHECK,
  SCALE_CHECKED,
  SILENT_REFUSAL,
  setting,
  sleepTimer,
  stepped,
  tone,
} from "../tables/common.js";
import { NETWORK_INFORMATION, STREAM_FORMAT } from "../tables/dra-information.js";
import { asciiDisplay, BROWSE_KEYS, nowPlaying, PLAY_MODES, REDRAWS, transport } from "../tables/player.js";

const NETWORK_SOURCES = { "Internet Radio": "IRADIO", "Music Server": "SERVER", Bluetooth: "BLUETOOTH", USB: "USB" };
const SCREEN: Screen = { lastFlaggedLine: 6, sources: Object.keys(NETWORK_SOURCES) };
const FAVORITE = { min: 1, max: 99, codec: digits(2), stateless: true, icon: "mdi:star-outline" };
const FAVORITE_SOURCES: Readonly<Record<string, string>> = {
  "00": "Internet Radio",
  "01": "Music Server",
  "07": "USB",
};

/** `FV25 01 Name`. The manual's legend has NUL where its example has spaces. */
function favorite(code: string): Value | undefined {
  const [, number, source = "", name = ""] = /^(\d\d)[ \0](\d\d)(?:[ \0](.*))?$/s.exec(code) ?? [];
  if (number === undefined) return undefined;
  return { number: Number(number), source: FAVORITE_SOURCES[source] ?? source, name: fieldText(name) };
}

/** `05` is sent and `05MIN` reported. A bare `ON` does not say how long. */
function standbyMinutes(code: string): Value | undefined {
  return withSpecial(minutes(2), [[null, "ON"]]).decode(code.replace(/^0?(\d\d)(MIN)?$/, "$1"));
}

const autoStandby = at("SSSTB ", "SSSTB ?", { reportedAs: (code) => code.replace(/^\d\d$/, "$&MIN") });

export default defineModel({
  id: "denon-dra-100",
  vendor: "Denon",
  name: "DRA-100",
  description: "Stereo network receiver.",
  ...SCALE_CHECKED,
  port: 23,
  identifiesAs: ["DRA-100"],
  notes: {
    cable: "Ethernet, TCP port 23.",
    setup: ["Set Network > Network Standby to On. Otherwise the unit cannot be reached, or switched on, in standby."],
    behaviour: [
      "`volume` is in dB: 0 is full power and -91 is silence. Give `max_volume` in dB too, such as `-20`.",
      SILENT_REFUSAL,
      SCALE_CHECK,
      "Title, artist and album come from the display lines, which are read every 5 s on a network source. They do not show whether the player is paused, so there is no `playback`.",
      "`favorites` is unknown while the list is empty, since the unit then has nothing to answer.",
    ],
    unconfirmed: [
      "The manual has no query for the model. A unit that gives no other name and answers both `PSSDI ?` and `SSDIM?` is taken for a DRA-100, which a renamed CEOL system might do too.",
      "`MVUP` is taken to make it louder, although the number on the wire then falls.",
      "The manual calls both `NS9F` and `NS9G` fast forward. `NS9G` is taken as rewind, as on Denon's AV receivers.",
      "The manual gives no highest favorite. Two digits are allowed, and the unit decides.",
      "The manual's DSD rates of 64 and 128 MHz are read as DSD64 and DSD128: 2822.4 and 5644.8 kHz.",
    ],
  },
  properties: {
    power: power(),
    // The wire carries attenuation: MV00 is the loudest setting.
    ...stepped(
      "volume",
      onScaleOf(DRA_100, volume(at("MV"), { min: -91, max: 0, unit: "dB", codec: digits(2, { scale: -1 }) })),
    ),
    mute: toggle(at("MU")),
    source: choice(at("SI"), {
      options: {
        ...NETWORK_SOURCES,
        Coaxial: "COAXIAL",
        "Optical 1": "DIGITALIN1",
        "Optical 2": "DIGITALIN2",
        "Analog In 1": "ANALOGIN",
        "Analog In 2": "ANALOGIN2",
      },
    }),
    sleep_timer: sleepTimer("sleep_timer", at("SLP"), 90),

    favorite: range(send("FV "), {
      ...FAVORITE,
      refreshes: ["source", "display"],
      description: "Plays this favorite.",
    }),
    favorite_store: range(send("FVMEM "), {
      ...FAVORITE,
      ...CONFIG,
      refreshes: ["favorites"],
      description: "Stores what is playing under this number.",
    }),
    favorite_delete: range(send("FVDEL "), { ...FAVORITE, needs: "allow_dangerous", refreshes: ["favorites"] }),
    favorites: listing(at("FV", "FV ?", { list: "entries" }), {
      codec: decodeOnly(favorite),
      read: "late",
      featured: false,
    }),

    ...stepped("bass", tone("PSBAS ", 10, { step: 2 })),
    ...stepped("treble", tone("PSTRE ", 10, { step: 2 })),
    balance: tone("PSBAL ", 6, { unit: undefined }),
    balance_left: action(send("PSBAL "), "LEFT", { featured: false }),
    balance_right: action(send("PSBAL "), "RIGHT", { featured: false }),
    sdb: setting("PSSDB ", { label: "SDB", description: "Super Dynamic Bass." }),
    source_direct: setting("PSSDI "),

    auto_standby: range(autoStandby, { min: 0, max: 99, codec: { encode: minutes(2).encode, decode: standbyMinutes } }),
    auto_standby_enabled: toggle(autoStandby, {
      codec: {
        encode: String,
        decode(code: string): Value | undefined {
          const time = standbyMinutes(code);
          return time === undefined ? undefined : time === 0 ? "OFF" : "ON";
        },
      },
      refreshes: ["auto_standby"],
      ...CONFIG,
      featured: false,
      description: "Switches auto standby on without choosing its time.",
    }),
    language: options(at("SSLAN "), {
      English: "ENG",
      German: "DEU",
      French: "FRA",
      Italian: "ITA",
      Spanish: "ESP",
      Dutch: "NER",
      Swedish: "SVE",
      Japanese: "JPN",
      Chinese: "CHI",
      Polish: "POL",
      Russian: "RUS",
    }),
    // 040 and 070 are sent, but 04 and 07 are reported.
    display_brightness: choice(at("SSDIM", "SSDIM?", { reportedAs: (code) => code.replace(/^(0\d)0$/, "$1") }), {
      options: { "100%": "100", "70%": ["070", "07"], "40%": ["040", "04"], "0%": "00" },
    }),
    ...STREAM_FORMAT,
    ...NETWORK_INFORMATION,

    key: keys(send("NS"), { ...BROWSE_KEYS, page_up: "9X", page_down: "9Y" }, REDRAWS),
    ...transport(),
    ...PLAY_MODES,
    ...nowPlaying(SCREEN),
    ...asciiDisplay(SCREEN),
  },
});

import { action, choice, defineModel, keys, reading, type State, status, toggle } from "../../../model/index.js";
import { asked, command, setting } from "../address.js";
import { discPlayer } from "../driver.js";
import { ON_OFF, part } from "../tables/codecs.js";
import { isMoving, isOn, MOVES, OF_TRACK, transport } from "../tables/player.js";

const DIGIT_KEYS = Object.fromEntries(Array.from("0123456789", (digit) => [digit, digit]));

/** The manual prints a small s, but the modules that control systems have for this player send a capital. */
const SEARCH = { spellings: ["PCSLS", "PCSLs"] } as const;

function transportPoll(state: State): number {
  return isMoving(state) ? 2 : 5;
}

export default defineModel({
  id: "denon-dn-500cb",
  vendor: "Denon Professional",
  name: "DN-500CB",
  description: "A CD, USB and Bluetooth player.",
  driver: discPlayer,
  serial: { baud: 115200 },
  notes: {
    cable: "A straight RS-232 cable with a male 9-pin plug at the player. Pin 7 can carry 5 V from the player.",
    setup: ["Set System Setting > Serial Bit Rate to 115200. At the slower rates, not all commands work."],
    behaviour: [
      "In standby the player says nothing, so an open link counts as `online` with `power: OFF`. An unplugged cable looks the same.",
      "The player reports few changes by itself. Power, disc, status and track are polled every 5 seconds, so a change made by hand shows within that time. While it plays, status and track are polled every 2 seconds, and `elapsed` and `remaining` each second.",
      "`tray` cannot be read. It shows the last value that you set. It becomes `closed` once a disc is found, and unknown once a disc is taken out by hand.",
    ],
    unconfirmed: [
      "The manual gives the interval between commands as 30 ms and, a few lines on, as 300 ms. Commands go 35 ms apart, and one that is answered with busy goes again after 300 ms.",
      "The manual lists no status for a stopped disc. `STST` is read as `stopped`, as on related players; any other status appears under its own code.",
      "The player may not acknowledge power-on in standby. It is then asked for up to 10 seconds whether it is on.",
      "The manual prints the search command as `@0PCSLs`, but control systems send `@0PCSLS`. The capital is sent first. If the player refuses it and takes the small letter, that is used from then on. The direction is asked for without a parameter.",
      "Times may have six or seven digits. The last four are minutes and seconds.",
    ],
  },
  properties: {
    power: toggle(setting("PW"), { ...ON_OFF, poll: 5 }),
    ...transport({ media: 5, track: transportPoll }),
    playback: status(asked("ST"), {
      while: isOn,
      poll: (state) => (state("media") === "OFF" ? undefined : transportPoll(state)),
      options: { playing: "PL", paused: "PP", stopped: "ST", fast_forward: "DVFF", rewind: "DVFR", no_media: [] },
    }),
    // The manual prints the answer with a capital I.
    duration: reading(asked("tl", { reports: ["tl", "tI"] }), {
      ...OF_TRACK,
      codec: part(/^(\d{3}[0-5]\d)$/, (code) => Number(code.slice(0, 3)) * 60 + Number(code.slice(3))),
    }),
    fast_forward: action(command("PCSLS", SEARCH), "F", { ...MOVES, icon: "mdi:fast-forward" }),
    rewind: action(command("PCSLS", SEARCH), "R", { ...MOVES, icon: "mdi:rewind" }),
    search_direction: status(asked("PCSLS", { ...SEARCH, reports: SEARCH.spellings }), {
      options: { Forward: "F", Reverse: "R" },
      while: (state) => state("playback") === "fast_forward" || state("playback") === "rewind",
      follows: ["playback"],
      category: "diagnostic",
      featured: false,
    }),
    tray: choice(command("PCDTRY"), {
      options: { open: "OP", closed: "CL" },
      assumed: true,
      while: isOn,
      refreshes: ["media"],
    }),
    mute: toggle(setting("mt"), { ...ON_OFF, while: isOn, poll: 10 }),
    time_mode: choice(setting("PCTMD"), {
      options: { Elapsed: "EL", Remain: "RM", "Total Elapsed": "TL", "Total Remain": "TR" },
      poll: 30,
      category: "config",
      icon: "mdi:timer-outline",
      description: "Which time the display shows.",
    }),
    key: keys(command("PCTKEY"), DIGIT_KEYS, MOVES),
  },
});

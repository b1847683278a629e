import {
  choice,
  defineModel,
  indicator,
  info,
  keys,
  reading,
  type State,
  status,
  toggle,
} from "../../../model/index.js";
import { command, dataBytes, echoed, keyCodes } from "../../shared/byte-commands/address.js";
import { arcam } from "../driver.js";
import { chapterNumber, clockTime, discPlayback, dotted, presence, titleNumber } from "../tables/codecs.js";
import {
  CURSOR,
  DIGITS,
  isOn,
  NO_HEARTBEAT,
  NULL_MODEM,
  POWER_KEYS,
  powerByKeys,
  remote,
  transport,
} from "../tables/common.js";

const KEYS = keyCodes([0x19], {
  ...POWER_KEYS,
  ...DIGITS,
  ...CURSOR,
  back: 0x48,
  home: 0x0b,
  popup_menu: 0x43,
  top_menu: 0x42,
  status: 0x4b,
  // The names that these two keys have on other models.
  menu: 0x43,
  info: 0x4b,
  cancel: 0x3a,
  setup: 0x4a,
  play: 0x35,
  pause: 0x30,
  stop: 0x36,
  next: 0x20,
  previous: 0x21,
  fast_forward: 0x34,
  rewind: 0x32,
  open: 0x2d,
  search: 0x4c,
  random: 0x40,
  repeat: 0x1d,
  a_b: 0x69,
  display: 0x12,
  hdmi: 0x58,
  trim: 0x25,
  angle: 0x49,
  zoom: 0x44,
  mode: 0x4d,
  audio: 0x45,
  pip_audio: 0x6a,
  subtitle: 0x41,
  red: 0x6b,
  green: 0x6c,
  yellow: 0x6d,
  blue: 0x6e,
});

const MEDIA = {
  "Blu-ray": 0x00,
  "DVD-video": 0x01,
  CD: 0x02,
  "Data disc": 0x03,
  "USB media": 0x04,
  "Network media": 0x05,
};
const NO_MEDIA = 0x20;
const POSITION = {
  while: (state: State): boolean => isOn(state) && state("media") !== "OFF",
  belongsTo: ["source_type"],
};
const VERSION = { codec: dotted(2), category: "diagnostic", read: "late", example: "1.0" } as const;

export default defineModel({
  id: "arcam-udp411",
  vendor: "Arcam",
  name: "UDP411",
  description: "Blu-ray and universal disc player.",
  driver: arcam,
  port: 50000,
  serial: { baud: 38400 },
  identifiesAs: ["UDP411"],
  notes: {
    cable: `The network, or RS-232 through ${NULL_MODEM}.`,
    setup: ["Its address is in the Network Settings menu."],
    behaviour: [
      "`power` is written as a remote key, and confirmed by the unit's report.",
      "`tray`, `repeat`, `shuffle` and `display_brightness` each have one key that moves to the next value. The bridge asks for the value, then presses until the wanted one is reported; it stops at a press that changes nothing.",
      "`track` is the chapter on a DVD or Blu-ray, and `disc_title` the title's number.",
      '`playback` shows resume-stop as `stopped`, and the manual\'s "other state" as unknown.',
    ],
    unconfirmed: [
      "The manual's table and example give the chapter's two bytes in different orders. Where the second is 0, the first is the number; otherwise the high byte comes first. Track 256 may therefore read as 1.",
      "That the DISP key steps through the display's brightness.",
      "That the power query, which checks the link after 30 idle seconds, leaves the standby timer alone. The manual names only the heartbeat as resetting it, but on the SA30 any request does.",
      "Commands wait two seconds after power-on; the manual names no start-up time.",
    ],
    omitted: [NO_HEARTBEAT],
  },
  properties: {
    power: powerByKeys(KEYS),
    playback: status(command(0x29, { part: dataBytes(4, 2, 3) }), {
      options: { stopped: "0000", playing: "0100", paused: "0200", fast_forward: "0401", rewind: "0481" },
      codec: discPlayback,
      while: isOn,
    }),
    tray: choice(command(0x29, { part: dataBytes(4, 1), cycleKey: KEYS.open }), {
      options: { closed: 0x01, open: 0x00 },
      closed: true,
    }),
    repeat: choice(command(0x29, { part: { from: 6, to: 7, sizes: [4] }, cycleKey: KEYS.repeat }), {
      options: { off: "0", one: "1", all: "2" },
    }),
    shuffle: toggle(command(0x29, { part: { from: 7, to: 8, sizes: [4] }, cycleKey: KEYS.random }), {
      on: "1",
      off: "0",
    }),
    source_type: status(command(0x2c), { options: { ...MEDIA, "No media": NO_MEDIA }, icon: "mdi:disc-player" }),
    media: indicator(command(0x2c), { codec: presence(NO_MEDIA) }),
    disc_title: reading(command(0x2d, { part: dataBytes(3, 1) }), {
      ...POSITION,
      codec: titleNumber,
      description: "The number of the title on a DVD or Blu-ray.",
    }),
    track: reading(command(0x2d, { part: dataBytes(3, 2, 3) }), { ...POSITION, codec: chapterNumber }),
    elapsed: reading(command(0x28), { ...POSITION, codec: clockTime }),
    ...transport(KEYS),
    key: keys(remote, KEYS),
    display_brightness: choice(command(0x01, { cycleKey: KEYS.display }), {
      options: { Off: 0x00, L1: 0x01, L2: 0x02 },
    }),
    firmware: info(echoed(0x04, 0xf1), VERSION),
    protocol_version: info(echoed(0x04, 0xf0), VERSION),
    microcontroller_version: info(echoed(0x04, 0xf5), VERSION),
  },
});

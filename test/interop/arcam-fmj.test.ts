// arcam-fmj, the library behind Home Assistant's Arcam integration, drives our simulators. Its bytes must be ours.
import { expect, test } from "vitest";
import { loadBuiltIn } from "../../src/drivers/catalogue.js";
import { startRig } from "../support/rig.js";
import { judge } from "./support/judges.js";
import { simulator } from "./support/processes.js";

/** Our names for its settings and options, where they differ by more than spelling. */
const PROPERTIES = {
  decode_mode_2ch: "sound_mode",
  decode_mode_mch: "sound_mode",
  treble_equalization: "treble",
  bass_equalization: "bass",
  sub_stereo_trim: "subwoofer_stereo_trim",
  lipsync_delay: "audio_delay",
  imax_enhanced: "imax",
  room_equalization: "room_eq",
  video_selection: "video_source",
  dolby_pliix_panorama: "plii_panorama",
  inc_volume: "volume_up",
  dec_volume: "volume_down",
};
const OPTIONS = {
  BT: "Bluetooth",
  ARC_ERC: "ARC",
  L1: "Dim",
  L2: "Full",
  OUT_1: "Output 1",
  OUT_2: "Output 2",
  OUT_1_2: "Both",
  STEREO_DOWNMIX: "Stereo",
  MCH_STEREO: "5/7 Ch Stereo",
  DOLBY_PL: "Pro Logic",
  DOLBY_PLII_IIx_MOVIE: "PLIIx Movie",
  DOLBY_PLII_IIx_MUSIC: "PLIIx Music",
  DOLBY_PLII_IIx_GAME: "PLIIx Game",
  DOLBY_D_EX_OR_DTS_ES: "DTS Neural:X",
  DTS_NEO_6_CINEMA: "Neo:6 Cinema",
  DTS_NEO_6_MUSIC: "Neo:6 Music",
  DTS_NEURAL_X: "DTS Neural:X",
  DTS_VIRTUAL_X: "DTS Virtual:X",
  RETURN: "back",
  SKIP_FORWARD: "next",
  SKIP_BACK: "previous",
};
const EARLIER = { dolby_audio: "dolby_volume", MOVIE: "ON", EQ1: "On" };
const LATER = { dolby_audio: "dolby_audio_mode" };
const ONE_NETWORK_INPUT = { NET: "NET/USB", USB: "NET/USB" };

/** Each reason, with the steps that it explains. Any other difference fails the test, and so does one that is gone. */
const HDMI_BY_KEY = {
  "It presses a key; we write 0x4F, which the documents give for all three series.": ["hdmi_output"],
};
const EJECT = { "The receivers have no tray; on the HDA series this key opens the speaker trims.": ["key EJECT"] };
const HDA_ROOM_EQ = {
  "It writes the HDA series' 0x00 and 0x01; the documents of these series say 0xF1 and 0xF2.": [
    "room_equalization",
    "zone2 room_equalization",
  ],
};
const ZONE2_USB = { "The HDA document keeps this key, but has no USB input for it to select.": ["zone2 source USB"] };
const BY_KEY = {
  "It presses keys; we write the commands that the amplifiers' documents give.": [
    "display_brightness",
    "dec_volume",
    "inc_volume",
  ],
};

const UNITS = {
  AVR30: { names: LATER, differences: { ...HDMI_BY_KEY, ...EJECT, ...ZONE2_USB } },
  "SDR-35": { names: LATER, differences: { ...HDMI_BY_KEY, ...EJECT, ...ZONE2_USB } },
  AVR850: { names: EARLIER, differences: { ...HDMI_BY_KEY, ...EJECT, ...HDA_ROOM_EQ } },
  AVR450: {
    names: { ...EARLIER, DOLBY_D_EX_OR_DTS_ES: "Dolby EX/DTS-ES" },
    differences: {
      ...EJECT,
      ...HDA_ROOM_EQ,
      "Its codes for these keys are not the document's, so we have neither.": ["key PAUSE", "key RANDOM"],
      "It presses a key; we write 0x3E, and can read the result.": ["dolby_pliix_panorama"],
    },
  },
  SA30: { names: ONE_NETWORK_INPUT, differences: BY_KEY },
  SA20: {
    names: {},
    differences: {
      ...BY_KEY,
      "It gives the whole SA series the SA30's inputs.": ["source NET", "source USB", "source GAME", "source ARC_ERC"],
    },
  },
  ST60: {
    names: ONE_NETWORK_INPUT,
    differences: { "It presses keys; we write 0x1D, as the document has it.": ["source"] },
  },
  PA720: { names: {}, differences: {} },
};

test.each(Object.entries(UNITS))("the %s", async (unit, { names, differences }) => {
  const { port } = await simulator(unit);
  const { found, steps } = await judge("drive_arcam.py", [port]);
  expect(found).toEqual({ model: unit, power: true, mute: false });
  expect(steps.length).toBeGreaterThanOrEqual(4);

  const rig = await startRig(await loadBuiltIn(unit));
  const explained = Object.values(differences).flat();
  const used = new Set<string>();
  const unexplained = [];
  for (const step of steps) {
    const { zone, setting, value, sent, refused, read = value } = step;
    const property = (zone === 2 ? "zone2_" : "") + (names[setting] ?? PROPERTIES[setting] ?? setting);
    const ours = rig.set(property, names[value] ?? OPTIONS[value] ?? value ?? "PRESS");
    const isReadBack = (names[read] ?? read) === (names[value] ?? value);
    if (ours.status === "confirmed" && ours.wire[0] === sent && !refused && isReadBack) continue;
    const subject = (zone === 2 ? "zone2 " : "") + setting;
    const reason = explained.find((one) => one === subject || one === `${subject} ${value}`);
    if (reason) used.add(reason);
    else unexplained.push({ ...step, ours: ours.wire[0] ?? ours.error });
  }
  expect(unexplained).toEqual([]);
  expect([...used].sort()).toEqual(explained.sort());
});

import { choice, defineModel, keys, toggle } from "../../../model/index.js";
import { command, keyCodes } from "../../shared/byte-commands/address.js";
import * as amplifier from "../tables/amplifier.js";
import { CURSOR, DIGITS, NETWORK_OR_CABLE, NO_HEARTBEAT, POWER_KEYS, remote, transport } from "../tables/common.js";
import { SOURCE_BYTE } from "../tables/sa-inputs.js";
import { awaitsSignal, LEFT_ALONE, SERIES_CHECK, SOURCES, STAYS_AWAKE, seriesModel } from "../tables/series.js";
import { AFTER_TRANSPORT, NETWORK_INPUT, STREAMER, sampleRate } from "../tables/streaming.js";
import { SERIES_ST } from "../units.js";

const KEYS = keyCodes([0x15], {
  ...POWER_KEYS,
  ...DIGITS,
  ...CURSOR,
  back: 0x48,
  menu: 0x42,
  home: 0x4a,
  info: 0x37,

  play: 0x35,
  pause: 0x30,
  next: 0x20,
  previous: 0x21,
  fast_forward: 0x34,
  rewind: 0x32,
  random: 0x40,
  repeat: 0x1d,

  mute: 0x0d,
  mute_on: 0x1a,
  mute_off: 0x78,
  display: 0x3b,
  display_off: 0x1f,
  display_l1: 0x22,
  display_l2: 0x23,

  dig1: 0x5e,
  dig2: 0x62,
  dig3: 0x1b,
  dig4: 0x61,
  net: 0x5c,
  usb: 0x5d,
});

// Outside a menu, the cursor keys are the volume keys, and go by names that `max_volume` knows.
const { up: volume_up, down: volume_down, ...OTHER_KEYS } = KEYS;

export default defineModel({
  ...seriesModel(SERIES_ST, "ST60", undefined),
  description: "Network streamer with a converter and a volume control.",
  serial: { baud: 115200 },
  resting: awaitsSignal,
  notes: {
    cable: NETWORK_OR_CABLE,
    setup: [STAYS_AWAKE],
    behaviour: [
      SERIES_CHECK,
      LEFT_ALONE,
      "`playback` and the track's facts exist only on the NET/USB input. The unit does not push them, so they are polled there.",
      "`fixed_volume` sets the output to full level, past `max_volume`, so it needs `allow_dangerous`.",
    ],
    unconfirmed: [
      SOURCES,
      "Arcam's document calls two keys Navigate Up and Down, and arcam_fmj lists them as the volume keys. Here they are `volume_up` and `volume_down` in `key`, so that `max_volume` binds them.",
    ],
    omitted: [NO_HEARTBEAT],
  },
  properties: {
    ...amplifier.POWER_AND_VOLUME,
    source: choice(command(0x1d, { part: SOURCE_BYTE }), {
      options: { DIG1: 0x01, DIG2: 0x02, DIG3: 0x03, DIG4: 0x04, [NETWORK_INPUT]: 0x05 },
    }),
    input_detect: amplifier.inputDetect(["source", "sample_rate", "playback"]),
    sample_rate: sampleRate(["source", "input_detect"]),
    dac_filter: amplifier.dacFilter(),
    fixed_volume: toggle(command(0x5c), {
      on: 0x01,
      off: 0x00,
      needs: "allow_dangerous",
      category: "config",
      description: "The output is at full level, whatever the volume.",
    }),
    ...STREAMER,
    ...transport(KEYS, AFTER_TRANSPORT),
    key: keys(remote, { ...OTHER_KEYS, volume_up, volume_down }, AFTER_TRANSPORT),
    display_brightness: choice(command(0x01), {
      options: { ...amplifier.BRIGHTNESS, "Dark Mode": 0x03 },
      reportOnly: ["Dark Mode"],
      follows: ["dark_mode"],
    }),
    dark_mode: toggle(command(0x68), { on: 0x01, off: 0x00, category: "config", icon: "mdi:weather-night" }),
    ...amplifier.standbyTimer(),
    ...amplifier.VOLUME_CEILINGS,
    ...amplifier.identity("ST60"),
    ...amplifier.MAINTENANCE,
  },
});

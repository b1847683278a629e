import { choice, defineModel, indicator, info, keys, reading } from "../../../model/index.js";
import { command, echoed } from "../../shared/byte-commands/address.js";
import { driverFor } from "../driver.js";
import * as amplifier from "../tables/amplifier.js";
import { NETWORK_OR_CABLE, NO_HEARTBEAT, ROOM_EQ_NAMES, remote, transport, VERSION } from "../tables/common.js";
import { SA30_INPUTS } from "../tables/sa-inputs.js";
import { SA30_KEYS } from "../tables/sa-keys.js";
import { awaitsSignal, STAYS_AWAKE } from "../tables/series.js";
import { AFTER_TRANSPORT, STREAMER, sampleRate } from "../tables/streaming.js";
import { namesOf, SERIES_SA30 } from "../units.js";

export default defineModel({
  id: "arcam-sa30",
  vendor: "Arcam",
  name: "SA30",
  description: "Integrated amplifier with a network player and room equalisation.",
  driver: driverFor(SERIES_SA30),
  port: 50000,
  serial: { baud: 38400 },
  identifiesAs: namesOf(SERIES_SA30),
  resting: awaitsSignal,
  notes: {
    cable: NETWORK_OR_CABLE,
    setup: [STAYS_AWAKE, "Close other programs that control it over the network: their answers reach every client."],
    behaviour: [
      "Any request restarts the auto-standby timer. While the unit is on and `input_detect` is not `ON`, the bridge sends nothing of its own accord, so temperatures stand still and a dead link shows only through TCP keep-alive. `poll_interval` makes it poll all the same, and the unit then stays on.",
      "`playback` and the track's facts exist only on the NET/USB input. The unit does not push them, so they are polled there.",
      "`max_volume` binds `volume` and `processor_mode_volume`. It cannot bind the input that `processor_mode_input` names, which plays at a fixed gain whatever the volume. The log warns when a device with a limit has such an input. `maximum_volume` is the unit's own ceiling, and a volume above it ends as `failed`.",
      "If the unit names itself as one of Arcam's receivers, where the same codes do other things, remote keys are `rejected`.",
      "`room_eq` is `Off` also while no curve has been calculated.",
    ],
    unconfirmed: [
      "Whether the unit pushes `input_detect`. If it does not, a signal that returns is noticed only with the next change of input or sample rate, or with `get/input_detect`.",
      "Mute follows the manual's table, 0x00 for muted and 0x01 for unmuted, and not its example's 0x02.",
      "`room_eq` follows the table, 0x01 for the first curve, and not the example's 0xF1.",
      "Versions are read with or without the echoed selector, and text as UTF-8.",
      "Commands wait two seconds after power-on; the manual names no start-up time.",
    ],
    omitted: [
      NO_HEARTBEAT,
      "The toggle values of power and mute (0x02): `toggle` sends the opposite state, which is safe to repeat, and `key` has `standby` and `mute`.",
    ],
  },
  properties: {
    ...amplifier.POWER_AND_VOLUME,
    ...SA30_INPUTS,
    ...amplifier.BALANCE,
    sample_rate: sampleRate(["source", "input_detect"]),
    room_eq: choice(command(0x37), {
      options: {
        Off: [0x00, 0x0a],
        "EQ 1": 0x01,
        "EQ 2": 0x02,
        "EQ 3": 0x03,
        "EQ 4": 0x04,
        "EQ 5": 0x05,
        "EQ 6": 0x06,
      },
      follows: ["source"],
      icon: "mdi:equalizer",
    }),
    room_eq_names: ROOM_EQ_NAMES,
    dac_filter: amplifier.dacFilter(),
    ...amplifier.HEADPHONE_SWITCHES,

    ...STREAMER,
    ...transport(SA30_KEYS, AFTER_TRANSPORT),
    key: keys(remote, SA30_KEYS, AFTER_TRANSPORT),

    display_brightness: choice(command(0x01), { options: amplifier.BRIGHTNESS }),
    ...amplifier.standbyTimer(),
    ...amplifier.VOLUME_CEILINGS,

    dc_offset: indicator(command(0x51), amplifier.FAULT),
    short_circuit: indicator(command(0x52), amplifier.FAULT),
    lifter_temperature: reading(command(0x56), amplifier.TEMPERATURE),
    output_temperature: reading(command(0x57), amplifier.TEMPERATURE),
    ...amplifier.identity("SA30"),
    arc_version: info(echoed(0x04, 0xf2), { ...VERSION, featured: false }),
    arc_rx_version: info(echoed(0x04, 0xf3), { ...VERSION, featured: false }),
    ...amplifier.MAINTENANCE,
  },
});

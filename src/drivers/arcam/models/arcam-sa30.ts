import {
  action,
  choice,
  defineModel,
  indicator,
  info,
  integer,
  keys,
  listing,
  numberChoice,
  range,
  reading,
  toggle,
  volume,
} from "../../../model/index.js";
import { command, echoed, order } from "../../shared/byte-commands/address.js";
import { SA30_NAMES } from "../detect.js";
import { arcam } from "../driver.js";
import { dotted, eqNames, signAndMagnitude } from "../tables/codecs.js";
import { factoryReset, isOn, NO_HEARTBEAT, NULL_MODEM, remote, transport } from "../tables/common.js";
import { SA30_INPUTS } from "../tables/sa30-inputs.js";
import { SA30_KEYS } from "../tables/sa30-keys.js";
import { SA30_NETWORK, SA30_SAMPLE_RATES } from "../tables/sa30-network.js";

const CEILING = { min: 0, max: 99, category: "config" } as const;
const FAULT = { on: 0x01, off: 0x00, category: "diagnostic", deviceClass: "problem", poll: 60 } as const;
const TEMPERATURE = { unit: "°C", category: "diagnostic", deviceClass: "temperature", while: isOn, poll: 60 } as const;
const VERSION = { codec: dotted(2), category: "diagnostic", read: "late", example: "1.2" } as const;

export default defineModel({
  id: "arcam-sa30",
  vendor: "Arcam",
  name: "SA30",
  description: "Integrated amplifier with a network player and room equalisation.",
  driver: arcam,
  port: 50000,
  serial: { baud: 38400 },
  identifiesAs: SA30_NAMES,
  // Any request restarts its standby timer.
  resting: (state) => state("power") === "ON" && state("input_detect") !== "ON",
  notes: {
    cable: `The network, or RS-232 through ${NULL_MODEM}.`,
    setup: [
      "If the unit goes offline in standby, choose the setting in its menu that keeps the network or RS-232 port awake.",
      "Close other programs that control it over the network: their answers reach every client.",
    ],
    behaviour: [
      "Any request restarts the auto-standby timer. While the unit is on and `input_detect` is not `ON`, the bridge sends nothing of its own accord, so temperatures stand still and a dead link shows only through TCP keep-alive. `poll_interval` makes it poll all the same, and the unit then stays on.",
      "`playback` and the track's facts exist only on the NET/USB input. The unit does not push them, so they are polled there.",
      "`max_volume` binds `volume` and `processor_mode_volume`. It cannot bind a fixed gain that is already stored in the unit. `maximum_volume` is the unit's own ceiling, and a volume above it ends as `failed`.",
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
      "The AMX query, which units can leave unanswered. `model` says the same, and an AMX line that arrives is checked against the configuration.",
    ],
  },
  properties: {
    power: toggle(command(0x00), { on: 0x01, off: 0x00 }),
    volume: volume(command(0x0d), { min: 0, max: 99 }),
    volume_up: action(order(0x0d), 0xf1),
    volume_down: action(order(0x0d), 0xf2),
    // The manual's example shows 0x02, which its own table contradicts.
    mute: toggle(command(0x0e), { on: 0x00, off: 0x01 }),
    ...SA30_INPUTS,
    balance: range(command(0x3b), { min: -12, max: 12, unit: "dB", codec: signAndMagnitude }),
    balance_left: action(order(0x3b), 0xf2, { featured: false }),
    balance_right: action(order(0x3b), 0xf1, { featured: false }),
    sample_rate: reading(command(0x44), { codec: SA30_SAMPLE_RATES, while: isOn, follows: ["source", "input_detect"] }),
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
    room_eq_names: listing(command(0x34), {
      codec: eqNames,
      category: "diagnostic",
      read: "late",
      description: "The names of the stored room curves, from EQ 1 on.",
    }),
    dac_filter: choice(command(0x61), {
      options: {
        "Linear Phase Fast Roll Off": 0x00,
        "Linear Phase Slow Roll Off": 0x01,
        "Minimum Phase Fast Roll Off": 0x02,
        "Minimum Phase Slow Roll Off": 0x03,
        "Brick Wall": 0x04,
        "Corrected Phase Fast Roll Off": 0x05,
        Apodizing: 0x06,
      },
      category: "config",
    }),
    headphones: indicator(command(0x02), { on: 0x01, off: 0x00, deviceClass: "plug", icon: "mdi:headphones" }),
    headphone_override: toggle(command(0x1f), {
      on: 0x01,
      off: 0x00,
      category: "config",
      description: "The speakers play even while headphones are connected.",
    }),

    ...SA30_NETWORK,
    ...transport(SA30_KEYS, { refreshes: ["playback", "title"] }),
    key: keys(remote, SA30_KEYS, { refreshes: ["playback", "title"] }),

    display_brightness: choice(command(0x01), { options: { Off: 0x00, Dim: 0x01, Full: 0x02 } }),
    auto_standby: numberChoice(command(0x58), {
      codes: [0, 20, 30, 60, 120, 240].map((minutes, code) => [minutes, code]),
      description: "The time without a signal after which the unit goes to standby.",
    }),
    timeout_counter: reading(command(0x55), {
      codec: integer({ bytes: 2 }),
      unit: "min",
      read: "on_request",
      category: "diagnostic",
      featured: false,
      description: "The time left until auto standby; read only on request, since asking keeps the unit awake.",
    }),
    maximum_turn_on_volume: range(command(0x65), CEILING),
    maximum_volume: range(command(0x66), { ...CEILING, description: "The unit's own limit on its volume." }),
    maximum_streaming_volume: range(command(0x67), CEILING),

    dc_offset: indicator(command(0x51), FAULT),
    short_circuit: indicator(command(0x52), FAULT),
    lifter_temperature: reading(command(0x56), TEMPERATURE),
    output_temperature: reading(command(0x57), TEMPERATURE),
    model: info(command(0x5e), { category: "diagnostic", inStandby: true, featured: false, example: "SA30" }),
    firmware: info(echoed(0x04, 0xf0), VERSION),
    arc_version: info(echoed(0x04, 0xf2), { ...VERSION, featured: false }),
    arc_rx_version: info(echoed(0x04, 0xf3), { ...VERSION, featured: false }),
    // The burst holds unlabelled answers, which must have gone by before the next query.
    system_status: action(order(0x5d, { pause: 1000 }), 0xf0, {
      category: "diagnostic",
      featured: false,
      description: "Makes the unit report most of its state in one burst.",
    }),
    // The data spells REBOOT.
    reboot: action(order(0x26, { restarts: true, pause: 2000 }), "5245424F4F54", {
      category: "config",
      deviceClass: "restart",
      featured: false,
    }),
    factory_reset: factoryReset(),
  },
});

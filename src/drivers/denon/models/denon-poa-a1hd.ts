import { action, choice, defineModel, indicator, lookup, status, toggle } from "../../../model/index.js";
import { at, send } from "../address.js";
import { denon } from "../driver.js";
import { options, SILENT_REFUSAL, type Table } from "../tables/common.js";

/** In the order in which the unit answers. */
const CHANNELS = ["L1", "L2", "L3", "L4", "L5", "R5", "R4", "R3", "R2", "R1"];
const PAIRS = ["L12", "L34", "LR5", "R34", "R12"];

const inputs: Table = Object.fromEntries(
  CHANNELS.map((channel) => [
    `input_${channel.toLowerCase()}`,
    choice(at(`PAIN${channel}`, "PAIN?", { queryAlone: `PAIN${channel}?` }), {
      options: { RCA: "RCA", XLR: "XLR", Off: "OFF" },
      icon: "mdi:import",
    }),
  ]),
);

const amplifiers: Table = Object.fromEntries(
  PAIRS.map((pair) => [
    `amp_${pair.toLowerCase()}`,
    options(
      at(`PAAMP${pair}`, "PAAMP?", { queryAlone: `PAAMP${pair}?` }),
      { NRM: "NRM", BAP: "BAP", BTL: "BTL" },
      {
        label: `Amp ${pair}`,
        refreshes: ["input_l1"],
        description: "This pair of channels: normal (NRM), bi-amped (BAP) or bridged (BTL).",
      },
    ),
  ]),
);

/** The meters' reports share one prefix: L5 and R5 are the centre meter's, whatever their letter says. */
function meter(side: string, letter: string, channels: readonly string[]): Table {
  const shown = { ...Object.fromEntries(channels.map((channel) => [channel, channel])), Off: `${letter}NONE` };
  return {
    [`meter_${side}`]: status(at("PAMT", "PAMT?", { queryAlone: `PAMT${letter}?` }), {
      options: shown,
      closed: true,
      icon: "mdi:gauge",
      description: "The channel that this meter shows.",
    }),
    [`meter_${side}_next`]: action(send("PAMT"), `${letter}CHG`, { icon: "mdi:gauge" }),
  };
}

export default defineModel({
  id: "denon-poa-a1hd",
  vendor: "Denon",
  name: "POA-A1HD",
  description: "Power amplifier with ten channels.",
  driver: denon,
  serial: { baud: 9600 },
  events: ["protection"],
  notes: {
    cable: "RS-232 through a straight cable to the female DB-9 socket: pins 2, 3 and 5.",
    setup: ["Set the CONTROL switch to EXTERNAL before switching the amplifier on."],
    behaviour: [
      "Set a pair's `amp_` mode before its inputs. The inputs are read again after each change of mode.",
      "When the protection circuit trips, `protection` goes on and a `protection` event is raised. The unit reports this in place of its power, so `power` is then unknown.",
      "A meter's channel cannot be chosen directly: its `_next` action moves it on.",
      SILENT_REFUSAL,
    ],
    unconfirmed: [
      "The manual's examples for `INR5RCA` and `INR5XLR` show channel L2. The commands follow the pattern of the other channels.",
      "The manual gives no pauses. Those of Denon's receivers are kept: 50 ms between commands, and 1 s after power-on.",
    ],
  },
  properties: {
    power: toggle(at("PAPW"), {
      codec: lookup([
        ["ON", "ON"],
        ["OFF", "STBY"],
        [null, "PROTECT"],
      ]),
    }),
    protection: indicator(at("PAPW", "PAPW?", { event: "protection" }), {
      on: "PROTECT",
      off: ["ON", "STBY"],
      deviceClass: "problem",
      inStandby: true,
    }),
    ...amplifiers,
    ...inputs,
    meter: toggle(at("PAMT", "PAMT?", { queryAlone: "PAMTO?" }), { icon: "mdi:gauge" }),
    ...meter("left", "L", ["L1", "L2", "L3", "L4"]),
    ...meter("center", "C", ["L5", "R5"]),
    ...meter("right", "R", ["R1", "R2", "R3", "R4"]),
  },
});

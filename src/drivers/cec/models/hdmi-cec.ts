import {
  action,
  choice,
  defineModel,
  InvalidValue,
  info,
  inGroup,
  parseText,
  quote,
  structured,
} from "../../../model/index.js";
import { OWN_TYPES } from "../adapters/adapter.js";
import { at, type CecAddress } from "../address.js";
import { largestStep, USUAL_LARGEST_STEP } from "../commands/volume.js";
import { cec } from "../driver.js";
import { EVENTS } from "../listener.js";
import { BROADCAST, BUS_UNITS, placeOf, type UnitType } from "../protocol/addresses.js";
import { parseMessage } from "../protocol/frames.js";
import { audio, withLargestStep } from "../tables/audio.js";
import { checkedBy } from "../tables/codecs.js";
import { type Block, common, menu } from "../tables/common.js";
import { deck, recorder } from "../tables/deck.js";
import { tuner } from "../tables/tuner.js";
import { tv } from "../tables/tv.js";

const BLOCKS: Readonly<Record<UnitType, readonly ((logical: number) => Block)[]>> = {
  tv: [common, tv],
  audio: [common, audio, menu],
  playback: [common, deck, menu],
  recorder: [common, deck, recorder, tuner, menu],
  tuner: [common, tuner, menu],
  other: [common, menu],
};

const units: Block = Object.fromEntries(
  BUS_UNITS.flatMap(({ logical, prefix, type }) =>
    BLOCKS[type].flatMap((block) => Object.entries(inGroup(prefix, block(logical)))),
  ),
);

function parseOwnPlace(text: string): string {
  const place = placeOf(text);
  if (place && place !== "0.0.0.0") return place;
  throw new InvalidValue(`${quote(text)} is not the address of an HDMI input; write 2.0.0.0 for the TV's HDMI 2.`);
}

export default defineModel<CecAddress>({
  id: "hdmi-cec",
  vendor: "HDMI",
  name: "CEC bus",
  description:
    "The TV and every other unit on an HDMI-CEC bus, through a Pulse-Eight USB adapter or a Linux /dev/cec device. Each unit appears by itself, under the prefix of its logical address.",
  driver: cec,
  serial: { baud: 38400 },
  options: {
    physical_address: {
      type: "text",
      parse: parseOwnPlace,
      description:
        "The input that the adapter is plugged into: 2.0.0.0 for the TV's HDMI 2, 1.3.0.0 for input 3 of a receiver on HDMI 1. When absent, it comes from the kernel or the display's EDID.",
    },
    device_type: {
      type: "text",
      choices: OWN_TYPES,
      default: "recorder",
      description: "What the bridge calls itself. Few homes have a recorder, so that takes no address from a player.",
    },
    osd_name: {
      type: "text",
      default: "av2mqtt",
      parse: (name) => parseText({ type: "text", maxLength: 14 }, name),
      description: "The bridge's name in the TV's menus, of up to 14 ASCII characters.",
    },
    volume_step: {
      type: "number",
      default: USUAL_LARGEST_STEP,
      description: "The most percent that one volume key moves the audio system. max_volume counts each key as this.",
    },
  },
  adapt: (table, options) => withLargestStep(table, largestStep(options)),
  simulatorOptions: { physical_address: "2.0.0.0" },
  groups: Object.fromEntries(BUS_UNITS.map(({ prefix, label }) => [prefix, { label, appears: true, ownDevice: true }])),
  events: EVENTS,
  notes: {
    cable:
      "A Pulse-Eight USB-CEC adapter in any HDMI input, as a serial port or behind a serial device server; or an HDMI output that Linux shows as /dev/cec0, such as a Raspberry Pi's. [The HDMI-CEC manual](../hdmi-cec.md) has the details.",
    setup: [
      "Switch CEC on in each unit. Makers call it Anynet+, BRAVIA Sync, SimpLink, VIERA Link, EasyLink or HDMI Control.",
      "Stop any other program that uses the adapter, such as Kodi or cec-client.",
    ],
    behaviour: [
      "A unit may acknowledge a message and still ignore it, so power, mute, volume and the input are published only as units report them.",
      "A TV in standby is never polled. It is asked when a message on the bus suggests that it has woken.",
      "When a unit stops answering on the bus, its `present` becomes `OFF` and its `power` unknown. It keeps its Home Assistant entities.",
      "CEC has only volume keys, so `audio_volume` is set by pressing them. It ends on the value that you asked for, or on the nearest step below it.",
      "`max_volume` assumes that a volume-up key adds `volume_step`. It allows that key on units other than the audio system only while `audio_system_audio` is `ON`, since the TV's own volume cannot be read.",
    ],
    unconfirmed: [
      "The makers' quirks follow public reports, and differ between models.",
      "An external timer is sent with both the plug and the physical address, the unused one as zero.",
      "An input without a CEC unit is selected with an Active Source on its behalf, which most TVs are said to follow.",
    ],
    omitted: [
      "Set Audio Rate has no property, because it lapses unless it is repeated every two seconds. Record TV Screen, Set Menu Language and the ARC messages are meant to be sent by a recorder, a TV or an amplifier. You can send all of these, and vendor commands, with `message`.",
      "LG's wake-up for its players has to come from the TV's address. On a Pulse-Eight adapter, `raw` can send it.",
      "The Pulse-Eight adapter's stored settings and bootloader are left alone.",
    ],
  },
  properties: {
    active_source: choice(at(BROADCAST, { ask: "85", method: "route" }), {
      options: Object.fromEntries([0, 1, 2, 3, 4].map((port) => [`${port}.0.0.0`, `${port}000`])),
      unlisted: placeOf,
      // The answer to the question would wake some TVs.
      while: (state) => state("tv_power") === "ON",
      follows: ["tv_power_status"],
      icon: "mdi:import",
      featured: true,
      description: "The physical address of what the TV shows; 0.0.0.0 is the TV itself. Any address can be set.",
    }),
    standby_all: action(at(BROADCAST, { set: "36" }), "", {
      icon: "mdi:power-sleep",
      description: "Tells every unit to go to standby.",
    }),
    scan: action(at(BROADCAST, { method: "scan" }), "", {
      category: "diagnostic",
      icon: "mdi:magnify",
      description: "Polls every address, for units that have joined without announcing themselves.",
    }),
    message: structured(at(BROADCAST, { method: "message" }), {
      parse: checkedBy(parseMessage),
      example: { message: "give_osd_name", to: "playback1" },
      stateless: true,
      needs: "allow_raw",
      description: "Sends any message by its name, past every check.",
    }),
    logical_address: info(at(BROADCAST), {
      category: "diagnostic",
      description: "The address that the bridge has claimed.",
    }),
    physical_address: info(at(BROADCAST), {
      category: "diagnostic",
      icon: "mdi:hdmi-port",
      description: "The input that the bridge says it is on.",
    }),
    firmware: info(at(BROADCAST), { description: "The firmware version of a Pulse-Eight adapter." }),
    ...units,
  },
});

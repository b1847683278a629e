import { type ModelDefinition, type ModelOption, parseText } from "../../../model/index.js";
import type { PacketAddress } from "../address.js";
import { mixer } from "../driver.js";
import { channelGroups, channels } from "./channels.js";
import { schedules } from "./schedules.js";
import { system } from "./system.js";

function passwordOption(description: string): ModelOption {
  const parse = (text: string): string => parseText({ type: "text", charset: "latin1", maxLength: 64 }, text);
  return { type: "text", secret: true, description, parse };
}

const settings = { ...channels, ...system };

/** The DN-500MX, to which the DN-500MXA adds an amplifier. */
export const zoneMixer = {
  vendor: "Denon Professional",
  driver: mixer,
  serial: { baud: 9600 },
  // The manual's 30 ms is too short for a network.
  networkTiming: { timeout: 500 },
  options: {
    password: passwordOption("The administrator's password. System, schedule and installation settings need it."),
    operator_password: passwordOption("The operator's password, if the mixer has one and `password` is not given."),
    meters: { type: "boolean", default: false, description: "Reads the signal lights of all channels each second." },
  },
  simulatorOptions: { password: "admin" },
  groups: channelGroups,
  events: ["repeater"],
  notes: {
    cable:
      "A straight RS-232 cable with a male 9-pin plug at the mixer, or Ethernet. Pin 7 of the serial port can carry 5 V from the mixer.",
    setup: [
      "The manual gives no TCP port, so `connection` must name the mixer's IP control port: `tcp://192.0.2.20:<port>`.",
      "The serial port runs at 9600 or 38400 baud, as set in System Setting > Serial Bit Rate. For 38400, set `serial: { baud: 38400 }`.",
      "The mixer takes one user at a time. The bridge logs in on each connection, and logs out when it closes one.",
    ],
    behaviour: [
      "While its menu is open, the mixer acknowledges commands and ignores them. Each setting is therefore read back, and the command fails as `refused` if the setting has not changed. A command that cannot be read back has the result `sent`.",
      "After connecting, it takes about 20 seconds to read every setting. Each zone's volume, mute and source come within the first 2 seconds, and commands work from the start.",
      "Levels are in dB from -89 to 10, and -89.5 is silence. `max_volume` limits each zone's master, source, mic and priority levels and each input's level in a zone, in schedules too. It does not limit EQ, source gain or dynamics gain.",
      "A zone's sources go by the names that they have in the mixer. `Source 1` to `Source 4` and `AUX` always work too, and a schedule takes only these.",
      "A schedule has a `number`, a `time`, the properties to `set`, and either `days` or a `date`. `*` stands for every hour (`*:30`, with `days` only), every year (`*-12-24`) or every month (`*-*-01`).",
      "Packets from the repeater port arrive as `repeater` events, with a list of `commands`.",
      "The time-out is the manual's 30 ms on a serial link, and 500 ms on a network.",
    ],
    unconfirmed: [
      "The manual gives no range for levels, gains, frequencies, Q, thresholds, attenuation, names or passwords. The range of levels, and `Inf` for silence, are those of a client for the DN-508MXA; the others are wide guesses, and the mixer may refuse or round a value within them.",
      "The control codes for source gain, master level, mono/stereo and the low EQ band are missing from the manual, and are taken from its status requests.",
      "The manual lists no status request for the priority volumes or the RS-422 rate. They are asked for all the same, and stay unknown if the mixer refuses.",
      "A schedule is asked for with `@0?PXSd`, which the manual prints without the `?`. A dated one is written as `YYMMDDhhmm`, and its commands start with `PX`, where the manual's example has `MX`. Deletion is `@0PXSdDL` and the number.",
      "The manual calls `mute_mode` only Mute, with the values Music and All. It is taken as what the system mute acts on, not as a mute itself.",
      "The signal lights are asked for on channel 1, and the answer is read as those of all channels.",
    ],
    omitted: [
      "Firmware update (`UT`): the mixer takes all that follows it as the firmware image, so a mistake could leave it unusable.",
      "Login (`LIAD`, `LIOP`) and logout (`LO`): the bridge sends them itself, with `password` or `operator_password`.",
    ],
  },
  properties: { ...settings, ...schedules(settings) },
} satisfies Omit<ModelDefinition<PacketAddress>, "id" | "name">;

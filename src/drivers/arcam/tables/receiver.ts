import {
  defineModel,
  hasState,
  inGroup,
  keys,
  type Model,
  type ModelNotes,
  type Properties,
  type State,
  type UnitName,
} from "../../../model/index.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import { NO_SIGNAL } from "../signal.js";
import type { Series } from "../units.js";
import { NETWORK_OR_CABLE, NO_HEARTBEAT, remote } from "./common.js";
import { mainKeys } from "./receiver-keys.js";
import { player } from "./receiver-media.js";
import { type Receiver, receiverOf } from "./receiver-series.js";
import { soundSettings, systemSettings, videoSettings } from "./receiver-settings.js";
import { incomingSignal, soundModes } from "./receiver-signal.js";
import { zoneOf } from "./receiver-zone.js";
import { SERIES_CHECK, SOURCES, seriesModel } from "./series.js";
import { AFTER_TRANSPORT } from "./streaming.js";

type Table = Properties<ByteAddress>;

/** While the other zone is on, the unit as a whole does not wake, so a zone is read when its own power changes. */
function following(power: string, table: Table): Table {
  const entries = Object.entries(table).map(([name, property]) => {
    const isRead = hasState(property) && name !== "power" && property.read !== "late" && name !== "model";
    return [name, isRead ? { ...property, follows: [...(property.follows ?? []), power] } : property];
  });
  return Object.fromEntries(entries);
}

function isAwake(state: State): boolean {
  return state("power") !== "OFF" || state("zone2_power") === "ON";
}

function isIdle(state: State): boolean {
  return state("audio_format") === NO_SIGNAL && state("zone2_power") !== "ON";
}

function notesFor({ is450, isHda }: Receiver): ModelNotes {
  const only = (condition: boolean, ...notes: string[]): string[] => (condition ? notes : []);
  return {
    cable: NETWORK_OR_CABLE,
    setup: [
      "Control is off when the unit leaves the factory. In General Setup, set Control to IP or to RS232.",
      isHda
        ? "To switch it on over the network, turn HDMI Bypass & IP on, and set Standby Mode to Manual."
        : "Its network port is off in standby, so only RS-232 can switch it on.",
    ],
    behaviour: [
      SERIES_CHECK,
      "Power, mute, the input, the sound mode, direct mode and brightness are set with the remote's keys, and confirmed by the unit's report.",
      ...only(
        !is450,
        "Dirac Live may need the port to itself. Switch [`release_link`](../topics.md#releasing-a-link) on while you use it.",
      ),
      "While the setup menu is open, the unit refuses many commands.",
      "`playback` and `title` are those of the main zone's network input, and are polled there.",
      `While \`audio_format\` is ${NO_SIGNAL} and zone 2 is off, the bridge sends nothing of its own accord, so that the unit can go to standby.`,
      ...only(
        isHda,
        "An SDR-35 does not push its signal or its sound mode, so the JBL Synthesis models and `arcam-hda-series` poll them every 10 seconds, with or without a signal.",
        "An SDR-35 obeys keys without echoing them. On such a unit, `key` and the transport actions end as `sent`.",
      ),
    ],
    unconfirmed: [
      SOURCES,
      "Whether a request restarts the standby timer, as it does on the SA30.",
      "`sound_mode` is the two-channel mode while the signal has at most two full-range channels, and otherwise the multichannel one.",
      "Zone 2 has the settings for which arcam_fmj addresses it.",
      ...only(isHda, "That the AVR11 lacks zone 2, and the code of Logic 16, rest on one source each."),
      ...only(
        !isHda,
        "`room_eq` and `playback` follow Arcam's document; arcam_fmj uses the HDA series' codes for them.",
      ),
    ],
    omitted: [
      NO_HEARTBEAT,
      "The list of tuner presets (0x1B), the output resolution (0x13), and the player's state in zone 2.",
      ...only(isHda, "The pages of the setup menu (0x27 to 0x33), such as speaker sizes and distances."),
      ...only(is450, "The video input type (0x0C), and the transport keys, on whose codes the sources disagree."),
    ],
  };
}

/** The table of a series of receivers. */
export function receivers(series: Series, name: string, description: string): (unit?: UnitName) => Model<ByteAddress> {
  return (unit) => {
    const receiver = receiverOf(series, unit);
    const head = seriesModel(series, name, unit);
    const main: Table = {
      ...zoneOf(receiver, 1),
      ...incomingSignal(receiver),
      ...soundModes(receiver),
      ...soundSettings(receiver),
      ...videoSettings(receiver),
      ...player(receiver),
      key: keys(remote, mainKeys(receiver), AFTER_TRANSPORT),
      ...systemSettings(receiver, head.identifiesAs?.[0] ?? name),
    };
    const zone2 = (): Table => inGroup("zone2", following("zone2_power", zoneOf(receiver, 2)));
    return defineModel({
      ...head,
      description,
      awake: isAwake,
      ...(!receiver.isJbl && { resting: isIdle }),
      notes: notesFor(receiver),
      properties: receiver.hasZone2 ? { ...following("power", main), ...zone2() } : main,
    });
  };
}

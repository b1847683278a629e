import type { ModelNotes } from "../../../model/index.js";
import type { Series } from "./avr-series.js";
import { SCALE_CHECK, SILENT_REFUSAL } from "./common.js";

const NETWORK = "Ethernet, TCP port 23.";
const SERIAL = "Or RS-232 through a straight cable to the female DB-9 socket: pins 2, 3 and 5.";

const BY_MODEL: Readonly<Record<Series, readonly string[]>> = {
  1200: [
    "`DVD` is the input marked DVD/Blu-ray.",
    "Only the North American version has `Pure Direct` and `remote_maintenance`.",
  ],
  2200: [],
  3200: ["The manual does not list the choice of HDMI output (`VSMONI`) for this model, so it has no `hdmi_output`."],
  4200: ["The Auro modes and settings, `level_shl` and `level_shr` need the Auro-3D upgrade."],
};

export const NETWORK_CONTROL =
  "Set Network > Network Control to Always On. Otherwise the receiver leaves the network in standby, and cannot be switched on.";

export const RECEIVER_BEHAVIOUR = [
  "`power` is the main zone. `system_power` is on while any zone is, and switching it off puts them all in standby.",
  SCALE_CHECK,
  SILENT_REFUSAL,
  "The receiver hears nothing while it changes its sound mode. After a command that can change the mode, such as a new input, the next one waits until the receiver listens again, for 5 s at most.",
  "Many settings exist only for some sound modes, signals or speaker layouts. They stay unknown until the receiver reports them.",
  "`sound_mode` holds what can be requested, and `sound_mode_detail` what the receiver reported. Every Dolby decoder and the Dolby upmixer count as `Dolby Digital`; every DTS decoder and Neural:X count as `DTS Surround`.",
  "Inputs that are renamed or hidden in the receiver's menu are renamed or hidden in every list of sources. The usual names still work in commands. An input that the receiver lists and this page lacks joins them.",
];

export function receiverNotes(series: Series): ModelNotes {
  return {
    cable: series >= 3200 ? `${NETWORK} ${SERIAL}` : NETWORK,
    setup: [NETWORK_CONTROL, "The receiver takes one TCP client. Disconnect any other controller from port 23."],
    behaviour: [
      ...RECEIVER_BEHAVIOUR,
      "Title, artist and album come from the display lines, which are read every 5 s while a zone plays a network source. They do not show whether the player is paused, so there is no `playback`.",
      "Zones take whole volume steps, although the manual gives them half steps.",
      "`Pandora` and `SiriusXM` exist in North America only.",
      ...BY_MODEL[series],
    ],
    unconfirmed: [
      "`source_labels`, `source_visibility`, `sound_mode_group`, `audio_format`, `sample_rate`, `network_name` and `firmware` are not in the manual. They follow other people's captures from related receivers.",
      "The manual gives no limits for the tuner's bands. The ranges cover every region, and the receiver decides.",
      "Network presets go by their numbers in the protocol, 0 to 35. The manual's list of names counts them from 1.",
    ],
    omitted: [
      "Commands that the manual lists for none of the four models: HD Radio (`TFHD`, `TPHD`, `TMHD`, `HD?`), `CVTS`, `VSVST`, `PVHUE`, `PSPHG`, `PSBSC`, `PSDEH`, `PSLFL`, `PSPAN`, `PSDIM`, `PSCEN`, `PSCEI`, `PSCEG`, `PSEFF ON` and `OFF`, setting `PSMODE:`, and other models' sources and sound modes.",
      "The `SR` report of the record-select mode, which no command of this manual enters.",
      "`MVMAX`, which on some receivers drifts with the volume instead of giving its limit.",
    ],
  };
}

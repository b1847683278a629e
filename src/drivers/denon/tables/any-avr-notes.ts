import type { ModelNotes } from "../../../model/index.js";
import type { Vendor } from "./any-avr-settings.js";
import { NETWORK_CONTROL, RECEIVER_BEHAVIOUR } from "./avr-notes.js";
import { LEARNS } from "./features.js";

const MARANTZ = {
  behaviour: ["Smart Select is `quick_select`, and M-DAX is `restorer`."],
  unconfirmed: ["Sources differ on the medium setting of M-DAX. `MID` is sent, and `MED` is understood too."],
};

export function anyReceiverNotes(vendor: Vendor): ModelNotes {
  const own = vendor === "Marantz" ? MARANTZ : { behaviour: [], unconfirmed: [] };
  return {
    cable:
      "Ethernet, TCP port 23. Or, where the receiver has the socket, RS-232 through a straight cable: pins 2, 3 and 5.",
    setup: [
      NETWORK_CONTROL,
      "A receiver without HEOS takes one TCP client. Disconnect any other controller from port 23.",
      "On the S series, zone 2 exists only once Amp Assign gives it an amplifier.",
    ],
    behaviour: [
      LEARNS,
      "At each connection the receiver is asked for its name, firmware, zones, inputs, sound modes, channels and presets. One that cannot list its inputs or modes shows each when it is first selected. To list an input from the start, name it under `sources`, as in `sources: { DVD: true }`.",
      "A receiver with HEOS, which is any from about 2017 on, does not say here what it is playing. It has no `title`, `play` or `pause`; add a second device with the model [`heos`](heos.md) for those. Older receivers give them through their display lines, which are read every 5 s on a network source.",
      ...RECEIVER_BEHAVIOUR,
      "After switching the receiver on, the next command waits until it answers, for 5 s at most.",
      ...own.behaviour,
    ],
    unconfirmed: [
      "Whatever Denon's manual of 2015 lacks follows other projects' code and owners' captures.",
      "The list of units is inferred from those sources and from the makers' naming of each series. A name on it only selects this table.",
      "No source gives the range of `PSBSC`; it is assumed.",
      "Receivers until about 2011 report silence as 99, which is shown as 0. Setting 0 on them gives -80 dB and not silence, and their zones take no volume below 10.",
      "Their tuner presets A1 to G8 are shown as 1 to 56. A number can be selected once the receiver has reported a preset, and cannot be stored.",
      "The receiver's list of inputs lacks Bluetooth, so that is listed wherever `Online Music` is.",
      ...own.unconfirmed,
    ],
    omitted: [
      "The power-on volume, which `max_volume` could not bind.",
      "Speaker sizes, distances and crossovers, HD Radio and DAB tuning, the Pro Logic settings, and raw remote codes.",
      "`MVMAX`, which drifts with the volume. `volume_limit` is the owner's limit.",
    ],
  };
}

import type { ModelNotes } from "../../../model/index.js";

export function receiverNotes(isLarger: boolean): ModelNotes {
  return {
    cable: "The network. The manual describes no serial control.",
    setup: ['Do not use the "Green" standby mode: it switches IP control off, so the unit cannot be switched on.'],
    behaviour: [
      "The unit may close the connection as it goes to standby. The command then ends as `sent`, and the bridge connects again.",
      "After a restart the unit answers nothing until it is greeted with 0x50. The bridge does that after `reboot`, and after any time-out.",
      "`room_eq` is refused until the room has been measured.",
      "`streaming_service` and `playback` are read on the Network and Bluetooth inputs. The protocol has no transport keys and no track names.",
      ...(isLarger ? ["`max_volume` binds `party_volume` and its keys as well as `volume`."] : []),
    ],
    unconfirmed: [
      "Answers are read with or without the leading 0x02, on which the versions of the manual differ.",
      "The manual's examples give power's answer as 0x02, room EQ as 0x0C, and a length of 1 for reboot and factory reset. Its later version has 0x00, 0x0D and 2, and so does the bridge.",
      "The keys for the inputs, for power on and off and for party mode are missing from version 1.1 of the manual. Their codes are those that the client pantsman0/hacs_jbl_ma_avr lists.",
      "Commands wait two seconds after power-on; the manual names no start-up time.",
      isLarger
        ? "Dirac Live is offered on the MA7100HP and MA9100HP alone, as the manual's later version has it."
        : "The manual's table denies this model the Dolby mode Night, and its release notes Off. The table is followed.",
    ],
    omitted: ["Heartbeat (0x51) resets the standby timer, so the link is checked with 0x50. `raw` can send it."],
  };
}

import type { ModelNotes } from "../../../model/index.js";

export const notes: ModelNotes = {
  cable:
    "A straight RS-232 cable with a male plug for the unit's 9-pin socket (it sends on pin 2, receives on pin 3; " +
    "ground is pin 5). The line runs at 9600 baud with **even** parity, which a serial device server must be set to.",
  behaviour: [
    "The unit reports nothing by itself. Its status is read each second while it plays, searches or loads, every " +
      "10 seconds otherwise, and after each command.",
    "A unit in standby may be silent, so it counts as online whenever the link is open. Two unanswered requests " +
      "in a row are taken as `power: OFF`. A unit without mains, or a pulled cable, looks the same.",
    "`power: ON`, `reset` and `disc` give their result once the unit has read its disc, or after about 10 seconds. " +
      "Other commands wait meanwhile, since the unit would refuse them.",
    "Refused status requests count as standby only once they have lasted 10 seconds, or 2.5 while `power` is unknown.",
    "`repeat` and `time_mode` cannot be read. They are unknown until set, and again after standby or a reset.",
    "The status does not say which way a search goes. If you start a search with the unit's own buttons, " +
      "`playback` is unknown until the playing time shows the direction.",
    "Each new error code raises a `fault` event with `code` and `message`.",
    "Texts are cut to 30 characters by the unit. ID3 tags can be read only while a file is playing or paused.",
    "`raw` takes a command code and up to four parameters as hex. Padding, STX, ETX and the checksum are added.",
  ],
  unconfirmed: [
    "The manual gives both `K` and `R` as the repeat command. `K` is sent; if the unit calls it invalid, `R` is " +
      "sent, and used from then on.",
    'The status list has no entry for an open tray. The status "tray opening" is therefore published as `open`, and "tray closing" as `moving`.',
    "`track_toc` may be a track's length or its starting point. `duration` is therefore the sum of the elapsed and " +
      "the remaining time, and is known only while a track is playing or paused.",
    "A program entry carries no disc number, so `program_add` selects the disc first. Check the result in `program`.",
    "The manual mentions answers that end in ETB, but gives no format. Such a block is acknowledged with ACK and " +
      "joined to the next.",
    "Text is read as ISO 8859-1. A folder's name is asked for by track number, like every other text.",
  ],
};

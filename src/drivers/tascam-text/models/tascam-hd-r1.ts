import { defineModel, info, parseText } from "../../../model/index.js";
import type { TextAddress } from "../address.js";
import { tascamText } from "../driver.js";
import { FIELD_WIDTH } from "../framing.js";
import { parameter } from "../tables/blocks.js";
import { playbackSettings, recordingSettings, systemSettings } from "../tables/settings.js";
import { media, transport } from "../tables/transport.js";

export default defineModel<TextAddress>({
  id: "tascam-hd-r1",
  vendor: "TASCAM",
  name: "HD-R1",
  description: "Stereo recorder and player for CompactFlash cards and USB memory.",
  driver: tascamText,
  port: 23,
  serial: { baud: 9600 },
  options: {
    password: {
      type: "text",
      secret: true,
      description: "The password of the unit's own network port, `hdr1` from the factory. A serial link needs none.",
      parse: (text) => parseText({ type: "text", maxLength: FIELD_WIDTH }, text),
    },
  },
  properties: {
    ...transport,
    ...media,
    ...playbackSettings,
    ...recordingSettings,
    ...systemSettings,
    firmware: info(parameter("Version")),
  },
  notes: {
    cable:
      "Ethernet, or a null-modem (crossed) RS-232C cable with a male 9-pin plug at the unit. Like a computer, the unit receives on pin 2 and sends on pin 3, although its socket is female. Pins 2, 3 and 5 are enough.",
    setup: [
      "For the unit's own network port, give its `password`. Leave it out behind a serial device server.",
      "`title`, `track_name`, `location`, `media_type`, `delete_track` and `format_media` need firmware 1.10.",
    ],
    behaviour: [
      "The unit answers a command only to refuse it. Each setting is therefore read back, and a command such as `play` is `confirmed` once the status shows it. A skip cannot be checked, so its result is `sent`.",
      "The unit reports nothing by itself. Its status is polled every two seconds, and its settings once or twice a minute. While it plays or records, the status, track and times are polled each second.",
      "The unit cannot go to a track by its number. Set `track_name` instead.",
      "The unit asks for confirmation of `delete_track` and `format_media`, and the bridge gives it. A single MQTT message is therefore enough to erase.",
      "The protocol limits a value to 24 characters, paths included.",
      "The protocol has no word for a missing card. Values that the unit then refuses to give are `None`.",
    ],
    unconfirmed: [
      "The manual's sample rate of 82.2 kHz is taken as a misprint for 88.2 kHz.",
      "The parameter names `Mark Base Name` and `Keyboard Type` are illegible in the copy of the manual that the rest follows. They come from the text of another copy, at https://mwitty.com/content.php?id=6968595.",
      "The manual does not show how times are reported. They are read in the forms that it gives for `Location`.",
      "The manual does not say whether `location` counts from the start of the track or of the first track.",
      "The manual speaks of naming a folder, playlist or track, but its examples select one by name. That is how it is used here.",
      "`system_date` is sent with a four-digit year, and read with two digits or four.",
      "The serial manual does not cover the network login. `Login=` and port 23 are what the client Xorpereira/TascamBridge uses; the unit's reply is unknown, so the login counts as done once a query is answered.",
    ],
  },
});

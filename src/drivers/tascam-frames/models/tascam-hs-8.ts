import { choice, defineModel, info, numberChoice, status, text, toggle, volume } from "../../../model/index.js";
import type { FrameAddress } from "../address.js";
import { tascamFrames } from "../driver.js";
import { ON_OFF, preset, SETTING, sense, UNANNOUNCED } from "../tables/blocks.js";
import { clock, parseClock, version } from "../tables/codecs.js";
import { folders } from "../tables/folders.js";
import { transport } from "../tables/transport.js";
import { flash, marks, modes } from "../tables/vendor.js";

export default defineModel<FrameAddress>({
  id: "tascam-hs-8",
  vendor: "TASCAM",
  name: "HS-8",
  description: "Eight-channel CompactFlash recorder with timecode and flash start.",
  driver: tascamFrames,
  serial: { baud: 9600 },
  events: ["power_on", "flash_loaded", "rebuild_started", "rebuild_finished", "rebuild_failed"],
  properties: {
    ...transport,
    volume: volume(
      { ...sense("2FFF", "AF{level}"), set: "2F{level}", illegal: "it has no such level" },
      {
        ...UNANNOUNCED,
        min: -100,
        max: 10,
        step: 0.1,
        unit: "dB",
        description: "The digital volume; -100 is silence.",
      },
    ),
    repeat: choice(preset("37", "B7"), { ...UNANNOUNCED, options: { off: "00", all: "01" } }),
    play_mode: choice(
      { ...sense("4E", "CE{value}"), set: "4D{value}" },
      { ...UNANNOUNCED, options: { "All Take": "00", "One Take": "01" }, icon: "mdi:playlist-play" },
    ),
    auto_cue: toggle(preset("30", "B0"), { ...ON_OFF, ...SETTING, description: "Cues each take to its first sound." }),
    auto_cue_level: numberChoice(preset("20", "A0"), {
      ...SETTING,
      unit: "dB",
      codes: [-24, -30, -36, -42, -48, -54, -60, -66, -72].map((level, code) => [level, `0${code}`]),
    }),
    auto_ready: toggle(preset("36", "B6"), {
      ...ON_OFF,
      ...SETTING,
      description: "Pauses at the start of the next take.",
    }),
    incremental_play: toggle(preset("3A", "BA"), { ...ON_OFF, ...SETTING }),
    remote_local: choice(preset("4C", "CC"), {
      ...SETTING,
      options: { Local: "01", Remote: "00" },
      icon: "mdi:lock",
      description: "Remote locks the keys on the front panel.",
    }),
    clock: text(preset("27", "A7"), {
      maxLength: 24,
      codec: clock,
      parse: parseClock,
      example: "2026-02-23 12:34",
      read: "on_request",
      category: "config",
      featured: false,
      icon: "mdi:clock-outline",
      description: "The date and time when last asked for or set. It is set to the minute.",
    }),
    keyboard_type: status(sense("5F", "DF{value}"), {
      options: { Japanese: "00", US: "01" },
      category: "diagnostic",
      read: "late",
      icon: "mdi:keyboard",
    }),
    firmware: info(sense("0F", "8F{value}"), { codec: version }),
    ...folders,
    ...marks,
    ...flash,
    ...modes,
  },
  notes: {
    cable:
      "A null-modem (crossed) RS-232C cable with a male 9-pin plug for the CONTROL I/O socket. Like a computer, the unit receives on pin 2 and sends on pin 3, although its socket is female. Pins 2, 3 and 5 are enough.",
    setup: [
      "Set the unit's RS-232C port to 9600 baud, 8 bits, no parity and 1 stop bit, or give its settings under `serial`. It takes 4800 to 38400 baud.",
      "`online` works only while ONLINE FUNCTION is enabled on the unit. `chase` needs firmware 1.20, and `rebuild` 1.30.",
    ],
    behaviour: [
      "The unit calls a track a take. It acknowledges almost nothing, so each setting is read back, and a command such as `play` is `confirmed` once the status shows it. A skip, a search or `call` cannot be checked, so its result is `sent`.",
      "If the unit is not ready to record, `record` makes it ready first.",
      "Selecting the folder or project that is already open fails, because the unit refuses it.",
      "The unit reports changes of its status, the take, `online` and the flash page by itself. Times are polled while the take is running, and settings once a minute.",
      '`playback` is `loading` while the unit writes to the card, and `None` in any state that the unit reports only as "other".',
      "The name of a take or folder is unknown unless it is plain ASCII, since the unit will not send any other.",
      "`rebuild` is `confirmed` when it starts. The event `rebuild_finished` or `rebuild_failed` follows.",
    ],
    unconfirmed: [
      "The protocol manual gives no range for `volume`. It runs from -99.9 dB, the least that the command can carry, to +10 dB, the top of the unit's mixer levels. The unit may refuse levels in between.",
      "The manual gives no limit for marks and flash pages; both go to 99 here.",
      "The manual does not say what the time in the take information is. It is taken as `duration`.",
      'The manual names two digits of the take number\'s return "tens". The second is read as thousands, as in every other number.',
      "The manual gives the online return as both FF0591 and FF0511, the rebuild acknowledgement as both FF02C2 and FF42C2, and the folder return four digits and eight. All are understood.",
    ],
    omitted: [
      "The four playing times are asked for in minutes, and `timecode` in hours. The other form of each gives the same value, and is understood but never asked for.",
    ],
  },
});

import { choice, defineModel, indicator, info, keys, reading } from "../../../model/index.js";
import { command, keyCodes } from "../../shared/byte-commands/address.js";
import { arcam } from "../driver.js";
import { dotted, sampleRates } from "../tables/codecs.js";
import { factoryReset, isOn, NULL_MODEM, POWER_KEYS, powerByKeys, remote, transport } from "../tables/common.js";

const KEYS = keyCodes([0x1b], {
  ...POWER_KEYS,
  aes: 0x06,
  usb: 0x08,
  ipod: 0x12,
  coax1: 0x04,
  coax2: 0x05,
  optical1: 0x00,
  optical2: 0x02,
  filter: 0x46,
  filter0: 0x28,
  filter1: 0x29,
  filter2: 0x2a,
  play: 0x35,
  pause: 0x30,
  stop: 0x36,
  next: 0x20,
  previous: 0x21,
});

export default defineModel({
  id: "arcam-d33",
  vendor: "Arcam",
  name: "D33",
  description: "Digital-to-analogue converter.",
  driver: arcam,
  serial: { baud: 38400 },
  identifiesAs: ["D33"],
  notes: {
    cable: `RS-232 through ${NULL_MODEM}.`,
    setup: ["The unit needs RS-232 software 1.1 or later."],
    behaviour: [
      "The unit cannot be asked for its input and does not report it. `source` is the last input that it acknowledged: unknown at first, and wrong after a change at the front panel or with the remote.",
      "`power` and `filter` are written as remote keys, and confirmed by the unit's report.",
      "The transport actions go to the computer or player on the USB port, which reports nothing back.",
      "`factory_reset` gets no answer. The unit goes to standby, and its mains must then be switched off and on.",
    ],
    unconfirmed: [
      "Sample rates follow the manual's table, in which 0x02 is 48 kHz; its example calls that 192 kHz.",
      "The version query is 0x04, as in the manual's heading and example; its table says 0x43.",
      "Commands wait two seconds after power-on; the manual names no start-up time.",
    ],
  },
  properties: {
    power: powerByKeys(KEYS),
    source: choice(remote, {
      options: {
        AES: KEYS.aes,
        USB: KEYS.usb,
        iPod: KEYS.ipod,
        "Coax 1": KEYS.coax1,
        "Coax 2": KEYS.coax2,
        "Optical 1": KEYS.optical1,
        "Optical 2": KEYS.optical2,
      },
      assumed: true,
    }),
    filter: choice(command(0x37, { keys: { "00": KEYS.filter0, "01": KEYS.filter1, "02": KEYS.filter2 } }), {
      options: { "No filter": 0x00, "Filter 1": 0x01, "Filter 2": 0x02 },
      icon: "mdi:filter-variant",
    }),
    sample_rate: reading(command(0x44), {
      codec: sampleRates(
        [44.1, 48, 88.2, 96, 176.4, 192].map((rate, index) => [rate, index + 1]),
        0x00,
      ),
      while: isOn,
      follows: ["audio_lock"],
    }),
    audio_lock: indicator(command(0x43), {
      on: 0x01,
      off: 0x00,
      while: isOn,
      deviceClass: "sound",
      description: "The converter has locked on to a signal.",
    }),
    ...transport(KEYS, { while: (state) => ["USB", null].includes(state("source") as string | null) }),
    key: keys(remote, KEYS),
    firmware: info(command(0x04), { codec: dotted(3), example: "1.2.3" }),
    factory_reset: factoryReset({ silent: true }),
  },
});

import {
  choice,
  type Details,
  defineModel,
  indicator,
  info,
  inGroup,
  numberChoice,
  type Properties,
  toggle,
} from "../../../model/index.js";
import { asked, type PacketAddress, setting } from "../address.js";
import { ON_OFF, part } from "../tables/codecs.js";
import { ADMIN, TUNING } from "../tables/levels.js";
import { zoneMixer } from "../tables/mixer.js";

/** A setting that does not suit the loudspeakers can destroy them. */
const WIRING: Details = { ...TUNING, needs: "allow_dangerous" };
const PROTECTION: Details = { category: "diagnostic", poll: 30, icon: "mdi:shield-alert" };
const FLAGS = /^([01]+)$/;

function amplifierPair(pair: "12" | "34"): Properties<PacketAddress> {
  // The filter is set for a pair, and asked for by channel.
  const filter = { ...ADMIN, query: `?APHP${pair[0]}`, reports: [pair, ...pair].map((channel) => `APHP${channel}`) };
  return inGroup(`amp${pair}`, {
    high_impedance_mode: choice(setting(`APHI${pair}`, ADMIN), {
      ...WIRING,
      options: { Off: "OFF", "70V": "070", "100V": "100" },
    }),
    high_pass_filter: toggle(setting(`APHP${pair}`, filter), { ...TUNING, ...ON_OFF }),
    btl: toggle(setting(`APBT${pair}`, ADMIN), {
      ...WIRING,
      ...ON_OFF,
      label: "BTL",
      description: "Bridges the two channels.",
    }),
    impedance: numberChoice(setting(`APIP${pair}`, ADMIN), {
      ...WIRING,
      unit: "Ω",
      codes: [
        [4, "4"],
        [8, "8"],
      ],
    }),
  });
}

export default defineModel({
  ...zoneMixer,
  id: "denon-dn-500mxa",
  name: "DN-500MXA",
  description: "The DN-500MX zone mixer with a four-channel amplifier, apparently also sold as the DN-508MXA.",
  groups: { ...zoneMixer.groups, amp12: { label: "Amplifier 1-2" }, amp34: { label: "Amplifier 3-4" } },
  notes: {
    ...zoneMixer.notes,
    behaviour: [
      ...zoneMixer.notes.behaviour,
      "The amplifier's 70 V and 100 V modes, bridging and impedance need `allow_dangerous`, because a wrong setting can destroy loudspeakers. Its protection is polled every 30 seconds.",
    ],
    unconfirmed: [
      ...zoneMixer.notes.unconfirmed,
      "The amplifier is asked with `@0?AP`, which the manual prints as `@?0AP`. The manual does not say what each protection flag stands for.",
    ],
  },
  properties: {
    ...zoneMixer.properties,
    ...amplifierPair("12"),
    ...amplifierPair("34"),
    amp_protection: indicator(asked("APPT"), {
      ...PROTECTION,
      codec: part(FLAGS, (flags) => (flags.includes("1") ? "ON" : "OFF")),
      deviceClass: "problem",
      featured: true,
      description: "Whether any of the amplifier's protection flags is set.",
    }),
    amp_protection_flags: info(asked("APPT"), {
      ...PROTECTION,
      codec: part(FLAGS),
      description: "The protection flags as the mixer gives them, with 1 for each that is set.",
    }),
  },
});

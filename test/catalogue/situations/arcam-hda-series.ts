import type { Situations } from "../situation.js";

const MULTICHANNEL_MODES = ["Multi-channel", "Dolby EX/DTS-ES"];

/** The tuner takes commands only on its own inputs, and a sound mode must suit the signal. */
export default {
  prepare(rig, property, value) {
    const source = property.startsWith("zone2_") ? "zone2_source" : "source";
    if (property.startsWith("zone2_tuner")) rig.set("zone2_power", "ON");
    if (/tuner_|fm_scan/.test(property)) rig.set(source, "FM");
    if (property === "dab_scan") rig.set(source, "DAB");
    if (property === "sound_mode") rig.set(source, MULTICHANNEL_MODES.includes(value as string) ? "BD" : "CD");
  },
} satisfies Situations;

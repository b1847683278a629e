import { choice, defineModel, info, type Model, toggle, type UnitName, volume } from "../../../model/index.js";
import { at, type DenonAddress } from "../address.js";
import { COMPACT_SYSTEM, onScaleOf } from "../families.js";
import { digits, utf8Name } from "../tables/codecs.js";
import { DIAGNOSTIC, power, SCALE_CHECK, SCALE_CHECKED, SILENT_REFUSAL, stepped } from "../tables/common.js";
import { asFeature, eachAsFeature, LEARNS, modelName } from "../tables/features.js";
import { nowPlayingIfShown, transport } from "../tables/player.js";

const NETWORK_SOURCES = { "Internet Radio": "IRADIO", "Music Server": "SERVER", USB: "USB" };
const SOURCES = {
  ...NETWORK_SOURCES,
  "AUX A": "AUXA",
  "AUX B": "AUXB",
  "AUX C": "AUXC",
  "AUX D": "AUXD",
  CD: "CD",
  Tuner: "TUNER",
};

/** The inputs that a unit is not known to have. */
function doubtfulSources(name: string): string[] {
  if (name === "RCD-N8") return ["Tuner"];
  return ["AUX A", "AUX C", "CD", "Tuner", ...(name === "DRA-N5" ? [] : ["AUX B", "AUX D"])];
}

export default function compactSystem(unit?: UnitName): Model<DenonAddress> {
  const name = unit?.name ?? "RCD-N8";
  return defineModel({
    id: "denon-rcd-n8",
    vendor: "Denon",
    name,
    description: "CEOL compact network system, and its relatives with the same volume scale.",
    basis: "reports",
    ...SCALE_CHECKED,
    port: 23,
    notes: {
      cable: "Ethernet or Wi-Fi, TCP port 23.",
      setup: [
        "Switch on network control in standby. Otherwise the unit cannot be reached, or switched on, in standby.",
      ],
      behaviour: ["`volume` runs from 0 to 60, and 60 is full power.", SCALE_CHECK, LEARNS, SILENT_REFUSAL],
      unconfirmed: [
        "No source says that these units give their model. One that does not is known by the network name that it came with, or by an `AUX` input being selected. Otherwise it needs `trust_model: true`.",
        "The inputs of the DRA-N4, M-CR510 and M-CR610 are not known. Select each once on the unit, and it joins the options.",
        "The player's keys and display lines are taken to be the DRA-100's.",
      ],
      omitted: ["Tone, tuner, CD, favorites and timers, for which no description was at hand."],
    },
    properties: {
      ...eachAsFeature({
        model_name: modelName("AMXB", "AMX"),
        network_name: info(at("NSFRN "), { codec: utf8Name, featured: false, ...DIAGNOSTIC }),
      }),
      power: power(),
      ...stepped("volume", onScaleOf(COMPACT_SYSTEM, volume(at("MV"), { min: 0, max: 60, codec: digits(2) }))),
      mute: toggle(at("MU")),
      source: choice(at("SI"), { options: SOURCES, onceShown: doubtfulSources(name) }),
      ...asFeature("player", {
        ...transport(),
        ...nowPlayingIfShown({ lastFlaggedLine: 6, sources: Object.keys(NETWORK_SOURCES) }),
      }),
    },
  });
}

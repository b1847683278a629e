import type { Panel, Part } from "./panel.js";

const SOCKETS = /^(SAT\/CBL|DVD|BD|GAME|MPLAY|TV|AUX[12]|8K|CD|PHONO)$/;

const LISTS: Readonly<Record<string, readonly string[]>> = {
  "OPSMLALL ?": ["MOV011Stereo", "MOV020Dolby Audio - Dolby Surround", "MUS030Rock Arena", "PUR040Direct", "END"].map(
    (entry) => `OPSMLALL ${entry}`,
  ),
  "OPDLS ?": [
    ...[1, 2, 3].flatMap((slot) => [`OPDLSSL${slot}NAME Slot ${slot}    `, `OPDLSSL${slot}IMP ON`]),
    "OPDLS END",
  ],
  "SSQSNZMA ?": [1, 2, 3, 4].map((number) => `SSQSNZMAQS${number} Quick Select ${number}`),
  "RR?": ["R1MAIN ZONE ", "R2ZONE2     ", "R3ZONE3     "],
  "OPTPN ?": ["OPTPN01TEST FM  008750", "OPTPN02         105300"],
};

/** The lists of a receiver's setup menu. */
export class Menus implements Part {
  constructor(private readonly panel: Panel) {}

  answer(query: string): boolean {
    const isSources = query === "SSFUN ?" || query === "SSSOD ?";
    const lines = isSources ? this.sources(query.slice(0, 5)) : LISTS[query];
    for (const line of lines ?? []) this.panel.say(line);
    return lines !== undefined;
  }

  /** As it leaves the factory: the usual labels, and nothing hidden. A table of every input gives a recent unit's. */
  private sources(prefix: string): string[] {
    const { source } = this.panel.model.properties;
    if (source?.type !== "select") return [];
    const lines = Object.entries(source.codes).flatMap(([label, [code = ""]]) => {
      if (prefix === "SSFUN") return SOCKETS.test(code) ? `SSFUN${code} ${label.padEnd(12)}` : [];
      return !source.onceShown || SOCKETS.test(code) || /^(TUNER|NET)$/.test(code) ? `SSSOD${code} USE` : [];
    });
    return [...lines, `${prefix} END`];
  }
}

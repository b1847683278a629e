import { foldName, type Listing, type UnitName, unitsOf } from "../../model/index.js";

/** Units that share their codes. A simulator of the whole series calls itself by the first name. */
export interface Series {
  readonly table: string;
  /** A receiver names itself only to the AMX query, and takes most settings as remote keys. */
  readonly isReceiver?: boolean;
  /** It is taken for what the configuration says, unless it names itself as a receiver. */
  readonly isTrusted?: boolean;
  readonly units: readonly UnitName[];
}

export const SERIES_450: Series = {
  table: "arcam-450-series",
  isReceiver: true,
  units: unitsOf("Arcam", ["AVR450", "AVR380", "AVR750"]),
};

export const SERIES_860: Series = {
  table: "arcam-860-series",
  isReceiver: true,
  units: [
    ...unitsOf("Arcam", ["AVR850", "AVR390", "AVR550", "AV860", "SR250"]),
    ...unitsOf("Lexicon", ["RV-6", "RV-9", "MC-10"]),
  ],
};

export const SERIES_HDA: Series = {
  table: "arcam-hda-series",
  isReceiver: true,
  units: [
    ...unitsOf("Arcam", ["AVR30", "AVR5", "AVR10", "AVR11", "AVR20", "AVR21", "AVR31", "AV40", "AV41"]),
    ...unitsOf("JBL Synthesis", ["SDP-55", "SDP-58", "SDR-35", "SDR-38"]),
  ],
};

export const SERIES_SA20: Series = { table: "arcam-sa20", units: unitsOf("Arcam", ["SA20", "SA10"]) };
export const SERIES_SA30: Series = {
  table: "arcam-sa30",
  isTrusted: true,
  units: [...unitsOf("Arcam", ["SA30"]), ...unitsOf("JBL", ["SA750"])],
};
export const SERIES_ST: Series = { table: "arcam-st60", units: unitsOf("Arcam", ["ST60"]) };
export const SERIES_PA: Series = { table: "arcam-pa-series", units: unitsOf("Arcam", ["PA240", "PA410", "PA720"]) };

const ALL_SERIES = [SERIES_450, SERIES_860, SERIES_HDA, SERIES_SA20, SERIES_SA30, SERIES_ST, SERIES_PA];

export function namesOf({ units }: Series): string[] {
  return units.map(({ name }) => name);
}

/** The unit that calls itself by this name. */
export function unitCalled(reported: string): (UnitName & { readonly series: Series }) | undefined {
  return ALL_SERIES.flatMap((series) => series.units.map((unit) => ({ ...unit, series }))).find(
    ({ name }) => foldName(name) === foldName(reported),
  );
}

export default {
  tables: Object.fromEntries(ALL_SERIES.map(({ table, units }) => [table, units])),
  leftOut: [
    {
      units: unitsOf("Arcam", [
        ["SA35", "Radia SA35"],
        ["SA45", "Radia SA45"],
        ["ST25", "Radia ST25"],
      ]),
      reason: "No description of the Radia series' commands was found, and Arcam's codes differ from series to series.",
    },
  ],
} satisfies Listing;

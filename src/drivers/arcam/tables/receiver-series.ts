import type { UnitName } from "../../../model/index.js";
import { SERIES_450, SERIES_860, SERIES_HDA, type Series } from "../units.js";

/** What sets one receiver apart from the others. */
export interface Receiver {
  readonly series: Series;
  readonly is450: boolean;
  readonly isHda: boolean;
  readonly hasZone2: boolean;
  readonly hasDab: boolean;
  readonly hasImax: boolean;
  readonly hasAuro: boolean;
  /** Logic 16, and signal reports that have to be polled. */
  readonly isJbl: boolean;
}

/** Without a unit, it has all that any unit of the series has. */
export function receiverOf(series: Series, unit: UnitName | undefined): Receiver {
  const is = (...names: string[]): boolean => names.includes(unit?.name ?? "");
  const isHda = series === SERIES_HDA;
  const hasAuro = isHda && !is("AVR5");
  return {
    series,
    is450: series === SERIES_450,
    isHda,
    hasZone2: !is("AVR5", "AVR10", "AVR11"),
    hasDab: !is("AVR380"),
    hasImax: series === SERIES_860 || hasAuro,
    hasAuro,
    isJbl: isHda && unit?.vendor !== "Arcam",
  };
}

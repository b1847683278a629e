import type { Rig, RigOptions } from "../support/rig.js";

/**
 * What the catalogue-wide test must know to drive one model. A model that needs none has no file;
 * the others have `situations/<model id>.ts`, with this as its default export.
 */
export interface Situations {
  settings?: RigOptions;
  /** Brings a fresh unit to where it takes this command, such as playing before `pause`. */
  prepare?(rig: Rig, property: string, value: unknown): void;
  /** Values to try in place of every option and both ends of a range. */
  values?: Record<string, unknown[]>;
  /** Why the unit refuses, by "property" or "property=value". The test fails if it does not refuse. */
  refusals?: Record<string, string>;
  /** Why a confirmed value is not what is published afterwards, by "property" or "property=value". */
  reportsOtherwise?: Record<string, string>;
}

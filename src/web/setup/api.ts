// What set-up and editing send, as the client reads it. docs/set-up.md is the reference.
import type { VolumeRange } from "../../config/device.js";
import type { ModelOption } from "../../model/index.js";

export interface ModelChoice {
  readonly id: string;
  readonly label: string;
  readonly volume: VolumeRange | undefined;
  readonly options: Readonly<Record<string, Omit<ModelOption, "parse">>>;
}

export interface ProbeAttempt {
  readonly label: string;
  readonly done: number;
  readonly total: number;
}

/** A second device in the same unit, which has not been added yet. */
export interface CompanionOffer {
  readonly model: string;
  readonly label: string;
  readonly connection: string;
}

export type ProbeFinding =
  | {
      /** Those that answer alike. */
      readonly models: readonly string[];
      /** The first will do, since their volume scales agree. */
      readonly decided: boolean;
      readonly connection: string;
      readonly baud: number | undefined;
      /** What the unit gives for the model's own keys. */
      readonly options?: Readonly<Record<string, string>> | undefined;
      readonly companion: CompanionOffer | undefined;
    }
  | { readonly error: string };

/** A device's settings as its file has them now. */
export interface EditableDevice {
  readonly file: string;
  /** Send it back with a change, which is refused if the device has changed since. */
  readonly revision: string;
  readonly name: string;
  readonly area: string | undefined;
  readonly max_volume: number | undefined;
  readonly volume: VolumeRange | undefined;
  readonly connection: string;
  /** The model's passwords, by their keys, and whether one is stored. */
  readonly secrets: Readonly<Record<string, boolean>>;
  /** By the model's names. */
  readonly inputs: readonly string[];
  /** Those of `inputs` that this unit offers, and what each is shown as. */
  readonly offered: Readonly<Record<string, string>>;
  readonly sources: Readonly<Record<string, string | false>>;
}

export interface PhoneAccess {
  /** The console listens beyond this machine. */
  readonly open: boolean;
  readonly addresses: readonly string[];
  /** Given only while it is open. */
  readonly token: string | undefined;
}

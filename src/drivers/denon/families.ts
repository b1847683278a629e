import type { Codec, NumberShape, Property } from "../../model/index.js";
import type { DenonAddress } from "./address.js";

/** Units that share a volume scale. All of them write it after `MV`, so one answer cannot tell them apart. */
export interface Family {
  /** Completes "The unit is …". */
  readonly label: string;
  /** Fits the names of its models, in capitals and without spaces or hyphens. */
  readonly names: RegExp;
  /** Queries that would unmask a unit of another family with the same signs, and so must have been asked first. */
  readonly ruleOut: readonly string[];
  /** Queries with their answers, which together show the family of a unit that gives no name. */
  readonly signs: readonly (readonly [query: string, answer: RegExp])[];
  /** The lowest number is the loudest. */
  readonly isReversed?: boolean;
}

export const RECEIVER: Family = {
  label: "an AV receiver",
  names: /^(AV[RCP]|AV\d|SR\d|NR\d|CINEMA\d|DRA800H)/,
  ruleOut: [],
  signs: [["ZM?", /^ZM(ON|OFF)$/]],
};

export const DRA_100: Family = {
  label: "a DRA-100",
  names: /^DRA100/,
  // The CEOL systems share most of its commands.
  ruleOut: ["AMX", "NSINF?"],
  signs: [
    ["PSSDI ?", /^PSSDI (ON|OFF)$/],
    ["SSDIM?", /^SSDIM\d+$/],
  ],
  isReversed: true,
};

export const DSD: Family = {
  label: "a DSD speaker",
  names: /^DSD[35]00/,
  ruleOut: ["AMX"],
  signs: [["CC?", /^CCTMZN\d\d$/]],
};

export const COMPACT_SYSTEM: Family = {
  label: "a compact system whose volume ends at 60",
  names: /^(DRAN[45]|RCDN8|MCR[56]10)/,
  ruleOut: ["AMX", "NSFRN ?"],
  signs: [["SI?", /^SIAUX[A-D]$/]],
};

export const STREAMING_AMPLIFIER: Family = {
  label: "a MODEL M1 or Home Amp",
  names: /^(MODELM1|HOMEAMP)/,
  // A receiver writes its half steps with three digits too.
  ruleOut: ["ZM?", "SYMO"],
  signs: [["MV?", /^MV(0\d\d|100)$/]],
};

/** Relatives whose scale no source gives. Only a name shows them. */
export const UNKNOWN_SCALE: Family = {
  label: "a model whose volume scale is not known",
  names: /^(PM7000N|MODEL40N|PMA900HNE|CEOL|RCDN\d|MCR\d|N[AD]\d{4}|DNP\d|DN700AVP)/,
  ruleOut: [],
  signs: [],
};

/** Where the signs of two are seen, the earlier one counts. */
export const FAMILIES = [RECEIVER, COMPACT_SYSTEM, STREAMING_AMPLIFIER, DRA_100, DSD];

export function familyNamed(name: string): Family | undefined {
  const plain = name.toUpperCase().replace(/^\W*(DENON|MARANTZ)|[\s-]/g, "");
  return [...FAMILIES, UNKNOWN_SCALE].find(({ names }) => names.test(plain));
}

/** A volume as a built-in model has it, kept so that the changes of a model file can be seen. */
export interface Scale extends Pick<NumberShape, "min" | "max"> {
  readonly family: Family;
  readonly codec: Codec;
}

/** Makes a volume depend on the unit's being of this family. */
export function onScaleOf(family: Family, volume: Property<DenonAddress>): Property<DenonAddress> {
  const { min, max, codec } = volume as Property & NumberShape;
  return { ...volume, address: { ...volume.address, scale: { family, min, max, codec } } };
}

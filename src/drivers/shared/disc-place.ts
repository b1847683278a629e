import { InvalidValue, type JsonShape, parseNumber, quote } from "../../model/index.js";

/** A track in a disc changer, as a JSON command names it. Without `disc`, it is on the current disc. */
export type DiscPlace = { readonly disc?: number; readonly track: number | "all" };

export interface DiscPlaceLimits {
  readonly discs: number;
  readonly tracks: number;
  /** The track may be "all", for a whole disc. */
  readonly wholeDisc?: boolean;
}

const EXAMPLE = '{"disc":2,"track":5}';

function numberIn(field: string, input: unknown, max: number): number {
  try {
    return parseNumber({ type: "number", min: 1, max }, input);
  } catch (error) {
    throw new InvalidValue(`${field}: ${(error as Error).message}`);
  }
}

/** Reads {"disc":2,"track":5}, or a bare track number. */
export function discPlaceParser({ discs, tracks, wholeDisc }: DiscPlaceLimits): Required<JsonShape>["parse"] {
  return (input: unknown): DiscPlace => {
    const fields = typeof input === "number" ? { track: input } : input;
    if (typeof fields !== "object" || fields === null || !("track" in fields)) {
      throw new InvalidValue(`${quote(input)} names no track; send something like ${EXAMPLE}.`);
    }
    const { disc, track, ...others } = fields as Record<string, unknown>;
    const [stray] = Object.keys(others);
    if (stray !== undefined) throw new InvalidValue(`${quote(stray)} is not a field; send something like ${EXAMPLE}.`);
    const isAll = wholeDisc && typeof track === "string" && track.trim().toLowerCase() === "all";
    return {
      ...(disc === undefined ? {} : { disc: numberIn("disc", disc, discs) }),
      track: isAll ? "all" : numberIn("track", track, tracks),
    };
  };
}

import type { Unit } from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import type { Decoded, Entry } from "./line-table.js";
import type { ListEntry } from "./lists.js";

const MOST_REMEMBERED = 100;

/** Source codes that some Denon receiver has, whether or not this model's table lists them. */
const FAMILY_SOURCES = `CD PHONO AUX2 AUX3 AUX4 AUX5 AUX6 AUX7 HDRADIO SPOTIFY LASTFM FLICKR
  SAT TV/CBL DVR V.AUX DOCK IPOD NET/USB`.split(/\s+/);

/** What follows `Z2` in a zone's other functions and commands, and in a volume that is out of range. */
const NOT_A_SOURCE = /^(MU|QUICK|SMART|SLP|STBY|CV|CS|HPF|PS|HDA)|^(\d+|ON|OFF|UP|DOWN)$| /;

export function isSource(name: string): boolean {
  return /^(zone\d_)?source$/.test(name);
}

/** "zone2" for "zone2_volume". */
function zoneOf(name: string): string | undefined {
  return /^zone\d(?=_)/.exec(name)?.[0];
}

/**
 * Looks after inputs: the owner's labels, and codes that the table lacks. A zone's source follows the bare `Z2`,
 * as does every zone function of a later model, so an unknown word counts only with evidence that it is a source.
 */
export class Sources {
  private readonly known = new Set(FAMILY_SOURCES);
  private readonly askedAbout = new Set<string>();
  private readonly lists: readonly Entry[];
  /** The zone whose power the last line gave. */
  private poweredZone: string | undefined;
  /** An unknown word that came straight after its zone's power. */
  private candidate: Decoded["unlisted"];

  constructor(
    private readonly unit: Unit<DenonAddress>,
    entries: readonly Entry[],
  ) {
    this.lists = entries.filter(([name]) => name.endsWith("source"));
  }

  /** Sees every decoded line, and returns the unlisted option that should now be reported, if any. */
  admit({ values, unlisted }: Decoded): Decoded["unlisted"] {
    const { candidate, poweredZone } = this;
    const [first = ""] = values[0] ?? [];
    this.poweredZone = first.endsWith("_power") ? zoneOf(first) : undefined;
    this.candidate = undefined;
    // The answer to `Z2?` is power, source and volume, in that order.
    if (candidate && first === `${zoneOf(candidate[0])}_volume`) {
      remember(this.known, candidate[2]);
      return candidate;
    }
    if (!unlisted || !isSource(unlisted[0])) return unlisted;

    const [name, , code] = unlisted;
    const zone = zoneOf(name);
    if (zone === undefined) remember(this.known, code);
    if (zone === undefined || this.known.has(code)) return unlisted;
    if (NOT_A_SOURCE.test(code)) return undefined;
    if (poweredZone === zone) this.candidate = unlisted;
    else if (remember(this.askedAbout, code)) this.unit.refresh([name]);
    return undefined;
  }

  /** Applies a line of the owner's labels or hidden inputs to every list of sources, which gain an input that is new. */
  relabel({ code = "", name: label, hidden }: ListEntry): void {
    remember(this.known, code);
    // Bluetooth is missing from the unit's list.
    if (code === "NET" && hidden === false) this.relabel({ code: "BT" });
    const isNew = !hidden && !NOT_A_SOURCE.test(code) && this.tabled?.includes(code) === false;
    for (const [name, property] of this.lists) {
      if (property.type !== "select") continue;
      const option = Object.keys(property.codes).find((candidate) => property.codes[candidate]?.[0] === code);
      // Only the sockets have labels, and only they can give a picture.
      const isWanted = isNew && property.codec.decode(code) === code && (isSource(name) || label !== undefined);
      if (option === undefined ? isWanted : !hidden) this.unit.offer(name, option ?? code);
      this.unit.relabel(name, option ?? code, { label, hidden });
    }
  }

  private get tabled(): readonly string[] | undefined {
    return this.unit.model.properties.source?.address.inputs;
  }
}

/** Returns whether the code is new, and there was room for it. */
function remember(codes: Set<string>, code: string): boolean {
  if (codes.has(code) || codes.size >= MOST_REMEMBERED) return false;
  codes.add(code);
  return true;
}

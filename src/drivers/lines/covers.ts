import type { Unit, Value } from "../../model/index.js";
import { stamped } from "../shared/cover.js";
import type { LineAddress } from "./dialect.js";

const TRACK = ["title", "artist", "album"];

/** Makes a cover's address change with the track, where the unit has only one, and that has no query. */
export class Covers {
  /** By a zone's prefix. The picture may be ready only after the title, so each announcement of it counts too. */
  private readonly given = new Map<string, { readonly address: string; readonly announcements: number }>();

  constructor(private readonly unit: Unit<LineAddress>) {}

  /** Passes any report on. */
  report(name: string, value: Value, openQuery: string | undefined): void {
    const { unit, given } = this;
    const [, prefix = "", part] = /^(\w+_)?(title|image_url)$/.exec(name) ?? [];
    if (!part || !unit.model.properties[`${prefix}image_url`]?.address.oneAddress) return unit.report(name, value);
    if (part === "image_url" && typeof value === "string" && !/[?#]/.test(value)) {
      const isAsked = openQuery !== undefined && openQuery === unit.model.properties[name]?.address.query;
      return this.show(prefix, value, (given.get(prefix)?.announcements ?? 0) + (isAsked ? 0 : 1));
    }
    if (part === "image_url") given.delete(prefix);
    const isNewTrack = part === "title" && value !== unit.state(name);
    unit.report(name, value);
    const cover = isNewTrack && unit.state(`${prefix}image_url`) !== null && given.get(prefix);
    if (cover) this.show(prefix, cover.address, 0);
  }

  private show(prefix: string, address: string, announcements: number): void {
    const track = TRACK.map((part) => this.unit.state(prefix + part));
    this.given.set(prefix, { address, announcements });
    this.unit.report(`${prefix}image_url`, stamped(address, [...track, announcements]));
  }
}

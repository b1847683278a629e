import type { Value } from "../../../model/index.js";
import type { Panel, Part } from "./panel.js";

const NAME_BYTES = 20;
const FAVORITE_BYTES = 32;

/** The stored stations: a receiver's network presets, the DSD's three presets, or the DRA-100's favorites. */
export class Presets implements Part {
  private readonly names = new Map([[1, "Test Tone Radio"]]);

  constructor(private readonly panel: Panel) {}

  answer(query: string): boolean {
    if (query === "NSH") this.list("NSH", 0, 35);
    else if (query === "NSP") this.list("NSP", 1, 3);
    else if (query === "FV ?") {
      for (const [number, name] of [...this.names].sort(([a], [b]) => a - b)) {
        this.panel.say(`FV${twoDigits(number)} 00 ${name.padEnd(FAVORITE_BYTES, "\0")}`);
      }
    } else return false;
    return true;
  }

  carryOut(name: string, value: Value): boolean {
    const number = Number(value);
    if (/^(network_preset|preset|favorite)_store$/.test(name)) this.names.set(number, `Station ${number}`);
    if (name === "network_preset_store") this.panel.say(`NSC${twoDigits(number)}`);
    if (name === "favorite_delete") this.names.delete(number);
    if (name !== "favorite" && name !== "network_preset") return false;
    // An empty preset does nothing.
    if (!this.names.has(number)) return true;
    this.panel.set("source", "Internet Radio");
    return false;
  }

  private list(prefix: string, first: number, last: number): void {
    for (let number = first; number <= last; number++) {
      this.panel.say(`${prefix}${twoDigits(number)}${(this.names.get(number) ?? "").padEnd(NAME_BYTES)}`);
    }
  }
}

function twoDigits(number: number): string {
  return String(number).padStart(2, "0");
}

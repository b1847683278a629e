import {
  type Codec,
  hasState,
  type Model,
  type Procedure,
  type Property,
  type State,
  type Unit,
  type Value,
} from "../../model/index.js";
import { onceFor } from "../shared/table-index.js";
import { type MarantzAddress, statusName } from "./address.js";
import type { Message } from "./framing.js";

/** The `disc_type` of a disc that is still being read. */
export const READING_DISC = "TOC read";

/** How long the unit has to push the facts of a new disc before it is asked for them. */
const PUSH_TIME = 500;

interface Reader {
  readonly name: string;
  readonly property: Property<MarantzAddress>;
  readonly decode: Codec["decode"];
}

interface Index {
  /** Values of the disc come last, since the same status may first name another disc. */
  readonly byStatus: ReadonlyMap<string, readonly Reader[]>;
  readonly perDisc: readonly string[];
}

const indexOf = onceFor((model: Model<MarantzAddress>): Index => {
  const entries = Object.entries(model.properties).filter(([, property]) => hasState(property));
  const perDisc = entries.filter(([, { address }]) => address.perDisc);
  const byStatus = new Map<string, Reader[]>();
  for (const [name, property] of [...entries.filter((entry) => !perDisc.includes(entry)), ...perDisc]) {
    const { address, codec } = property;
    for (const [status, decode] of Object.entries({ [statusName(address)]: codec.decode, ...address.alsoIn })) {
      byStatus.set(status, [...(byStatus.get(status) ?? []), { name, property, decode }]);
    }
  }
  return { byStatus, perDisc: perDisc.map(([name]) => name) };
});

/** Turns statuses into reports. For a disc player it also works out `playback`, and forgets a disc that has gone. */
export class Reporter {
  private readonly index: Index;
  /** As the unit said it, which is "stopped" also with no disc and while one is loading. */
  private playMode: Value = null;
  private isChangingDisc = false;
  private isRereadDue = false;

  constructor(private readonly unit: Unit<MarantzAddress>) {
    this.index = indexOf(unit.model);
  }

  hear({ name: status, code }: Message): void {
    // An echo of a request.
    if (code.startsWith("?")) return;
    for (const { name, property, decode } of this.index.byStatus.get(status) ?? []) {
      const value = decode(code);
      if (value === undefined || property.while?.(this.unit.state) === false) continue;
      if (property.address.perDisc) this.unit.report(name, value);
      else this.report(name, value);
    }
  }

  private report(name: string, value: Value): void {
    const { state, report } = this.unit;
    const before = { disc: state("disc"), hadDisc: this.hasDisc(), playback: state("playback") };
    if (name === "disc") this.isChangingDisc = value === null;
    if (name === "playback") this.playMode = value;
    else report(name, value);
    if (name === "power" && value === "OFF") this.playMode = null;
    const playback = this.playback();
    if (name === "playback" || playback !== before.playback) report("playback", playback);

    const hasLeft = (before.disc !== null && before.disc !== state("disc")) || (before.hadDisc && !this.hasDisc());
    if (hasLeft) for (const fact of this.index.perDisc) report(fact, null);
    if (hasLeft || before.hadDisc !== this.hasDisc()) this.rereadSoon();
  }

  private playback(): Value {
    const { state } = this.unit;
    if (this.playMode === null) return null;
    // A changer may play on while its tray is out for the other discs.
    const tray = this.playMode === "stopped" ? state("tray") : null;
    if (tray === "open") return "no_media";
    if (tray === "moving" || this.isChangingDisc || state("disc_type") === READING_DISC) return "loading";
    return this.playMode === "stopped" && state("media") === "OFF" ? "no_media" : this.playMode;
  }

  private hasDisc(): boolean {
    return hasDisc(this.unit.state);
  }

  private rereadSoon(): void {
    if (this.isRereadDue || this.index.perDisc.length === 0) return;
    this.isRereadDue = true;
    this.unit.react("read the new disc", this.reread());
  }

  /** A value that is the same for the new disc as for the old one is not pushed. */
  private *reread(): Procedure<void> {
    yield { wait: PUSH_TIME };
    this.isRereadDue = false;
    this.unit.refresh(this.index.perDisc.filter((name) => this.unit.state(name) === null));
  }
}

export function hasDisc(state: State): boolean {
  return state("power") !== "OFF" && state("playback") !== "no_media" && state("playback") !== "loading";
}

import type { Model, SimulatorHost, Value } from "../../../model/index.js";
import type { Track } from "../../../simulator/deck.js";
import { pad } from "../../shared/pad.js";
import type { PacketAddress } from "../address.js";
import { DeckUnit, type Work } from "./deck-unit.js";

const STATUS = { stopped: "ST", playing: "PL", paused: "PP", fast_forward: "DVFF", rewind: "DVFR" };

/** The DN-500CB. It announces its status alone, and in standby hears nothing but power-on. */
export class SimulatedDiscPlayer extends DeckUnit {
  constructor(model: Model<PacketAddress>, host: SimulatorHost) {
    super(model, host, { gap: 30, timeout: 300, room: 2, busy: "BDERBUSY" }, 2);
    this.facts.tl = ({ duration }: Track): string => pad(Math.floor(duration / 60), 3) + pad(duration % 60, 2);
  }

  protected deckChanged(what: "motion" | "track" | "second"): void {
    if (this.isOn && what === "motion") this.notify("?ST");
  }

  protected mediaChanged(): void {}

  protected status(): string {
    return STATUS[this.deck.motion];
  }

  protected override isTalking(): boolean {
    return this.isOn;
  }

  protected override amend(state: Map<string, Value>): void {
    state.set("power", this.isOn ? "ON" : "OFF");
    super.amend(state);
  }

  protected override hear(body: string): void {
    if (!this.isOn && body !== "PW00") return;
    if (body === "?PW") this.port.accept();
    else super.hear(body);
  }

  protected override answer(query: string): string | undefined {
    const { motion, current } = this.deck;
    if (!current && (query === "?Tr" || query === "?Tt")) return `${query.slice(1)}UNKN`;
    const head = /^\?(PCSL[Ss])[FR]?$/.exec(query)?.[1];
    if (!head) return super.answer(query);
    return motion === "rewind" ? `${head}R` : motion === "fast_forward" ? `${head}F` : undefined;
  }

  protected override prepare(body: string): Work {
    const { deck } = this;
    switch (body) {
      case "PW00":
      case "PW01":
        return () => this.switchPower(body === "PW00");
      case "PCDTRYOP":
        return () => this.eject();
      case "PCDTRYCL":
        return () => deck.current || this.isLoading || this.insert();
      case "PCSLSF":
      case "PCSLsF":
        return this.stepping("fast_forward", () => this.move("fast_forward"));
      case "PCSLSR":
      case "PCSLsR":
        return this.stepping("rewind", () => this.move("rewind"));
    }
    if (!/^PCTKEY\d$/.test(body)) return super.prepare(body);
    return () => {
      this.host.performed("key");
      deck.goTo(Number(body.at(-1)));
    };
  }
}

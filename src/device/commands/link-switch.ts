import { type Model, parseSwitch } from "../../model/index.js";
import type { PropertyDescription } from "../description/description.js";
import type { Ending } from "./result.js";

/** A model file may have a property of the usual name, which then keeps it. */
export function linkSwitchName({ exposed }: Model): string {
  let name = "release_link";
  while (exposed.has(name)) name = `bridge_${name}`;
  return name;
}

export function describeLinkSwitch(model: Model): PropertyDescription {
  return {
    name: linkSwitchName(model),
    label: "Release link",
    type: "switch",
    state: true,
    settable: true,
    gettable: false,
    while_offline: true,
    description: "Leaves the unit's port to another program until it is switched off.",
    category: "config",
  };
}

/** The switch that gives a device's link up. It is the daemon's own, so it works while the unit is offline. */
export class LinkSwitch {
  readonly name: string;
  /** Undefined until it has been set. */
  private position: boolean | undefined;
  private waiting: { readonly value: "ON" | "OFF"; answer(ending: Ending): void } | undefined;

  constructor(
    model: Model,
    private readonly moved: (isReleased: boolean) => void,
  ) {
    this.name = linkSwitchName(model);
  }

  get isReleased(): boolean {
    return this.position === true;
  }

  /** Throws `InvalidValue`. */
  read(input: unknown): "ON" | "OFF" {
    const value = parseSwitch(input);
    const isOn = value === "TOGGLE" ? !(this.isReleased || this.waiting) : value === "ON";
    return isOn ? "ON" : "OFF";
  }

  /** Gives the function that carries the command out. Until that is called, a newer command supersedes it. */
  prepare(value: "ON" | "OFF", answer: (ending: Ending) => void): () => void {
    this.waiting?.answer({ status: "superseded" });
    const waiting = { value, answer };
    this.waiting = waiting;
    return () => void (this.waiting === waiting && this.carryOut());
  }

  /** Carries out the command that is waiting, if one is. */
  carryOut(): void {
    const { waiting } = this;
    if (!waiting) return;
    this.waiting = undefined;
    this.move(waiting.value === "ON");
    waiting.answer({ status: "confirmed" });
  }

  /** It was on before a restart. What has been set since is newer. */
  restore(): void {
    if (this.position === undefined) this.move(true);
  }

  /** Takes over from the device that a reload has replaced. */
  inherit({ position }: LinkSwitch): void {
    if (position !== undefined) this.move(position);
  }

  private move(isReleased: boolean): void {
    const isNews = isReleased !== this.isReleased;
    this.position = isReleased;
    if (isNews) this.moved(isReleased);
  }
}

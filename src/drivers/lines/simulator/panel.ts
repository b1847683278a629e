import {
  baseName,
  hasState,
  isPowerSwitch,
  type Model,
  type Property,
  type SimulatorHost,
  type State,
  tidyNumber,
  type Value,
} from "../../../model/index.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { takes } from "../../../simulator/takes.js";
import type { LineAddress } from "../dialect.js";

/** Far less than a real projector's, so that a trial is not tedious. */
const WARM_UP = 3000;
const COOL_DOWN = 2000;

export function isSettable(property: Property, value: Value | undefined): value is Value {
  if (value === undefined || !takes(property, value)) return false;
  return property.type !== "select" || !property.reportOnly?.includes(String(value));
}

/** The settings of a simulated unit, and how they hang together by the vocabulary's names. */
export class Panel {
  readonly values: Map<string, Value>;
  private readonly powers: readonly string[];
  private cancelChange: (() => void) | undefined;

  constructor(
    private readonly model: Model<LineAddress>,
    private readonly host: SimulatorHost,
    private readonly onChange: (name: string) => void,
  ) {
    this.values = startingValues(model.properties);
    this.powers = [...this.values.keys()].filter((name) => baseName(name, model.properties[name] ?? {}) === "power");
    // A zone that says nothing while it is off starts switched on.
    for (const { group, while: holds } of Object.values(model.properties)) {
      if (holds && this.values.has(`${group}_power`)) this.values.set(`${group}_power`, "ON");
    }
    if (this.values.has("image_url")) this.values.set("image_url", `${host.webOrigin}/cover`);
    if (this.has("on")) this.values.set("power_state", "on");
  }

  readonly get: State = (name) => this.values.get(name) ?? null;

  /** Whether a unit that heeds its standby can be asked for this now, or told it. */
  isAvailable(name: string): boolean {
    const property = this.model.exposed.get(name);
    const isAwake = this.get("power") !== "OFF" && this.get("power_state") !== "warming";
    // A key that does nothing on this input is taken all the same.
    const isMoot = property?.while?.(this.get) === false && (hasState(property) || property.inStandby === true);
    return (property?.inStandby === true || isAwake) && !isMoot;
  }

  set(name: string, property: Property, value: Value): void {
    if (!hasState(property)) return;
    const isNews = this.values.get(name) !== value;
    this.values.set(name, value);
    if (!isPowerSwitch(name, property)) return;
    if (name === "power" && isNews) this.changePower(value === "ON");
    if (name === "system_power") for (const zone of this.powers) this.change(zone, value);
    else this.change("system_power", this.powers.some((zone) => this.get(zone) === "ON") ? "ON" : "OFF");
  }

  /** Takes `<name>_up` and `<name>_down` as steps, and gives the name of the number that they move. */
  step(pressed: string): string | undefined {
    const [, name = "", direction] = /^(.+)_(up|down)$/.exec(pressed) ?? [];
    const number = this.values.has(name) ? this.model.properties[name] : undefined;
    if (number?.type !== "number") return undefined;
    const next = tidyNumber(Number(this.values.get(name)) + (direction === "up" ? 1 : -1) * (number.step ?? 1));
    if (isSettable(number, next) && number.values?.includes(next) !== false) this.values.set(name, next);
    return name;
  }

  private has(powerState: string): boolean {
    const property = this.model.properties.power_state;
    return property?.type === "select" && powerState in property.codes;
  }

  private changePower(isOn: boolean): void {
    const [passing, final] = isOn ? ["warming", "on"] : ["cooling", "standby"];
    this.cancelChange?.();
    if (!this.has(final)) return;
    this.values.set("power_state", this.has(passing) ? passing : final);
    this.cancelChange = this.host.after(isOn ? WARM_UP : COOL_DOWN, () => this.change("power_state", final));
  }

  private change(name: string, value: Value): void {
    if (!this.values.has(name) || this.values.get(name) === value) return;
    this.values.set(name, value);
    this.onChange(name);
  }
}

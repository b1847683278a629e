import { baseName, isPowerSwitch, type Value } from "../../../model/index.js";
import type { Panel, Part } from "./panel.js";

const MINUTE = 60_000;

/** The zones' power switches and sleep timers. The whole unit is on while any zone is. */
export class Power implements Part {
  private readonly zones: readonly string[];
  private readonly timers = new Map<string, () => void>();

  constructor(
    private readonly panel: Panel,
    private readonly onWaking: () => void,
  ) {
    const switches = panel.table.entries.filter((entry) => isPowerSwitch(...entry));
    this.zones = switches.map(([name]) => name).filter((name) => name !== "system_power");
  }

  carryOut(name: string, value: Value): boolean {
    const { panel } = this;
    const property = panel.model.properties[name];
    if (property && baseName(name, property) === "sleep_timer") {
      panel.set(name, value);
      this.countDown(name);
      return true;
    }
    if (name !== "system_power" && !this.zones.includes(name)) return false;
    if (value === "ON" && !panel.isAwake) this.onWaking();
    if (name !== "system_power") this.switchZone(name, value);
    else {
      const zones = value === "OFF" ? this.zonesOn : panel.isAwake ? [] : ["power"];
      panel.set(name, value);
      for (const zone of zones) this.switchZone(zone, value);
    }
    return true;
  }

  private get zonesOn(): string[] {
    return this.zones.filter((zone) => this.panel.get(zone) === "ON");
  }

  private switchZone(zone: string, value: Value): void {
    const { panel } = this;
    if (value === "ON" && panel.get("system_power") === "OFF") panel.set("system_power", "ON");
    panel.set(zone, value);
    if (value === "ON") return;
    const timer = zone.replace(/power$/, "sleep_timer");
    if (panel.get(timer)) this.carryOut(timer, 0);
    if (this.zonesOn.length === 0 && panel.get("system_power") === "ON") panel.set("system_power", "OFF");
  }

  /** The minutes pass unreported. */
  private countDown(timer: string): void {
    const { panel } = this;
    this.timers.get(timer)?.();
    if (!panel.get(timer)) return;
    const tick = (): void => {
      const left = Number(panel.get(timer)) - 1;
      if (left === 0) {
        this.carryOut(timer, 0);
        return this.switchZone(timer.replace(/sleep_timer$/, "power"), "OFF");
      }
      panel.setQuietly(timer, left);
      this.countDown(timer);
    };
    this.timers.set(timer, panel.host.after(MINUTE, tick));
  }
}

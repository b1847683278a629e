import { tidyNumber, type Value } from "../../../model/index.js";
import type { Panel, Part } from "./panel.js";

const BANDS = {
  FM: { name: "tuner_fm_frequency", first: 87.5, last: 108, step: 0.05 },
  AM: { name: "tuner_am_frequency", first: 522, last: 1611, step: 9 },
};
type Band = keyof typeof BANDS;

/** A receiver's tuner. Each band remembers its frequency. */
export class Tuner implements Part {
  private readonly frequencies = { FM: 87.5, AM: 1053 };
  private readonly presets = new Map<Value, readonly [Band, number]>();

  constructor(private readonly panel: Panel) {}

  carryOut(name: string, value: Value): boolean {
    switch (name) {
      case "tuner_fm_frequency":
        return this.tune("FM", Number(value));
      case "tuner_am_frequency":
        return this.tune("AM", Number(value));
      case "tuner_band":
        if (value === this.band) return false;
        return this.tune(value as Band, this.frequencies[value as Band]);
      case "tuner_frequency_up":
        return this.seek(1);
      case "tuner_frequency_down":
        return this.seek(-1);
      case "tuner_preset":
        return this.tune(...(this.presets.get(value) ?? ["FM", BANDS.FM.first]), value);
      case "tuner_preset_store":
        this.presets.set(value, [this.band, this.frequencies[this.band]]);
        return false;
      default:
        return false;
    }
  }

  private get band(): Band {
    return this.panel.get("tuner_band") === "AM" ? "AM" : "FM";
  }

  private seek(direction: number): true {
    const { first, last, step } = BANDS[this.band];
    const next = tidyNumber(this.frequencies[this.band] + direction * step);
    return this.tune(this.band, next > last ? first : next < first ? last : next);
  }

  private tune(band: Band, frequency: number, preset: Value = null): true {
    const { panel } = this;
    this.frequencies[band] = frequency;
    if (preset !== null) panel.set("tuner_preset", preset);
    else if (panel.get("tuner_preset") !== null) panel.announce("TPANOFF");
    if (band !== this.band) panel.set("tuner_band", band);
    panel.set(BANDS[band].name, frequency);
    return true;
  }
}

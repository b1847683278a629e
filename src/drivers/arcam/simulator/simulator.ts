import type { Model, Simulator, SimulatorFactory, SimulatorHost } from "../../../model/index.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import type { Series } from "../units.js";
import { SimulatedAmplifier } from "./amplifier.js";
import { SimulatedReceiver } from "./receiver.js";
import { ArcamPlayer, ArcamUnit } from "./unit.js";

const TRAY_TRAVEL = 1500;

/** The D33. */
class SimulatedConverter extends ArcamUnit {
  constructor(model: Model<ByteAddress>, host: SimulatorHost) {
    super(model, host, { audio_lock: "ON", sample_rate: 44.1 });
  }

  protected override act(name: string): void {
    super.act(name);
    if (name === "factory_reset") this.settings.set("power", "OFF");
  }
}

/** The UDP411, with a CD in its tray. */
class SimulatedDiscPlayer extends ArcamPlayer {
  private isTrayMoving = false;

  constructor(model: Model<ByteAddress>, host: SimulatorHost) {
    super(model, host, { display_brightness: "L2" });
  }

  protected get canPlay(): boolean {
    return this.settings.get("tray") === "closed";
  }

  protected override cycle(name: string): void {
    if (name !== "tray") return super.cycle(name);
    if (this.isTrayMoving) return;
    this.isTrayMoving = true;
    this.host.after(TRAY_TRAVEL, () =>
      this.change(() => {
        this.isTrayMoving = false;
        this.deck.load(this.deck.tracks);
        super.cycle(name);
      }),
    );
  }

  protected override derive(): void {
    super.derive();
    const { settings, deck, canPlay } = this;
    const repeat = settings.get("repeat");
    deck.repeat = repeat === "one" || repeat === "all" ? repeat : "off";
    settings.set("playback", deck.motion);
    settings.set("source_type", canPlay ? "CD" : "No media");
    settings.set("media", canPlay ? "ON" : "OFF");
    settings.set("disc_title", null);
    settings.set("track", canPlay ? deck.track : null);
    settings.set("elapsed", deck.elapsed);
  }
}

/**
 * Chosen by the table rather than the id, so that a model which extends another gets that one's behaviour.
 * Each has two signs, since a model file may remove one.
 */
function simulate(model: Model<ByteAddress>, host: SimulatorHost): Simulator {
  const has = (...names: string[]): boolean => names.some((name) => name in model.properties);
  if (has("tray", "source_type")) return new SimulatedDiscPlayer(model, host);
  return has("volume", "balance") ? new SimulatedAmplifier(model, host) : new SimulatedConverter(model, host);
}

export function simulatorFor(series: Series | undefined): SimulatorFactory<ByteAddress> {
  if (!series || series.isTrusted) return simulate;
  return (model, host) => new (series.isReceiver ? SimulatedReceiver : SimulatedAmplifier)(model, host);
}

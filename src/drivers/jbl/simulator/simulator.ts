import type { Model, Simulator, SimulatorHost } from "../../../model/index.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import type { Packet } from "../../shared/byte-commands/framing.js";
import { type Response, TableSimulator } from "../../shared/byte-commands/simulator/simulator.js";
import { framing, INITIALISE } from "../framing.js";

const HEARTBEAT = 0x51;
const SERVICES: Readonly<Record<string, string>> = { Network: "UPnP", Bluetooth: "Bluetooth" };
/** Keys whose names are not those of their settings. */
const KEY_MEANINGS: Readonly<Record<string, string>> = {
  dim: "display_brightness",
  surround_up: "sound_mode_up",
  surround_down: "sound_mode_down",
};

class SimulatedReceiver extends TableSimulator {
  /** It outlasts a connection, but not a restart. */
  private isInitialised = false;

  protected override respond(packet: Packet): Response {
    this.isInitialised ||= packet.command === INITIALISE;
    if (!this.isInitialised) {
      this.host.violation("a command before the initialisation request");
      return undefined;
    }
    if (packet.command !== HEARTBEAT) return super.respond(packet);
    // The manual describes it with two bytes, and shows it with none.
    return packet.data === "" || packet.data === "AAAA" ? "" : { fault: "parameter" };
  }

  protected override act(name: string): void {
    super.act(KEY_MEANINGS[name] ?? name);
  }

  protected override restart(): void {
    this.isInitialised = false;
    super.restart();
  }

  protected override derive(): void {
    this.settings.set("streaming_service", SERVICES[String(this.settings.get("source"))] ?? null);
  }
}

export function simulate(model: Model<ByteAddress>, host: SimulatorHost): Simulator {
  return new SimulatedReceiver(framing, model, host, { sound_mode: "Stereo 2.0", party_volume: 20 });
}

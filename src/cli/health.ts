import { loadGlobals } from "../config/globals-only.js";
import { RemoteBridge } from "../mqtt/remote-bridge.js";
import type { ConfigFlags } from "./usage.js";

/** Units do not count: one that is unplugged is no reason to restart the daemon. */
export async function health(flags: ConfigFlags): Promise<void> {
  try {
    await RemoteBridge.with(loadGlobals(flags.config).mqtt, async () => console.log("online"));
  } catch (error) {
    // Docker reserves the exit status 2, which a faulty configuration would otherwise give.
    throw new Error((error as Error).message);
  }
}

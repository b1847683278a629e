import { propertyArgument, withDevice } from "./remote.js";
import type { ConfigFlags } from "./usage.js";

export function set(device: string, typed: string, value: string, flags: ConfigFlags): Promise<void> {
  const property = propertyArgument(typed);
  return withDevice(device, flags, async (bridge) => {
    const { id: _id, ...result } = await bridge.set(device, property, value);
    console.log(JSON.stringify(result));
    if (result.status !== "confirmed" && result.status !== "sent") process.exitCode = 1;
  });
}

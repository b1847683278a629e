import { propertyArgument, withDevice } from "./remote.js";
import type { ConfigFlags } from "./usage.js";

export function get(
  device: string,
  typed: string | undefined,
  argument: string | undefined,
  flags: ConfigFlags,
): Promise<void> {
  const property = typed === undefined ? undefined : propertyArgument(typed);
  return withDevice(device, flags, async (bridge, isOnline) => {
    if (property === undefined) {
      if (!isOnline) throw new Error(`${device} is offline.`);
      const state = await bridge.wholeState(device);
      if (state === undefined) throw new Error(`The broker holds no state for ${device}.`);
      return console.log(JSON.stringify(JSON.parse(state), undefined, 2));
    }
    const answer = await bridge.get(device, property, argument ?? "");
    if (typeof answer !== "string") throw new Error("error" in answer ? answer.error : answer.status);
    console.log(answer);
  });
}

import { configPath, loadLibrary } from "../config/config.js";
import type { RemoteBridge } from "../mqtt/remote-bridge.js";
import { ACTION_ROLES, ROOM_MODEL } from "../rooms/settings.js";
import { propertyArgument, withDevice } from "./remote.js";
import { type ConfigFlags, UsageError } from "./usage.js";

/** Only an action may go without a value: a name or a title would take "PRESS" for its text. */
async function pressOf(bridge: RemoteBridge, device: string, property: string, flags: ConfigFlags): Promise<string> {
  const id = (await bridge.devices())[device]?.model;
  const model = id && (await (await loadLibrary(configPath(flags.config))).load(id));
  if (!model && id === ROOM_MODEL && ACTION_ROLES.includes(property)) return "PRESS";
  if (!model) throw new UsageError(`Give a value for ${property}; PRESS, if it is an action.`);
  const type = model.exposed.get(property)?.type;
  if (type !== undefined && type !== "action") throw new UsageError(`${property} needs a value.`);
  // For a name that is not listed, the daemon says what is near it, and an empty value sets nothing.
  return type === "action" ? "PRESS" : "";
}

export function set(device: string, typed: string, value: string | undefined, flags: ConfigFlags): Promise<void> {
  const property = propertyArgument(typed);
  return withDevice(device, flags, async (bridge) => {
    const payload = value ?? (await pressOf(bridge, device, property, flags));
    const { id: _id, ...result } = await bridge.set(device, property, payload);
    console.log(JSON.stringify(result));
    if (result.status !== "confirmed" && result.status !== "sent") process.exitCode = 1;
  });
}

import { hasState, type Properties, type Property } from "../../model/index.js";
import type { DenonAddress } from "./address.js";

const STEP_NAME = /^(.+)_(?:(up|right|next)|down|left|previous)$/;

export interface Step {
  readonly name: string;
  readonly property: Property<DenonAddress>;
  readonly direction: 1 | -1;
}

/** The setting that an action moves: `bass` for `bass_up`. */
export function stepOf(properties: Properties<DenonAddress>, action: string): Step | undefined {
  if (properties[action]?.type !== "action") return undefined;
  const [, stem, forward] = STEP_NAME.exec(action) ?? [];
  const name = properties[action].address.moves ?? stem;
  const property = name !== undefined && Object.hasOwn(properties, name) ? properties[name] : undefined;
  return name && property && hasState(property) ? { name, property, direction: forward ? 1 : -1 } : undefined;
}

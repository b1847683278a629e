import type { Device } from "../../device/device.js";
import { isSourceList } from "../../device/state/option-lists.js";

/** Those of a table's inputs that the running unit offers in any zone, and what each is shown as. */
export function offeredInputs(device: Device | undefined, inputs: readonly string[]): Record<string, string> {
  if (!device) return {};
  const { options, settings } = device;
  const entries = [...settings.model.exposed].flatMap(([name, list]) => {
    if (!isSourceList(name, list) || !device.has(list)) return [];
    const listed = options.listed(name, list);
    return inputs.flatMap((input) => {
      const shown = options.shownName(name, list, input);
      return listed.includes(shown) ? [[input, shown] as const] : [];
    });
  });
  // The main zone comes first in a table, and its names win.
  return Object.fromEntries(entries.reverse());
}

import type { Rig } from "./rig.js";
import { isThorough } from "./thoroughness.js";

/**
 * Runs many checks on few units, since a first reading costs far more than a command. A unit is kept for as long as
 * the checks pass on it. Earlier ones may have switched it off or opened its tray, so only a failure on a fresh unit
 * counts. In the soak, every check gets a fresh unit.
 */
export async function checkEach<Case extends readonly [name: string, ...unknown[]]>(
  cases: readonly Case[],
  start: () => Promise<Rig>,
  check: (rig: Rig, ...one: Case) => void,
) {
  let rig: Rig | undefined;
  const failureOn = (unit: Rig, one: Case) => {
    try {
      check(unit, ...one);
      return undefined;
    } catch (error) {
      return Object.assign(error, { message: `${one[0]}: ${error.message}` });
    }
  };
  const failures: Error[] = [];
  for (const one of cases) {
    if (rig && !isThorough() && !failureOn(rig, one)) continue;
    rig?.device.stop();
    rig = await start();
    const failure = failureOn(rig, one);
    if (failure) failures.push(failure);
  }
  // Vitest shows each error of a list.
  if (failures.length > 0) throw failures;
}

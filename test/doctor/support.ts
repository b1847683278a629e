import { vi } from "vitest";
import { examine } from "../../src/doctor/examine.js";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { type Rig, type RigOptions, startRig } from "../support/rig.js";

export async function rigFor(id: string, options: RigOptions = {}) {
  const rig = await startRig(await loadBuiltIn(id), options);
  rig.log.isDebugging = false;
  return rig;
}

/** Runs the doctor on a rig's fake timers. */
export async function examined({ device }: Rig, connection = "simulator") {
  let isDone = false;
  const report = examine(device, connection, () => undefined).finally(() => (isDone = true));
  while (!isDone) {
    vi.advanceTimersByTime(10);
    for (let turn = 0; turn < 5; turn++) await undefined;
  }
  const whole = await report;
  return { ...whole, on: (name: string) => whole.findings.find(({ property }) => property === name) };
}

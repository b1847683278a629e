import type { Progress, Report } from "../../../doctor/findings.js";
import { type Cell, cellsByProperty } from "./cell.js";
import { listen } from "./stream.js";

export type Examination =
  | { readonly kind: "none" }
  | ({ readonly kind: "running" } & Progress)
  | { readonly kind: "done"; readonly report: Report }
  | { readonly kind: "failed"; readonly error: string };

const cells = cellsByProperty<Examination>({ kind: "none" });

/** It outlasts the device's page, since an examination may take minutes. */
export function examinationOf(device: string): Cell<Examination> {
  return cells(device, "");
}

export async function startExamination(device: string): Promise<void> {
  const cell = examinationOf(device);
  cell.set({ kind: "running", done: 0, total: 0 });
  const { reason = "The daemon went away before it had finished." } = await listen(
    `api/devices/${device}/doctor`,
    {
      progress: (progress) => cell.set({ kind: "running", ...progress }),
      report: (report) => cell.set({ kind: "done", report }),
    },
    new AbortController(),
    {},
  );
  if (cell.value.kind === "running") cell.set({ kind: "failed", error: reason });
}

import * as fs from "node:fs";
import { expect, test, vi } from "vitest";
import { AMP, editable } from "./editing.js";

// Root may write anywhere, so the system's refusal is played.
vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

const TEXT = `mqtt: { password: hush }\ndevices:\n  a: { ${AMP}, max_volume: 70 }\n`;

test.each([
  [
    (files) => files.change("a", { name: "New", max_volume: null }),
    "devices:\n  a:\n    name: New\n",
    ["devices.a.max_volume"],
  ],
  [(files) => files.add({ id: "b" }), "devices:\n  b:\n    model: arcam-sa30\n    connection: simulator\n", []],
  [(files) => files.remove("a"), "", ["devices.a"]],
])("a file that cannot be replaced gets the change alone to paste (%#)", async (edit, yaml, remove) => {
  const files = editable(TEXT);
  vi.mocked(fs.renameSync).mockImplementationOnce(() => {
    throw Object.assign(new Error("busy"), { code: "EBUSY" });
  });
  const refusal = await edit(files).catch((error) => error);
  expect([refusal.kind, refusal.paste]).toEqual(["unwritable", [{ file: files.path(), yaml, remove }]]);
  expect([files.text(), files.listing()]).toEqual([TEXT, ["av2mqtt.yaml"]]);
});

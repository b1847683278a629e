import { chmodSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { editable } from "./editing.js";

// The system does not replace a file that is mounted by itself.
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const renameSync = (from: string, to: string) => {
    if (to.endsWith("av2mqtt.yaml")) throw Object.assign(new Error("busy"), { code: "EBUSY" });
    fs.renameSync(from, to);
  };
  return { ...fs, renameSync };
});

const BEAMER = { model: "pjlink", options: { password: "sesame" } };

test("secrets.yaml is put back when the main file cannot be replaced", async () => {
  const files = editable({ "av2mqtt.yaml": "", "secrets.yaml": "mine: 1\n" });
  chmodSync(files.path("secrets.yaml"), 0o640);
  await expect(files.add(BEAMER)).rejects.toThrow("cannot be written (EBUSY)");
  expect([files.text("secrets.yaml"), files.mode("secrets.yaml")]).toEqual(["mine: 1\n", 0o640]);
  expect(files.listing()).toEqual(["av2mqtt.yaml", "secrets.yaml"]);
});

test("a new secrets.yaml is taken away again", async () => {
  const files = editable("");
  await expect(files.add(BEAMER)).rejects.toThrow("EBUSY");
  expect(files.listing()).toEqual(["av2mqtt.yaml"]);
});

import { expect, test, vi } from "vitest";
import { load } from "../config/loading.js";
import { PROJECTOR } from "./files.js";

const loaded = vi.hoisted(() => vi.fn());
vi.mock("../../src/model-files/model-file.js", (original) => {
  loaded();
  return original();
});

test("the code is loaded only once a model file is in use", async () => {
  await load({ "av2mqtt.yaml": "devices: { a: { model: SA30, connection: simulator } }", "models/notes.txt": "" });
  expect(loaded).not.toHaveBeenCalled();
  await load({ "av2mqtt.yaml": "", "models/a.yaml": PROJECTOR });
  expect(loaded).toHaveBeenCalled();
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${PROJECTOR.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${PROJECTOR}`, "utf16le")],
])("a file saved with %s is the same model", async (_, saved) => {
  const main = "devices: { a: { model: acme-projector, connection: simulator } }";
  const modelIn = async (file) => (await load({ "av2mqtt.yaml": main, "models/a.yaml": file })).devices[0].model;
  expect(await modelIn(saved)).toBe(await modelIn(PROJECTOR));
});

import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { createProgram } from "../../src/cli/program.js";
import { scratchFolder } from "../support/waiting.js";
import { PROJECTOR } from "./files.js";

const WRONG = `${PROJECTOR}examples: [{ property: volume, value: 5, sends: "VOL 5\\r" }]`;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

async function output(...args: string[]) {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  await createProgram().parseAsync(args, { from: "user" });
  return log.mock.calls.at(-1)[0];
}

const configIn = (files: Record<string, string>) => join(scratchFolder(files), "av2mqtt.yaml");

test("models finds the files beside a configuration that does not exist yet", async () => {
  const file = configIn({ "models/a.yaml": PROJECTOR });
  expect(await output("models", "--config", file)).toMatch(/acme-projector +Acme Projector +- +19200 8N1/);
  vi.stubEnv("AV2MQTT_CONFIG", file);
  expect(await output("models", "acme-projector")).toMatch(/volume_level +read, set +0 to 1/);
});

test("a file keeps its id when a built-in model takes the same, and may extend that model", async () => {
  const file = configIn({
    "models/a.yaml": "id: jbl-sa750\nextends: JBL SA750\nport: 1234",
    "models/b.yaml": "extends: jbl-sa750",
  });
  const all = JSON.parse(await output("models", "-c", file, "--json"));
  expect(all.filter(({ id }) => ["b", "jbl-sa750"].includes(id))).toMatchObject([
    { id: "b", port: 1234, basis: "user", table: "b" },
    { id: "jbl-sa750", port: 1234, basis: "user" },
  ]);
});

test("models shows the model that its words name, searches for others, and explains what is left out", async () => {
  const file = configIn({ "av2mqtt.yaml": "" });
  const json = async (...words) => JSON.parse(await output("models", ...words, "-c", file, "--json"));
  expect(await json("JBL", "SA750")).toMatchObject({ id: "jbl-sa750", table: "arcam-sa30", basis: "manual" });
  expect((await json("jbl", "hp")).map(({ id }) => id)).toEqual(["jbl-ma7100hp", "jbl-ma9100hp"]);
  await expect(json("radia")).rejects.toThrow("There is no model for the Arcam SA35, Arcam SA45, Arcam ST25. No");
  await expect(json("arcam-sa31")).rejects.toThrow(/"av2mqtt models" lists them/);
});

test("models finds a table by the name on the unit, by its series, and by its kind", async () => {
  const file = configIn({ "av2mqtt.yaml": "" });
  const json = async (words) => JSON.parse(await output("models", words, "-c", file, "--json"));
  const tablesOf = async (words) => [await json(words)].flat().map(({ table }) => table);
  const found = [];
  for (const words of ["RX-V685", "TX-NR686", "nz7", "TX-NR7100", "EH-TW9400", "tv"]) found.push(await tablesOf(words));
  expect(found).toEqual([
    ["yamaha-ynca"],
    ["onkyo-iscp"],
    ["jvc-dila"],
    ["onkyo-iscp"],
    ["epson-escvp21"],
    ["hdmi-cec", "lg-tv", "sony-bravia"],
  ]);
  const unlisted = configIn({ "av2mqtt.yaml": "devices: { a: { model: TX-NR7100, connection: simulator } }" });
  await expect(output("check", "-c", unlisted)).rejects.toThrow('Others of its series have the model "onkyo-iscp"');
});

test("models works with neither, but not with a mistyped --config", async () => {
  const file = configIn({});
  vi.stubEnv("AV2MQTT_CONFIG", file);
  expect(await output("models")).toContain("arcam-sa30");
  await expect(output("models", "--config", file)).rejects.toThrow("does not exist");
});

test("simulate looks its model up in the same place", async () => {
  const file = configIn({ "models/a.yaml": PROJECTOR });
  await expect(output("simulate", "acme-projecter", "-c", file)).rejects.toThrow('Did you mean "acme-projector"?');
  await expect(output("simulate", "acme-projector", "-c", file)).rejects.toThrow("Say where to serve it");
});

test("check alone verifies examples", async () => {
  const file = configIn({ "av2mqtt.yaml": "", "models/a.yaml": WRONG });
  await expect(output("check", "--config", file)).rejects.toThrow("a.yaml:12: examples[0].sends: volume 5 sends");
  expect(await output("models", "--config", file)).toContain("acme-projector");
});

test("check needs a configuration that was named", async () => {
  await expect(output("check", "-c", configIn({ "models/a.yaml": PROJECTOR }))).rejects.toThrow("does not exist");
});

test("schema knows the user's models only with --config", async () => {
  expect(await output("schema", "config", "-c", configIn({ "models/a.yaml": PROJECTOR }))).toContain("acme-projector");
  expect(await output("schema", "model")).not.toContain("example-projector");
  await expect(output("schema", "modle")).rejects.toThrow("config or model");
});

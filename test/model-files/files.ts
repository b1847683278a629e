import { join } from "node:path";
import { loadConfig, loadLibrary } from "../../src/config/config.js";
import type { Model } from "../../src/model/index.js";
import { type RigOptions, startRig } from "../support/rig.js";
import { scratchFolder } from "../support/waiting.js";

/** The first model of docs/model-files.md. */
export const PROJECTOR = String.raw`id: acme-projector
vendor: Acme
protocol: lines
terminator: "\r"
serial: { baud: 19200 }
properties:
  power:  { type: switch, query: "PWR?", set: "PWR {value}", report: "PWR={value}", values: { "ON": "01", "OFF": "00" } }
  volume: { type: number, min: 0, max: 60, digits: 2, query: "VOL?", set: "VOL {value}", report: "VOL={value}" }
  source: { type: select, query: "SRC?", set: "SRC {value}", report: "SRC={value}", values: { HDMI 1: "30", HDMI 2: "A0" } }
  lamp_hours: { type: sensor, unit: h, query: "LAMP?", report: "LAMP={value}" }
  menu:   { type: action, set: "KEY 03" }
`;

/** One model file called m.yaml, or several by id. */
type Files = string | Record<string, string | Buffer>;

/** A `protocol: lines` file whose first property is on line 4, and whose other keys follow the properties. */
export function lines(properties: string | string[], rest = "") {
  return `vendor: Acme\nprotocol: lines\nproperties:\n${[properties]
    .flat()
    .map((line) => `  ${line}\n`)
    .join("")}${rest}\n`;
}

/** An `extends` file whose first property is on line 3. */
export function relative(base: string, properties: string | string[], rest = "") {
  return `extends: ${base}\nproperties:\n${[properties]
    .flat()
    .map((line) => `  ${line}\n`)
    .join("")}${rest}\n`;
}

function open(files: Files) {
  const byId = Object.entries(typeof files === "string" ? { m: files } : files);
  const folder = scratchFolder(Object.fromEntries(byId.map(([id, text]) => [`models/${id}.yaml`, text])));
  return { folder, library: loadLibrary(join(folder, "av2mqtt.yaml"), { verifyExamples: true }) };
}

export async function modelOf(files: Files, id?: string) {
  const library = await open(files).library;
  return (await library.load(id ?? [...library.files.keys()][0])) as Model;
}

export async function rigOf(files: Files, options?: RigOptions) {
  return startRig(await modelOf(files), options);
}

/** The lines of the error, with paths relative to the models folder; none if the files are valid. */
export async function faultsOf(files: Files): Promise<string[]> {
  const { folder, library } = open(files);
  return library.then(
    () => [],
    (error) => error.message.replaceAll(`${folder}/models/`, "").split("\n"),
  );
}

export async function warningsOf(model: string) {
  const folder = scratchFolder({
    "av2mqtt.yaml": "devices: { box: { model: m, connection: simulator } }",
    "models/m.yaml": model,
  });
  return (await loadConfig(join(folder, "av2mqtt.yaml"), {})).warnings;
}

// usage: npm run bench [-- MEASURE...]
import { cpus } from "node:os";
import { idle, latency, overtaking, scale, slider, throughput } from "./measures.mjs";
import { Stage } from "./stage.mjs";

const MEASURES = { latency, slider, overtaking, scale, throughput, idle };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
const unknown = wanted.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) throw new Error(`There is no measure "${unknown}"; there are ${Object.keys(MEASURES).join(", ")}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log("| Measure | Result | Target | Holds |\n|---|---|---|---|");
for (const name of wanted) {
  const stage = await Stage.open();
  for (const [what, figure, target, holds] of await MEASURES[name](stage)) {
    console.log(`| ${what} | ${figure} | ${target} | ${holds ? "yes" : "no"} |`);
  }
  await stage.close();
}
process.exit(0);

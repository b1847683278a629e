// usage: npm run bench [-- [--without NAME]... [PART]...]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { engineFlags } from "../../dist/cli/engine.js";
import { discovery, idle, scale, throughput } from "./load.mjs";
import { latency, overtaking, scene, slider } from "./response.mjs";
import { activity, following } from "./rooms.mjs";
import { tableOf } from "./rows.mjs";
import { Stage } from "./stage.mjs";
import { waking } from "./waking.mjs";

const PARTS = { latency, scene, waking, slider, overtaking, activity, following, throughput, scale, discovery, idle };
const SWITCHES = [...engineFlags().map((flag) => /^--([^=]+)/.exec(flag)[1]), "encoder"];

function expectAmong(known, names, kind) {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  console.error(`There is no ${kind} "${unknown}"; there are ${known.join(", ")}.`);
  process.exit(2);
}

const options = { without: { type: "string", multiple: true, default: [] } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
expectAmong(Object.keys(PARTS), positionals, "part");
expectAmong(SWITCHES, values.without, "switch");

const rows = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const start = performance.now();
  const stage = await Stage.open(values.without);
  try {
    rows.push(...(await PARTS[name](stage)));
  } catch (error) {
    // The other parts' figures are still worth having.
    rows.push([name, error.message, "", false]);
    process.exitCode = 1;
  }
  await stage.close();
  console.error(`${name} took ${Math.round((performance.now() - start) / 1000)} s.`);
}
const without = values.without.length > 0 ? `, without ${values.without.join(" and ")}` : "";
console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.version}${without}\n\n${tableOf(rows)}`);
process.exit();

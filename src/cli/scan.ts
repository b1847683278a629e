import { destinationsFor } from "../probe/scan/destinations.js";
import { scan as scanNetwork } from "../probe/scan/scan.js";
import { libraryFor } from "./models.js";
import { formatTable } from "./table.js";
import { asUsage, type ConfigFlags, type JsonFlags } from "./usage.js";

const NOTHING_FOUND = `No unit answered. Many do so only while they are on, and some never announce themselves.
In Docker a search needs the host's network. If you know the unit's address, try "av2mqtt add ADDRESS".`;

export async function scan(flags: ConfigFlags & JsonFlags): Promise<void> {
  const destinations = asUsage(() => destinationsFor(process.env));
  const found = await scanNetwork(destinations, await libraryFor(flags));
  if (flags.json) return console.log(JSON.stringify(found, undefined, 2));
  if (found.length === 0) return console.log(NOTHING_FOUND);
  const rows = found.map((unit) => [unit.connection, `${unit.maker} ${unit.product}`, unit.model ?? "-", unit.name]);
  console.log(formatTable([["CONNECTION", "UNIT", "MODEL", "NAME"], ...rows]));
  console.error('\n"av2mqtt add CONNECTION" probes one, and adds it.');
}

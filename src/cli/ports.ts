import { listPorts } from "../transport/ports.js";
import { formatTable } from "./table.js";
import type { JsonFlags } from "./usage.js";

export async function ports(flags: JsonFlags): Promise<void> {
  const found = await listPorts();
  if (flags.json) return console.log(JSON.stringify(found, undefined, 2));
  if (found.length === 0)
    return console.log("No serial port was found. Is the adapter plugged in, and in Docker, passed with `devices:`?");
  const rows = found.map(({ path, device, description }) => [path, device, description]);
  console.log(formatTable([["CONNECTION", "DEVICE", "DESCRIPTION"], ...rows]));
}

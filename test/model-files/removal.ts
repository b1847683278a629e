import { rigOf } from "./files.js";

export const without = (base: string, names: string[]) => `extends: ${base}\nremove: [${names.join(", ")}]`;

/** Connects, reads, tries each input, and returns whatever went wrong. */
export async function troubleWith(file: string) {
  const rig = await rigOf(file, { waitFor: "online" });
  rig.advance(1500);
  const { source } = rig.model.properties;
  for (const option of source?.writable ? Object.keys(source.codes) : []) {
    rig.device.mailbox.set([["source", option]]);
    rig.advance(60);
  }
  rig.unit.simulator.state();
  const trouble = rig.log.lines.filter((line) => /^error|Offline/.test(line));
  rig.device.stop();
  return trouble;
}

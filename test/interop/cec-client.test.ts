import { expect, test } from "vitest";
import { serialCable, simulator, start } from "./support/processes.js";

/** Debian's cec-client, as a player on the TV's HDMI 2. Its exit status proves little, so the tests read its traffic. */
async function cecClient(port: string, command: string) {
  const client = await start("cec-client", ["--single-command", "--type", "p", "--port", "2", "-d", "9", port]);
  client.child.stdin.end(`${command}\n`);
  expect(await client.exited, client.output).toBe(0);
  return client.output;
}

test("cec-client opens the simulated adapter, reads the TV's power state, and changes it", async () => {
  const cable = await serialCable();
  await simulator("hdmi-cec", { serial: cable.far });

  const first = await cecClient(cable.near, "pow 0");
  expect(first).toContain("power status: on");
  // The simulated player holds address 4, so cec-client must have found 8 by polling.
  expect(first).toMatch(/<< 80:8f[\s\S]*>> 08:90:00/);
  expect(first).not.toContain("ERROR");

  expect(await cecClient(cable.near, "standby 0")).toContain("<< 80:36");
  expect(await cecClient(cable.near, "pow 0")).toContain("power status: standby");
});

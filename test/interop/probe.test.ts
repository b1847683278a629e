import { expect, test } from "vitest";
import { parse } from "yaml";
import { catalogue, loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { freePort } from "../support/waiting.js";
import { tcpServer } from "./support/faults.js";
import { fileWith, finished, serialCable, simulator } from "./support/processes.js";

test.concurrent.each((await loadAllBuiltIn()).map(({ id }) => id))(
  "names %s, in YAML that check accepts",
  async (id) => {
    const { port } = await simulator(id);
    const { status, stdout, output } = await finished("probe", `127.0.0.1:${port}`);
    // The simulator of a table that covers many units is one of them.
    const ids = [id, ...(await catalogue.loadAll()).filter(({ table }) => table === id).map((unit) => unit.id)];
    const named = expect.stringMatching(new RegExp(`(${ids.join("|")})\\b`));
    expect({ status, stdout }, output).toEqual({ status: 0, stdout: named });
    expect(await finished("check", "--config", fileWith(stdout))).toMatchObject({ status: 0 });
  },
);

test.concurrent("finds a binary unit on a serial port, after the text protocols have had their turn", async () => {
  const cable = await serialCable();
  await simulator("denon-dcm-390", { serial: cable.far });
  const { stdout, output } = await finished("probe", cable.near);
  expect(parse(stdout)).toEqual({ devices: { denon_dcm_390: { model: "denon-dcm-390", connection: cable.near } } });
  expect(output).toContain("9600 8E1: answered");
});

test.concurrent("is not fooled by an echo, and says what to check", async () => {
  const server = await tcpServer((socket) => socket.pipe(socket));
  const { status, stdout, output } = await finished("probe", `127.0.0.1:${server.port}`);
  expect([status, stdout]).toEqual([1, ""]);
  expect(output).toMatch(/no known protocol.*cable.*Standby.*Another controller/s);
});

test.concurrent("says when the port is closed", async () => {
  const { status, output } = await finished("probe", `127.0.0.1:${await freePort()}`);
  expect([status, output]).toEqual([1, expect.stringContaining("Another controller may hold the port")]);
});

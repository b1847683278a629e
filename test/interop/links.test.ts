// Links as people have them: Debian's ser2net in its three modes, real sockets and pseudo-terminals.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { USUAL_SERIAL } from "../../src/model/index.js";
import { serialConnector } from "../../src/transport/serial.js";
import { atEnd } from "../support/lifetime.js";
import { observe } from "../support/observer.js";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
import { tapOn } from "./support/faults.js";
import { av2mqtt, daemon, mosquitto, serialCable, simulator, start } from "./support/processes.js";

const lineOf = (path: string) =>
  execFileSync("stty", ["-F", path, "-a"], { encoding: "utf8" })
    .match(/speed \d+|-?cstopb/g)
    .join(" ");

async function behindSer2net(model: string, accepter: string) {
  const [cable, port] = [await serialCable(), await freePort()];
  await simulator(model, { serial: cable.far });
  const folder = scratchFolder({
    "ser2net.yaml": `connection: &unit\n  accepter: ${accepter},127.0.0.1,${port}\n  connector: serialdev,${cable.near},1200n81,local\n`,
  });
  await start("ser2net", ["-n", "-u", "-c", join(folder, "ser2net.yaml"), "-P", join(folder, "pid")]);
  return { cable, port };
}

async function bridgeTo(unit: object) {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url);
  return { mqtt, bridge: await daemon({ mqtt: { url: broker.url }, devices: { unit } }) };
}

// Every Pulse-Eight packet begins with 0xFF, which is telnet's escape.
test.concurrent.each([
  ["telnet", "telnet,tcp", "hdmi-cec", "audio_mute", "ON"],
  ["telnet", "tcp", "hdmi-cec", "audio_mute", "ON"],
  ["telnet", "telnet,tcp", "denon-avr-x4200w", "volume", "33"],
  ["rfc2217", "telnet(rfc2217),tcp", "hdmi-cec", "audio_mute", "ON"],
  ["rfc2217", "telnet(rfc2217),tcp", "arcam-sa30", "volume", "13"],
])("%s:// works through ser2net's %s with %s", async (scheme, accepter, model, name, value) => {
  const { port } = await behindSer2net(model, accepter);
  const { mqtt } = await bridgeTo({ model, connection: `${scheme}://127.0.0.1:${port}` });
  await eventually(() => expect(mqtt.on(`av2mqtt/unit/${name}`).at(-1)).toMatch(/^(OFF|[\d.]+)$/), 60_000);
  expect(await mqtt.ask(`av2mqtt/unit/set/${name}`, value)).toMatchObject({ status: "confirmed" });
});

test.concurrent("rfc2217:// sets the server's line, for the daemon and for probe", async () => {
  const { cable, port } = await behindSer2net("denon-dn-500cb", "telnet(rfc2217),tcp");
  const connection = `rfc2217://127.0.0.1:${port}`;
  const { mqtt, bridge } = await bridgeTo({ model: "denon-dn-500cb", connection, serial: { stop_bits: 2 } });
  await mqtt.sees("av2mqtt/unit/power", "ON");
  expect(lineOf(cable.near)).toBe("speed 115200 cstopb");
  await bridge.stop();
  const probe = await av2mqtt(["probe", connection]);
  await probe.exited;
  expect(probe.stdout, probe.output).toContain(`connection: ${connection}`);
});

test.concurrent.each([
  ["tcp", "speaks telnet, which changes some bytes. Use telnet://"],
  ["rfc2217", "does not let its line be set"],
])("%s:// to a telnet port says what is wrong", async (scheme, words) => {
  const { port } = await behindSer2net("hdmi-cec", "telnet,tcp");
  const { mqtt } = await bridgeTo({ model: "hdmi-cec", connection: `${scheme}://127.0.0.1:${port}` });
  await eventually(() => expect(mqtt.json("av2mqtt/bridge/health").devices.unit.reason).toContain(words), 90_000);
});

test.concurrent("probe leaves the line of a held port as it is", async () => {
  const cable = await serialCable();
  await simulator("denon-dcm-390", { serial: cable.far });
  const { mqtt } = await bridgeTo({ model: "denon-dcm-390", connection: cable.near, serial: { stop_bits: 2 } });
  await mqtt.sees("av2mqtt/unit/power", "ON");
  const probe = await av2mqtt(["probe", cable.near]);
  expect(await probe.exited).toBe(1);
  expect(probe.output).toContain("is held by another program");
  expect(lineOf(cable.near)).toBe("speed 9600 cstopb");
});

test.concurrent("a socket is reset, not closed, before its command is reported as failed", async () => {
  const tap = await tapOn((await simulator("denon-avr-x1200w")).port);
  const { mqtt } = await bridgeTo({ model: "denon-avr-x1200w", connection: `tcp://127.0.0.1:${tap.port}` });
  await mqtt.sees("av2mqtt/unit/availability", "online");
  expect(await mqtt.ask("av2mqtt/unit/set/volume", "20")).toMatchObject({ status: "confirmed" });
  const endings = [];
  tap.sockets[0].on("error", ({ code }) => endings.push(code)).on("end", () => endings.push("closed"));
  tap.isSilent = true;
  expect(await mqtt.ask("av2mqtt/unit/set/volume", "75")).toMatchObject({ status: "failed", code: "timeout" });
  await eventually(() => expect(endings).toEqual(["ECONNRESET"]));
});

test.concurrent("an aborted serial link discards what the port has not sent", async () => {
  const cable = await serialCable();
  let heard = "";
  const open = (path: string) =>
    new Promise((opened, failed) => {
      const onData = (chunk) => (heard += chunk);
      const link = serialConnector(path, USUAL_SERIAL).open({ onOpen: () => opened(link), onData, onClose: failed });
      atEnd(() => link.close());
    });
  const [link] = [await open(cable.near), await open(cable.far)];
  cable.child.kill("SIGSTOP");
  // A pseudo-terminal hands its first 4 KB over at once; the rest waits, as in a stalled adapter.
  link.write(Buffer.from(`${".".repeat(6000)}MV75\r`));
  await new Promise((done) => setTimeout(done, 500));
  link.abort();
  const fresh = await eventually(() => open(cable.near));
  cable.child.kill("SIGCONT");
  fresh.write(Buffer.from("PW?\r"));
  await eventually(() => expect(heard).toContain("PW?"));
  expect(heard).not.toContain("MV75");
});

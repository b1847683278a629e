import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
import { census, linesWith, tapOn, tcpServer, WITH_CENSUS } from "./support/faults.js";
import { daemon, mosquitto, simulator, start } from "./support/processes.js";

const devices = { amp: { model: "arcam-sa30", connection: "simulator" } };

async function expectWhole(mqtt) {
  await mqtt.sees("av2mqtt/bridge/state", "online");
  await mqtt.sees("av2mqtt/amp/availability", "online");
  await mqtt.sees("av2mqtt/amp/power", "ON");
  await eventually(() => expect(mqtt.json("homeassistant/device/av2mqtt/amp/config").components.power).toBeDefined());
  expect(await mqtt.ask("av2mqtt/amp/set/volume", "21")).toMatchObject({ status: "confirmed" });
}

test.concurrent("a broker that is down at the start, and later restarts with nothing retained, gets everything each time", async () => {
  const port = await freePort();
  const bridge = await daemon({ mqtt: { url: `mqtt://127.0.0.1:${port}` }, devices });
  await bridge.prints("No connection to the broker");
  await sleep(2500);
  expect(linesWith(bridge, "No connection to the broker")).toHaveLength(1);
  for (let round = 0; round < 2; round++) {
    const broker = await mosquitto({ port });
    await expectWhole(await observe(broker.url, { reconnectPeriod: 0 }));
    await broker.stop("SIGKILL");
  }
  expect(linesWith(bridge, "Connected to the broker")).toHaveLength(2);
});

test.concurrent("a port that hangs up on MQTT is named", async () => {
  const { port } = await tcpServer((socket) => socket.once("data", () => socket.end()));
  const bridge = await daemon({ mqtt: { url: `mqtt://127.0.0.1:${port}` } });
  await bridge.prints("it hung up without an answer. Check that the scheme and the port");
});

test.concurrent("a broker that refuses the password is retried until it accepts it", async () => {
  const file = join(scratchFolder(), "passwords");
  const setPassword = async (password) => (await start("mosquitto_passwd", ["-c", "-b", file, "me", password])).exited;
  await setPassword("another");
  const broker = await mosquitto({ settings: [`password_file ${file}`] });
  const bridge = await daemon({
    mqtt: { url: `mqtt://me:hunter2@127.0.0.1:${broker.port}` },
    log: { level: "debug" },
    devices,
  });
  await bridge.prints("refused the user name or password");
  await setPassword("hunter2");
  broker.child.kill("SIGHUP");
  await bridge.prints("Connected to the broker");
  const mqtt = await observe(broker.url, { username: "me", password: "hunter2" });
  await expectWhole(mqtt);
  expect(bridge.output + JSON.stringify(mqtt.seen)).not.toContain("hunter2");
});

test.concurrent.each([
  ["stalled", "SIGSTOP"],
  ["away", "SIGKILL"],
])("memory stays flat while the broker is %s, and the last value arrives afterwards", async (_, signal) => {
  const broker = await mosquitto();
  const tap = await tapOn((await simulator("denon-avr-x4200w")).port);
  const lounge = { model: "denon-avr-x4200w", connection: `127.0.0.1:${tap.port}` };
  const bridge = await daemon({ mqtt: { url: broker.url }, devices: { lounge } }, WITH_CENSUS);
  await (await observe(broker.url, { reconnectPeriod: 0 }, "av2mqtt/+/availability")).sees(
    "av2mqtt/lounge/availability",
    "online",
  );
  broker.child.kill(signal);
  const before = await census(bridge);

  // Three topics change with each line: 900,000 messages, far more than the sockets' buffers hold.
  for (let round = 0; round < 30; round++) await tap.say("MV10\rMV20\r".repeat(5000));
  await tap.say("MV77\r");
  await sleep(3000);
  expect((await census(bridge)).megabytes - before.megabytes).toBeLessThan(10);

  if (signal === "SIGSTOP") broker.child.kill("SIGCONT");
  else await mosquitto({ port: broker.port });
  await (await observe(broker.url, {}, "av2mqtt/lounge/volume")).sees("av2mqtt/lounge/volume", "77");
});

test.concurrent("a broker that stays stalled is given up on, and used again when it wakes", async () => {
  const broker = await mosquitto();
  const bridge = await daemon({ mqtt: { url: broker.url, keepalive: 2 }, devices });
  await bridge.prints("Connected to the broker");
  broker.child.kill("SIGSTOP");
  await bridge.prints("Lost the broker");
  broker.child.kill("SIGCONT");
  await eventually(() => expect(broker.output.match(/as av2mqtt_av2mqtt/g).length).toBeGreaterThan(1));
  await expectWhole(await observe(broker.url));
});

test.concurrent("a client id clash is named", async () => {
  const { url } = await mosquitto();
  const [first] = await Promise.all([daemon({ mqtt: { url } }), daemon({ mqtt: { url } })]);
  await first.prints(/Another client probably uses the client id .*av2mqtt_av2mqtt/);
});

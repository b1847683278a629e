// What the daemon costs with many units, and with nothing to do. Each measure takes a fresh stage.
import { setTimeout as sleep } from "node:timers/promises";
import { median, ratioRow, round } from "./rows.mjs";
import { cpuSecondsOf, memoryOf, RECEIVER, until } from "./stage.mjs";

/** Fixed, so that the figure can be compared as models are added. */
const IDLE_MODELS =
  `arcam-d33 arcam-sa30 arcam-udp411 denon-avr-x1200w denon-avr-x2200w denon-avr-x3200w denon-avr-x4200w
  denon-dcm-390 denon-dn-500cb denon-dn-500mx denon-dn-500mxa denon-dn-501c denon-dra-100 denon-dsd300 denon-dsd500
  denon-poa-a1hd hdmi-cec jbl-ma510 jbl-ma710 jbl-ma7100hp jbl-ma9100hp marantz-cc4001 tascam-hd-r1 tascam-hs-8`.split(
    /\s+/,
  );

async function rackOf(stage, count) {
  const units = await stage.units(RECEIVER, { keepsWrites: false });
  const start = performance.now();
  const child = await stage.av2mqtt(Array(count).fill(units.device));
  const seconds = (performance.now() - start) / 1000;
  // A daemon that is busy with thousands can leave them all waiting for a while.
  await units.untilRead(10_000);
  const megabytes = round(memoryOf(child, "VmHWM"), 0);
  await stage.close();
  return { seconds, megabytes };
}

export async function scale(stage) {
  const small = await rackOf(stage, 500);
  const { seconds, megabytes } = await rackOf(await stage.reopen(), 5000);
  return [
    ratioRow("Time until 5,000 receivers are online", seconds, small.seconds, "s", "that of 500", { atMost: 10 }),
    ["Peak memory until their first readings end", `${megabytes} MB`, "at most 500 MB", megabytes <= 500],
  ];
}

/**
 * Gives a function that measures a rate. Each unit sends 20 changes, and the next 20 once the last has arrived.
 * Only reports that arrive are counted.
 */
async function reporters(stage, base, units) {
  const SECONDS = 2;
  const burst = Array.from({ length: 20 }, (_, index) => `MV${10 + index}\r`).join("");
  const topics = new Map();
  await stage.client.subscribeAsync(`${base}/+/volume`);
  await sleep(500);
  // The order in which devices connected is unknown, so each socket finds its topic first.
  const all = units.sockets.map((_, index) => `${base}/d${index}/volume`);
  for (const socket of units.sockets) {
    for (const topic of all) stage.messages.once(topic, () => topics.set(socket, topic));
    socket.write("MV97\r");
    await until(() => topics.has(socket), "a report");
    for (const topic of all) stage.messages.removeAllListeners(topic);
  }
  let arrived = 0;
  for (const topic of all) stage.messages.on(topic, () => arrived++);
  return async () => {
    const start = performance.now();
    arrived = 0;
    const keepReporting = async (socket) => {
      while (performance.now() - start < SECONDS * 1000) {
        socket.write(burst);
        await stage.next(topics.get(socket), "29");
      }
    };
    await Promise.all(units.sockets.map(keepReporting));
    return arrived / ((performance.now() - start) / 1000);
  };
}

export async function throughput(stage) {
  const count = 100;
  const ourUnits = await stage.units(RECEIVER);
  await stage.av2mqtt(Array(count).fill(ourUnits.device));
  await ourUnits.untilRead();
  const contenders = [await reporters(stage, "av2mqtt", ourUnits)];
  const units = await stage.units(RECEIVER);
  await stage.relay(units.port, count);
  await until(() => units.sockets.length === count, "the relay's sockets");
  contenders.push(await reporters(stage, "relay", units));
  const rates = contenders.map(() => []);
  for (let turn = 0; turn < 6; turn++) {
    for (const [at, measure] of contenders.entries()) {
      rates[at].push(await measure());
      // The receivers' whole states follow their reports, and must not fall into the relay's turn.
      await sleep(400);
    }
  }
  const [ours, relay] = rates.map((all) => median(all.slice(1)));
  return [ratioRow("Volume reports from 100 receivers", ours, relay, "a second", "the relay", { atLeast: 0.7 })];
}

/** The id is in a payload some 1,400 times, so it has a usual length. */
export async function discovery(stage) {
  const units = await stage.units(RECEIVER);
  let bytes = 0;
  await stage.client.subscribeAsync("homeassistant/device/av2mqtt/lounge/config");
  stage.messages.on("homeassistant/device/av2mqtt/lounge/config", (text) => (bytes = Buffer.byteLength(text)));
  await stage.av2mqtt([{ id: "lounge", ...units.device }]);
  await units.untilRead(3000);
  return [["A receiver's discovery", `${round(bytes / 1000, 0)} KB`, "under 100 KB", bytes > 0 && bytes < 100_000]];
}

export async function idle(stage) {
  const SECONDS = 60;
  const units = await Promise.all(IDLE_MODELS.map((id) => stage.units(id)));
  const child = await stage.av2mqtt(units.map(({ device }) => device));
  // The first readings have ended by then, and the players have been stopped for over two minutes.
  await sleep(160_000);
  const before = cpuSecondsOf(child);
  await sleep(SECONDS * 1000);
  const percent = round(((cpuSecondsOf(child) - before) / SECONDS) * 100);
  return [[`Idle, with one each of ${units.length} models`, `${percent}% of a core`, "at most 0.5%", percent <= 0.5]];
}

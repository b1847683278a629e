// Each measure takes a fresh stage, and returns rows of [what, figure, target, whether it holds].
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { builtInIds } from "../../dist/drivers/catalogue.js";
import { median, memoryOf, RECEIVER, until } from "./stage.mjs";

const GAP = 50;
const round = (number, digits = 2) => Number(number.toFixed(digits));

function ratioRow(what, ours, theirs, unit, rival, limit) {
  const figure = `${round(ours / theirs)} × ${rival} (${round(ours, 3)} against ${round(theirs, 3)} ${unit})`;
  return [what, figure, limit === 1 ? "under 1 ×" : `at most ${limit} ×`, ours / theirs <= limit];
}

/** The contenders take turns, so that the machine's moods hit them alike. Each sample finds an idle wire. */
export async function latency(stage) {
  const [WARM_UP, SAMPLES] = [100, 400];
  const contenders = await Promise.all(
    ["relay", "av2mqtt", "nodered"].map(async (base) => ({
      base,
      units: await stage.units(RECEIVER),
      report: [],
      command: [],
      trip: [],
    })),
  );
  const [relay, ours, nodeRed] = contenders;
  relay.child = await stage.relay(relay.units.port);
  ours.child = await stage.av2mqtt([ours.units.device]);
  nodeRed.child = await stage.nodeRed(nodeRed.units);
  await ours.units.untilRead();
  await stage.client.subscribeAsync("+/d0/volume");
  for (let sample = 0; sample < WARM_UP + SAMPLES; sample++) {
    for (const { base, units, report, command, trip } of contenders) {
      const [heard, asked] = [String(10 + (sample % 30)), String(50 + (sample % 30))];
      let start = performance.now();
      units.sockets[0].write(`MV${heard}\r`);
      report.push((await stage.next(`${base}/d0/volume`, heard)) - start);
      await sleep(GAP / 4);
      start = performance.now();
      stage.client.publish(`${base}/d0/set/volume`, asked);
      trip.push((await stage.next(`${base}/d0/volume`, asked)) - start);
      command.push(units.writes.findLast(({ text }) => text === `MV${asked}\r`).at - start);
      await sleep(GAP / 4);
    }
  }
  const typical = (contender, kind) => median(contender[kind].slice(WARM_UP));
  return [
    ratioRow(
      "Unit's report to MQTT, median",
      typical(ours, "report"),
      typical(relay, "report"),
      "ms",
      "the relay",
      1.25,
    ),
    ratioRow(
      "MQTT command to an idle wire, median",
      typical(ours, "command"),
      typical(relay, "command"),
      "ms",
      "the relay",
      1.25,
    ),
    ratioRow("Round trip, median", typical(ours, "trip"), typical(nodeRed, "trip"), "ms", "Node-RED", 1),
    ratioRow("Resident memory with one receiver", memoryOf(ours.child), memoryOf(relay.child), "MB", "the relay", 1.4),
    ratioRow("The same", memoryOf(ours.child), memoryOf(nodeRed.child), "MB", "Node-RED", 1),
  ];
}

export async function slider(stage) {
  const units = await stage.units(RECEIVER);
  await stage.av2mqtt([units.device]);
  await units.untilRead();
  const lags = [];
  for (let drag = 0; drag < 5; drag++) {
    const start = performance.now();
    units.writes.length = 0;
    for (let step = 1; step <= 100; step++) {
      await sleep(start + step * 10 - performance.now());
      stage.client.publish("av2mqtt/d0/set/volume", String(step / 2));
    }
    const end = performance.now();
    await until(() => units.writes.some(({ text }) => text === "MV50\r"), "the last value");
    lags.push(units.writes.find(({ text }) => text === "MV50\r").at - end);
    await sleep(300 + drag * 11);
  }
  const gaps = Math.max(...lags) / GAP;
  return [
    ["Last of 100 slider values on the wire, worst of 5", `${round(gaps)} gaps of 50 ms`, "at most 2 gaps", gaps <= 2],
  ];
}

export async function overtaking(stage) {
  const units = await stage.units("denon-dn-500mxa");
  await stage.av2mqtt([units.device]);
  const waits = [];
  const isQuery = ({ text }) => text.includes("@0?");
  for (let level = -10; level > -30; level--) {
    await sleep(200 - level);
    const from = units.writes.length;
    const place = () => units.writes.findIndex(({ text }, at) => at >= from && text.includes(`@0PXOT1LV${level}`));
    stage.client.publish("av2mqtt/d0/set/zone1_volume", String(level));
    await until(() => place() !== -1, "the command");
    waits.push(units.writes.slice(from, place()).filter(isQuery).length);
  }
  const from = units.writes.length;
  await sleep(1000);
  if (units.writes.slice(from).filter(isQuery).length < 5)
    throw new Error("The first reading ended too soon to be overtaken.");
  const most = Math.max(...waits);
  return [
    ["Exchanges ahead of a command in the mixer's first reading, worst of 20", String(most), "at most 1", most <= 1],
  ];
}

async function rackOf(stage, count) {
  const units = await stage.units(RECEIVER);
  const start = performance.now();
  const child = await stage.av2mqtt(Array(count).fill(units.device));
  const seconds = (performance.now() - start) / 1000;
  const queries = await (async () => {
    // Idle probes never stop in a large rack, so the first reading is over once writes have become rare.
    for (let before = -count; ; await sleep(2000)) {
      if (units.writes.length - before < count) return units.writes.length;
      before = units.writes.length;
    }
  })();
  if (queries < count * 50) throw new Error(`The first readings stopped after ${queries} queries.`);
  await sleep(5000);
  return { seconds, megabytes: memoryOf(child, "VmHWM") };
}

export async function scale(stage) {
  const hundred = await rackOf(stage, 100);
  const second = await stage.constructor.open();
  await stage.close();
  const thousand = await rackOf(second, 1000).finally(() => second.close());
  return [
    ratioRow("Time until 1,000 receivers are online", thousand.seconds, hundred.seconds, "s", "that of 100", 10),
    ratioRow("Peak memory with 1,000 receivers", thousand.megabytes, hundred.megabytes, "MB", "that of 100", 10),
    ["The same", `${round(thousand.megabytes, 0)} MB`, "at most 250 MB", thousand.megabytes <= 250],
  ];
}

/** Each unit sends 20 changes, and the next 20 once the last has arrived. Only reports that arrive are counted. */
async function reportRate(stage, base, units) {
  const SECONDS = 8;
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
  const start = performance.now();
  const keepReporting = async (socket) => {
    while (performance.now() - start < SECONDS * 1000) {
      socket.write(burst);
      await stage.next(topics.get(socket), "29");
    }
  };
  await Promise.all(units.sockets.map(keepReporting));
  return arrived / ((performance.now() - start) / 1000);
}

export async function throughput(stage) {
  const [relayUnits, ourUnits] = [await stage.units(RECEIVER), await stage.units(RECEIVER)];
  await stage.av2mqtt(Array(100).fill(ourUnits.device));
  await ourUnits.untilRead();
  const ours = await reportRate(stage, "av2mqtt", ourUnits);
  await stage.relay(relayUnits.port, 100);
  await until(() => relayUnits.sockets.length === 100, "the relay's sockets");
  const relay = await reportRate(stage, "relay", relayUnits);
  const figure = `${round(ours / relay)} × the relay (${Math.round(ours)} against ${Math.round(relay)} a second)`;
  return [
    ["Volume reports from 100 receivers, every burst's last value seen", figure, "at least 0.5 ×", ours / relay >= 0.5],
  ];
}

export async function idle(stage) {
  const SECONDS = 60;
  const units = await Promise.all(builtInIds().map((id) => stage.units(id)));
  const { pid } = await stage.av2mqtt(units.map(({ device }) => device));
  // The kernel counts in hundredths of a second.
  const cpuSeconds = () => {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
    return (Number(user) + Number(system)) / 100;
  };
  await sleep(40_000);
  const before = cpuSeconds();
  await sleep(SECONDS * 1000);
  const percent = ((cpuSeconds() - before) / SECONDS) * 100;
  return [
    [`Idle, with one of each of the ${units.length} models`, `${round(percent)}% of a core`, "under 1%", percent < 1],
  ];
}

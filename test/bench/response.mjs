// How soon the daemon reacts. Each measure takes a fresh stage.
import { setTimeout as sleep } from "node:timers/promises";
import { median, ratioRow, round } from "./rows.mjs";
import { memoryOf, RECEIVER, until } from "./stage.mjs";

/** What Denon's protocol demands between two commands, and after power-on. */
const [GAP, WAKING] = [50, 1000];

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
  const timeRow = (what, kind, rival, name, target) =>
    ratioRow(what, typical(ours, kind), typical(rival, kind), "ms", name, target);
  const memory = memoryOf(ours.child);
  return [
    timeRow("Unit's report to MQTT", "report", relay, "the relay", { atMost: 1.1 }),
    timeRow("MQTT command to an idle wire", "command", relay, "the relay", { atMost: 1.25 }),
    timeRow("Round trip", "trip", nodeRed, "Node-RED", { under: 1 }),
    ratioRow("Memory with one receiver", memory, memoryOf(relay.child), "MB", "the relay", { atMost: 1.25 }),
    ratioRow("The same", memory, memoryOf(nodeRed.child), "MB", "Node-RED", { under: 1 }),
  ];
}

/** Four commands, each on its own topic, to a receiver in standby. */
export async function scene(stage) {
  const units = await stage.units(RECEIVER);
  await stage.av2mqtt([units.device]);
  const set = (property, value) => stage.client.publish(`av2mqtt/d0/set/${property}`, value);
  const results = [];
  await stage.client.subscribeAsync("av2mqtt/d0/result");
  stage.messages.on("av2mqtt/d0/result", (text, at) => results.push({ ...JSON.parse(text), at }));
  const times = [];
  // Each input remembers its mode. After the first scene, both the source and the mode therefore change the mode.
  const modes = ["Direct", "Pure Direct", "Stereo", "Direct"];
  for (const [at, sound_mode] of modes.entries()) {
    const [source, volume] = [at % 2 ? "CD" : "DVD", String(30 + at)];
    await units.untilRead();
    set("power", "OFF");
    await until(() => results.splice(0).length > 0, "standby");
    await sleep(2 * WAKING);
    const start = performance.now();
    for (const entry of Object.entries({ power: "ON", source, sound_mode, volume })) set(...entry);
    await until(() => results.length === 4, "the scene");
    const failure = results.find(({ status }) => status !== "confirmed");
    if (failure) throw new Error(`The scene's ${failure.property} was ${failure.status}.`);
    times.push(results.splice(0).at(-1).at - start);
  }
  const what = "Power-on, source, mode and volume, all confirmed";
  return [ratioRow(what, median(times.slice(1)), WAKING + 2 * GAP, "ms", "the protocol's waits", { atMost: 1.05 })];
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
    [
      "From the end of a drag until its last value is sent, worst of 5",
      `${round(gaps)} × the protocol's 50 ms between commands`,
      "at most 2 ×",
      gaps <= 2,
    ],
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

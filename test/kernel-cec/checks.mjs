// Runs inside the guest: the daemon is on /dev/cec1, and cec-follower plays the TV on /dev/cec0.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { release } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import mqtt from "mqtt";

const BROKER = "mqtt://127.0.0.1:1883";

const run = (program, words) => execFileSync(program, words.split(" "), { encoding: "utf8" });
const fromTv = (words) => run("cec-ctl", `-d0 -s ${words}`);

function start(program, args) {
  const child = Object.assign(spawn(program, args), { output: "" });
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (child.output += chunk));
  return child;
}

async function eventually(check, seconds = 30) {
  for (const deadline = Date.now() + seconds * 1000; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

run("cec-ctl", "-d0 --tv --osd-name Follower --vendor-id 0x000039");
const tv = start("cec-follower", ["-d0", "--show-msgs", "--show-state"]);
// An earlier program's claim, which the daemon must clear. It also tells when the TV is ready.
run("cec-ctl", "-d1 --playback");
await eventually(() => assert.match(run("cec-ctl", "-d1 -s --to 0 --give-device-power-status"), /pwr-state: on/));

writeFileSync("/tmp/mosquitto.conf", "user root\nlistener 1883 127.0.0.1\nallow_anonymous true\n");
start("mosquitto", ["-c", "/tmp/mosquitto.conf"]);
const client = await eventually(() => mqtt.connectAsync(BROKER, { reconnectPeriod: 0 }, false));

const devices = {
  bus: { model: "hdmi-cec", connection: "/dev/cec1", allow_raw: true },
  missing: { model: "hdmi-cec", connection: "/dev/cec9" },
};
const config = { mqtt: { url: BROKER }, web: { enabled: false }, log: { level: "debug" }, devices };
writeFileSync("/tmp/av2mqtt.yaml", JSON.stringify(config));
const daemon = start("node", ["dist/cli/main.js", "run", "--config", "/tmp/av2mqtt.yaml"]);

const seen = [];
client.on("message", (topic, payload) => seen.push([topic.slice("av2mqtt/".length), String(payload)]));
await client.subscribeAsync("av2mqtt/#");

const latest = (topic) => seen.findLast(([name]) => name === topic)?.[1];
const shows = (property, value) => eventually(() => assert.equal(latest(`bus/${property}`), value, property));
const tvLogs = (pattern) => eventually(() => assert.match(tv.output, pattern, `${pattern}\n${tv.output.slice(-1200)}`));

async function set(property, value) {
  const from = seen.length;
  await client.publishAsync(`av2mqtt/bus/set/${property}`, value);
  return eventually(() => JSON.parse(seen.slice(from).find(([topic]) => topic === "bus/result")[1]), 60);
}

const checks = {
  async "claim: recorder 1, at the kernel's physical address"() {
    await eventually(() => assert.equal(latest("bus/availability"), "online"), 180);
    await shows("logical_address", "recorder1");
    await shows("physical_address", "1.0.0.0");
    assert.match(run("cec-ctl", "-d1"), /Logical Address +: 1 \(Recording Device 1\)/);
    await tvLogs(/Recording Device 1 to all \(1 to 15\): REPORT_PHYSICAL_ADDR/);
  },
  async "power state, name, vendor and language of the TV"() {
    await shows("tv_power", "ON");
    await shows("tv_name", "Follower");
    await shows("tv_vendor", "Toshiba");
    await shows("tv_language", "eng");
  },
  async "transmit: a tuner step, a key with its release, and a raw frame"() {
    await eventually(() => assert.match(latest("bus/tv_tuner_status"), /"display":"digital"/));
    const service = latest("bus/tv_tuner_status");
    assert.equal((await set("tv_channel_up", "PRESS")).status, "sent");
    await tvLogs(/\(1 to 0\): TUNER_STEP_INCREMENT/);
    await eventually(() => assert.notEqual(latest("bus/tv_tuner_status"), service));
    assert.equal((await set("tv_key", "ok")).status, "sent");
    await tvLogs(/ui-cmd: select[\s\S]*USER_CONTROL_RELEASED/);
    assert.match((await set("raw", "10:FF")).error, /Feature Abort/);
  },
  async "transmit: an absent unit, and a frame that the kernel declines"() {
    assert.match((await set("playback2_play", "PRESS")).error, /Nothing acknowledges/);
    assert.match((await set("raw", "40:04")).error, /own logical address/);
  },
  async "receive: mandatory answers and Feature Abort"() {
    assert.match(fromTv("--to 1 --give-device-power-status"), /pwr-state: on/);
    assert.match(fromTv("--to 1 --give-osd-name"), /name: av2mqtt/);
    assert.match(fromTv("--to 1 --give-physical-addr"), /phys-addr: 1\.0\.0\.0/);
    assert.match(fromTv("--to 1 --give-deck-status status-req=once"), /Feature Abort/);
  },
  async "receive: a remote key and a change of input"() {
    fromTv("--to 1 --user-control-pressed ui-cmd=up");
    await eventually(() => assert.match(latest("bus/event"), /"key":"up"/));
    fromTv("--routing-change orig-phys-addr=1.0.0.0,new-phys-addr=3.0.0.0");
    await shows("active_source", "3.0.0.0");
  },
  async "standby, confirmed by the TV's power state"() {
    assert.equal((await set("tv_power", "OFF")).status, "confirmed");
    await tvLogs(/\(1 to 0\): STANDBY/);
    await shows("tv_power", "OFF");
  },
  async "waking, confirmed by the TV's power state"() {
    assert.equal((await set("tv_power", "ON")).status, "confirmed");
    await tvLogs(/\(1 to 0\): IMAGE_VIEW_ON/);
    await shows("tv_power_status", "on");
  },
  async "the hot-plug signal drops and returns"() {
    run("v4l2-ctl", "-d1 -c display_present=0");
    await shows("logical_address", "None");
    await shows("tv_power", "None");
    assert.match((await set("tv_key", "ok")).error, /has no address/);
    run("v4l2-ctl", "-d1 -c display_present=1");
    // vivid hands out physical addresses again only with a new EDID.
    run("v4l2-ctl", "-d0 --set-edid type=hdmi,pa=0.0.0.0 --fix-edid-checksums");
    await shows("logical_address", "recorder1");
    await shows("tv_power", "ON");
  },
  async "a missing adapter stays offline alone"() {
    assert.equal(latest("missing/availability"), "offline");
    assert.match(daemon.output, /\/dev\/cec9 does not exist/);
    assert.equal(latest("bus/availability"), "online");
  },
  async "exit gives the address back"() {
    await client.endAsync();
    daemon.kill("SIGTERM");
    assert.deepEqual(await once(daemon, "exit"), [0, null]);
    assert.match(run("cec-ctl", "-d1"), /Logical Address Mask +: 0x0000/);
  },
};

let passed = 0;
for (const [name, check] of Object.entries(checks)) {
  try {
    await check();
    passed++;
    console.log(`ok    ${name}`);
  } catch (error) {
    console.log(`FAIL  ${name}\n${error.message.slice(0, 1500)}\n${daemon.output.slice(-2500)}`);
  }
}
const total = Object.keys(checks).length;
console.log(`${passed === total ? "PASSED" : "FAILED"}: ${passed} of ${total} checks, on Linux ${release()}`);
process.exit();

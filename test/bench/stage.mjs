// What every measurement needs: Mosquitto, simulated units, the three contenders, and a view of them all.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import net from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import mqtt from "mqtt";
import { loadBuiltIn } from "../../dist/model-files/catalogue.js";
import { SimulatedUnit } from "../../dist/simulator/simulated-unit.js";
import { nodeRedArguments, nodeRedFiles } from "../interop/support/node-red.mjs";
import { freePort } from "../support/free-port.mjs";

export const RECEIVER = "denon-avr-x4200w";
const LINK_CHECK = "PW?\r";
const HOST = "127.0.0.1";
const PATIENCE = 600_000;

const scratch = mkdtempSync(join(tmpdir(), "av2mqtt-bench-"));
const children = new Set();
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
  rmSync(scratch, { recursive: true, force: true });
});
process.on("SIGINT", () => process.exit(1));

function start(command, args) {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn(command, args, { env, stdio: "ignore" });
  children.add(child);
  return child;
}

function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "files-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

async function listen(onSocket) {
  const server = net.createServer({ noDelay: true }, onSocket);
  await once(server.listen({ port: 0, host: HOST, backlog: 4096 }), "listening");
  return server;
}

export async function until(condition, what) {
  const deadline = performance.now() + PATIENCE;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(10);
  }
}

export function cpuSecondsOf({ pid }) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  // The kernel counts in hundredths of a second.
  return (Number(user) + Number(system)) / 100;
}

export function memoryOf({ pid }, field = "VmRSS") {
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}

/** A broker with its own observer, and everything started on it; `close` ends them all. */
export class Stage {
  /** Emits each topic that the observer is subscribed to, with its payload and time. */
  messages = new EventEmitter();
  online = new Set();
  #closers = [];

  /** `without` names what is switched off in the daemon. */
  static async open(without) {
    const stage = Object.assign(new Stage(), { without });
    const port = await freePort();
    const settings = `listener ${port} ${HOST}\nallow_anonymous true\nset_tcp_nodelay true\n`;
    stage.#run("mosquitto", ["-c", join(folderWith({ "m.conf": settings }), "m.conf")]);
    stage.port = port;
    stage.url = `mqtt://${HOST}:${port}`;
    stage.client = mqtt.connect(stage.url, { reconnectPeriod: 50 }).on("error", () => undefined);
    await until(() => stage.client.connected, "Mosquitto");
    stage.client.stream.setNoDelay(true);
    stage.client.on("message", (topic, payload) => {
      const [at, text] = [performance.now(), payload.toString()];
      if (text === "online") stage.online.add(topic);
      stage.messages.emit(topic, text, at);
    });
    await stage.client.subscribeAsync("+/+/availability");
    return stage;
  }

  /** A fresh stage like this one, which is closed with it. */
  async reopen() {
    const next = await Stage.open(this.without);
    this.#closers.push(() => next.close());
    return next;
  }

  /** Resolves with the time at which `topic` next carries `text`. */
  next(topic, text) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`${topic} never became ${text}.`)), 20_000);
      const listener = (heard, at) => {
        if (heard !== text) return;
        this.messages.off(topic, listener);
        clearTimeout(timer);
        resolve(at);
      };
      this.messages.on(topic, listener);
    });
  }

  /** A port at which each connection finds a simulated unit of its own. `writes` holds all that they were sent. */
  async units(id, { keepsWrites = true, habits } = {}) {
    const model = await loadBuiltIn(id);
    const units = { sockets: [], writes: [], askedAt: Number.POSITIVE_INFINITY };
    const server = await listen(async (socket) => {
      units.sockets.push(socket.on("error", () => undefined));
      const unit = await SimulatedUnit.create(model, undefined, {}, habits);
      unit.attach({ send: (bytes) => socket.write(bytes), hangUp: () => socket.destroy() });
      socket.on("close", () => unit.stop());
      socket.on("data", (chunk) => {
        const [at, text] = [performance.now(), chunk.toString("latin1")];
        if (keepsWrites) units.writes.push({ at, text });
        // In a large rack, some link is always being checked.
        if (text !== LINK_CHECK) units.askedAt = at;
        unit.receive(chunk);
      });
    });
    this.#closers.push(() => server.close());
    const device = { model: id, connection: `${HOST}:${server.address().port}`, ...model.simulatorOptions };
    return Object.assign(units, {
      port: server.address().port,
      device,
      untilRead: (quiet = 1500) => until(() => performance.now() - units.askedAt > quiet, "the first reading"),
    });
  }

  /** The built daemon with its defaults: discovery on, and the console listening. Its devices are d0, d1 and so on, unless they have an `id`. */
  async av2mqtt(devices, rooms) {
    const entries = devices.map(({ id, ...device }, index) => [id ?? `d${index}`, device]);
    const config = { mqtt: { url: this.url }, web: { port: await freePort() }, devices: Object.fromEntries(entries) };
    const file = join(folderWith({ "av2mqtt.yaml": JSON.stringify({ ...config, rooms }) }), "av2mqtt.yaml");
    const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
    const query = this.without.map((name) => `name=${name}`).join("&");
    const switches = query ? ["--import", new URL(`without.mjs?${query}`, import.meta.url).href] : [];
    const child = this.#run(process.execPath, [...switches, main, "run", "--config", file]);
    await until(() => entries.every(([id]) => this.online.has(`av2mqtt/${id}/availability`)), "av2mqtt");
    return child;
  }

  async relay(port, count = 1) {
    const script = fileURLToPath(new URL("relay.mjs", import.meta.url));
    const child = this.#run(process.execPath, [script, this.url, "relay", port, count]);
    await until(() => this.online.has("relay/d0/availability"), "the relay");
    return child;
  }

  /** What the relay does, as a flow. A `tcp request` node is the one that both writes and keeps listening. */
  async nodeRed(units) {
    const node = (id, type, next, more) => ({ id, type, z: "tab", wires: next ? [[next]] : [], ...more });
    const flow = [
      { id: "tab", type: "tab" },
      { id: "broker", type: "mqtt-broker", broker: HOST, port: this.port, protocolVersion: "4", autoConnect: true },
      node("in", "mqtt in", "encode", { broker: "broker", topic: "nodered/d0/set/volume", qos: "0", datatype: "utf8" }),
      node("encode", "function", "unit", { func: 'return { payload: "MV" + msg.payload + "\\r" };', outputs: 1 }),
      node("unit", "tcp request", "decode", {
        server: HOST,
        port: units.port,
        out: "sit",
        ret: "string",
        newline: "\\r",
        trim: false,
      }),
      node("decode", "function", "out", {
        func: "const m = /^MV(\\d+)/.exec(msg.payload); return m && { payload: m[1] };",
        outputs: 1,
      }),
      node("out", "mqtt out", undefined, { broker: "broker", topic: "nodered/d0/volume", qos: "0", retain: "true" }),
    ];
    const child = this.#run(process.execPath, nodeRedArguments(folderWith(nodeRedFiles(flow))));
    const knock = setInterval(() => this.client.publish("nodered/d0/set/volume", "10"), 200);
    await until(() => units.writes.length > 0, "Node-RED").finally(() => clearInterval(knock));
    return child;
  }

  async close() {
    await this.client.endAsync(true);
    for (const close of this.#closers.splice(0).toReversed()) await close();
  }

  #run(command, args) {
    const child = start(command, args);
    const exited = once(child, "exit");
    this.#closers.push(() => child.kill("SIGKILL") && exited);
    return child;
  }
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import net from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { stringify } from "yaml";
import { atEnd } from "../../support/lifetime.js";
import { eventually, freePort, scratchFolder } from "../../support/waiting.js";

export const BINARY = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));

/** Starts a process that ends with the test. A missing program fails the test. */
export async function start(command: string, args: string[], env: Record<string, string> = {}, cwd?: string) {
  const child = spawn(command, args, { cwd, env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, ...env } });
  const exited = new Promise<number | null>((resolve) => child.on("close", resolve));
  const handle = {
    child,
    exited,
    stdout: "",
    /** Standard output and error together. */
    output: "",
    prints: (text: string | RegExp, timeout?: number) => eventually(() => expect(handle.output).toMatch(text), timeout),
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
  child.stdout.on("data", (chunk) => {
    handle.stdout += chunk;
    handle.output += chunk;
  });
  child.stderr.on("data", (chunk) => (handle.output += chunk));
  await once(child, "spawn");
  atEnd((hasFailed) => {
    const state = child.exitCode ?? child.signalCode ?? "running";
    if (hasFailed) console.error(`${command} ${args.join(" ")} (${state}):\n${handle.output.slice(-3000)}`);
    child.kill("SIGKILL");
  });
  return handle;
}

export function av2mqtt(args: string[], env?: Record<string, string>) {
  return start(process.execPath, [BINARY, ...args], env);
}

/** The port must come from `freePort`, or another test's listener could be the one that accepts. */
export function accepts(port: number) {
  return eventually(async () => {
    const socket = net.connect(port, "127.0.0.1");
    await once(socket, "connect").finally(() => socket.destroy());
  });
}

/** Runs a command of the built program to its end. */
export async function finished(...args: string[]) {
  const command = await av2mqtt(args);
  return { status: await command.exited, stdout: command.stdout, output: command.output };
}

export function fileWith(configuration: string) {
  return join(scratchFolder({ "av2mqtt.yaml": configuration }), "av2mqtt.yaml");
}

/** `settings` are further lines of mosquitto.conf. */
export async function mosquitto({ port = 0, settings = ["allow_anonymous true"] } = {}) {
  const chosen = port || (await freePort());
  // As root, Mosquitto would otherwise become a user who cannot read the test's files.
  const user = process.getuid?.() === 0 ? ["user root"] : [];
  const lines = [...user, "set_tcp_nodelay true", `listener ${chosen} 127.0.0.1`, ...settings];
  const folder = scratchFolder({ "mosquitto.conf": `${lines.join("\n")}\n` });
  const broker = await start("mosquitto", ["-c", join(folder, "mosquitto.conf")]);
  await accepts(chosen);
  return Object.assign(broker, { port: chosen, url: `mqtt://127.0.0.1:${chosen}` });
}

/** Two pseudo-terminals joined like a null-modem cable. Pass `folder` again to plug it back in under the same paths. */
export async function serialCable(folder = scratchFolder()) {
  const [near, far] = [join(folder, "near"), join(folder, "far")];
  const socat = await start("socat", [`pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`]);
  await eventually(() => expect([existsSync(near), existsSync(far)]).toEqual([true, true]));
  return Object.assign(socat, { folder, near, far });
}

/** The built simulator, on a serial port or else on a TCP port. */
export async function simulator(model: string, { serial = "", port = 0, habits = [] } = {}) {
  const place = serial ? ["--serial", serial] : ["--port", String(port)];
  const unit = await av2mqtt(["simulate", model, ...place, ...habits.flatMap((habit) => ["--habit", habit])]);
  await unit.prints("Ctrl-C");
  return Object.assign(unit, { port: Number(/127\.0\.0\.1:(\d+)/.exec(unit.output)?.[1]) });
}

/** The built daemon. The console is off unless `config` has `web`. */
export async function daemon(config: object, env?: Record<string, string>) {
  const file = join(scratchFolder(), "av2mqtt.yaml");
  const write = (content: object) => writeFileSync(file, stringify({ web: { enabled: false }, ...content }));
  write(config);
  return Object.assign(await av2mqtt(["run", "--config", file], env), { file, write });
}

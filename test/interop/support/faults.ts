import { once } from "node:events";
import net from "node:net";
import { expect } from "vitest";
import { atEnd } from "../../support/lifetime.js";
import { eventually } from "../../support/waiting.js";

/** The environment for a daemon that `census` can ask. */
export const WITH_CENSUS = { NODE_OPTIONS: `--expose-gc --import ${new URL("./census.mjs", import.meta.url).href}` };

/** What a running daemon holds: live memory, timers and file descriptors. */
export async function census(bridge) {
  const all = () => [...bridge.output.matchAll(/census (\{.*?\})/g)];
  const count = all().length;
  bridge.child.kill("SIGUSR2");
  await eventually(() => expect(all().length).toBeGreaterThan(count));
  return JSON.parse(all()[count][1]);
}

export async function tcpServer(onSocket: (socket: net.Socket) => void) {
  const sockets: net.Socket[] = [];
  const server = net.createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on("error", () => undefined));
    onSocket(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  atEnd(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { sockets, port: server.address().port };
}

/** A relay to a unit, through which a test can speak to the daemon or silence the unit. */
export async function tapOn(port: number) {
  const tap = { isSilent: false, heard: "" };
  const server = await tcpServer((socket) => {
    const unit = net.connect({ port, host: "127.0.0.1", noDelay: true }).on("error", () => undefined);
    socket.on("data", (chunk) => {
      tap.heard += chunk.toString("latin1");
      if (!tap.isSilent) unit.write(chunk);
    });
    unit.on("data", (chunk) => tap.isSilent || socket.write(chunk)).on("close", () => socket.destroy());
    socket.on("close", () => unit.destroy());
  });
  const say = (bytes: string | Buffer) => new Promise((written) => server.sockets.at(-1).write(bytes, written));
  return Object.assign(tap, server, { say });
}

export function linesWith(bridge, words: string) {
  return bridge.output.split("\n").filter((line) => line.includes(words));
}

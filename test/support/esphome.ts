import { createPrivateKey } from "node:crypto";
import { once } from "node:events";
import net from "node:net";
import { onTestFinished } from "vitest";
import { parseConnection } from "../../src/config/connection.js";
import { USUAL_SERIAL } from "../../src/model/index.js";
import { Handshake } from "../../src/transport/esphome/noise.js";

/** It has "+" and "/", which an address would change. */
export const KEY = "+/+/AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaG+8=";
export const OTHER_KEY = Buffer.alloc(32, 7).toString("base64");
/** Whichever way the key is escaped, this part of it stays. */
export const TRACE_OF_KEY = "AAECAwQFBgcICQ";

/** Fixed, so that our side of a handshake can be compared with another client's. */
export const PRIVATE_KEY = Buffer.alloc(32, 0x42);

export function fixedHandshake(key = KEY) {
  const pkcs8 = Buffer.concat([Buffer.from("302e020100300506032b656e04220420", "hex"), PRIVATE_KEY]);
  return new Handshake(Buffer.from(key, "base64"), createPrivateKey({ key: pkcs8, format: "der", type: "pkcs8" }));
}

/** A server on loopback that ends with the test. Resolves with its port. */
export async function serving(serve: (socket: net.Socket) => void) {
  const sockets = new Set<net.Socket>();
  const server = net.createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on("error", () => undefined));
    serve(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port as number;
}

export function proxyAt(address: string, serial = USUAL_SERIAL) {
  return parseConnection(address, { port: undefined, serial, folder: "." });
}

import { createHash } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";

let origin: Promise<string> | undefined;

/** A record on a sleeve, in colours that the address decides. */
function coverAt(path: string): string {
  const hue = createHash("sha256").update(path).digest().readUInt16BE() % 360;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="300" viewBox="0 0 300 300">',
    `<rect width="300" height="300" fill="hsl(${hue},55%,55%)"/>`,
    '<circle cx="150" cy="150" r="115" fill="#1c1c20"/>',
    '<circle cx="150" cy="150" r="80" fill="none" stroke="#3a3a40" stroke-width="2"/>',
    `<circle cx="150" cy="150" r="26" fill="none" stroke="hsl(${(hue + 150) % 360},65%,70%)" stroke-width="40"/>`,
    "</svg>",
  ].join("");
}

async function listen(): Promise<string> {
  const server = http.createServer(({ url = "" }, response) => {
    response.writeHead(200, { "Content-Type": "image/svg+xml", Connection: "close" }).end(coverAt(url));
  });
  // Covers alone must not keep the process alive.
  server.on("connection", (socket) => socket.unref());
  await once(server.unref().listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The web server of all simulated units in this process. Gives its origin. */
export function serveCovers(): Promise<string> {
  origin ??= listen();
  return origin;
}

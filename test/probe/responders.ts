import { createSocket } from "node:dgram";
import { once } from "node:events";
import http from "node:http";
import multicastDns from "multicast-dns";
import { onTestFinished } from "vitest";

export function description(maker: string, product: string, name: string) {
  const device = `<friendlyName>${name}</friendlyName><manufacturer>${maker}</manufacturer><modelName>${product}</modelName>`;
  return `<?xml version="1.0"?><root><device>${device}</device></root>`;
}

/** Serves descriptions on loopback. */
export async function webServer(answer: http.RequestListener) {
  const asked: string[] = [];
  const server = http.createServer((request, response) => {
    asked.push(request.url);
    answer(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { asked, port: server.address().port, url: `http://127.0.0.1:${server.address().port}` };
}

/** Answers each datagram on loopback with these. */
export async function udpResponder(protocol: string, answers: (string | Buffer)[]) {
  const heard: string[] = [];
  const socket = createSocket("udp4", (packet, { address, port }) => {
    heard.push(packet.toString());
    for (const answer of answers) socket.send(answer, port, address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  onTestFinished(() => void socket.close());
  return { protocol, host: "127.0.0.1", port: socket.address().port, heard };
}

export function ssdpResponder(...locations: string[]) {
  const answers = locations.map((location) => `HTTP/1.1 200 OK\r\nEXT:\r\nLocation: ${location}\r\n\r\n`);
  return udpResponder("ssdp", answers);
}

interface Service {
  type: string;
  instance: string;
  port?: number;
  txt?: string[];
  /** Answers each question with that record alone, and spells the names of SRV and TXT in capitals. */
  isTerse?: boolean;
}

/** The multicast-dns package as the responder, on loopback and in no group. */
export async function mdnsResponder(...services: Service[]) {
  const socket = createSocket("udp4");
  await once(socket.bind(0, "127.0.0.1"), "listening");
  const { port } = socket.address();
  const responder = multicastDns({ socket, port, bind: false, multicast: false, ip: "127.0.0.1" });
  onTestFinished(() => void responder.destroy());
  responder.on("query", ({ id, questions }, asker) => {
    for (const { type, instance, port = 1, txt = [], isTerse } of services) {
      const name = `${instance}.${type}._tcp.local`;
      const spelt = isTerse ? name.toUpperCase() : name;
      const records = [
        { type: "PTR", name: `${type}._tcp.local`, data: name },
        { type: "SRV", name: spelt, data: { port, target: "unit.local" } },
        { type: "TXT", name: spelt, data: txt },
        { type: "A", name: "unit.local", data: "192.0.2.99" },
      ];
      const answers = records.filter((record) =>
        questions.some((asked) => asked.type === record.type && asked.name.toUpperCase() === record.name.toUpperCase()),
      );
      if (answers.length > 0) responder.respond({ id, answers, additionals: isTerse ? [] : records.slice(1) }, asker);
    }
  });
  return { protocol: "mdns", host: "127.0.0.1", port };
}

// The least that a bridge can be: a socket for each unit, one MQTT client, and no logic.
// It has the daemon's V8 flags and MQTT version, and the same economies in its client.
import net from "node:net";
import mqtt from "mqtt";
import { tuneEngine } from "../../dist/cli/engine.js";

tuneEngine();
const [url, base, port, count] = process.argv.slice(2);
const client = await mqtt.connectAsync(url, { protocolVersion: 5, writeCache: false, log: () => undefined });
client.stream.setNoDelay(true);
const sockets = new Map();
for (let index = 0; index < Number(count); index++) {
  const topic = `${base}/d${index}/volume`;
  let rest = "";
  const socket = net.connect({ host: "127.0.0.1", port: Number(port), noDelay: true }).on("data", (chunk) => {
    const lines = (rest + chunk).split("\r");
    rest = lines.pop();
    for (const line of lines) {
      if (/^MV\d/.test(line)) client.publish(topic, line.slice(2), { retain: true });
    }
  });
  sockets.set(`${base}/d${index}/set/volume`, socket);
}
client.on("message", (topic, payload) => sockets.get(topic).write(`MV${payload}\r`));
await client.subscribeAsync(`${base}/+/set/volume`);
client.publish(`${base}/d0/availability`, "online");

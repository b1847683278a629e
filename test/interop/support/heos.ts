import { once } from "node:events";
import net from "node:net";
import { onTestFinished } from "vitest";
import { simulator } from "./processes.js";

/** A simulated receiver and its player at one loopback address, which no other test may use, as HEOS's port is fixed. */
export async function receiverWithHeos(host: string) {
  const serve = async (model: string, port: number) => {
    const unit = await simulator(model);
    const server = net.createServer((client) => {
      const far = net.connect(unit.port, "127.0.0.1");
      // The simulated player lists itself at 127.0.0.1.
      far.on("data", (chunk) => client.write(chunk.toString("latin1").replace('"127.0.0.1"', `"${host}"`), "latin1"));
      client.pipe(far);
      client.on("error", () => undefined).on("close", () => far.destroy());
      far.on("error", () => undefined).on("close", () => client.destroy());
    });
    onTestFinished(() => void server.close());
    await once(server.listen(port, host), "listening");
    return `tcp://${host}:${(server.address() as net.AddressInfo).port}`;
  };
  const [address, player] = await Promise.all([serve("denon-avr", 0), serve("heos", 1255)]);
  return { address, player };
}

import { once } from "node:events";
import net from "node:net";
import { atEnd } from "../support/lifetime.js";

/** A PJLink projector in standby, which refuses all but the question of its power while it warms up. */
export async function slowProjector(warmUp: number) {
  const unit = { input: "11", readyAt: undefined, connection: "" };
  const power = () => (unit.readyAt === undefined ? "0" : Date.now() < unit.readyAt ? "3" : "1");
  const answer = (command: string, value: string) => {
    if (command === "1POWR" && value === "?") return power();
    if (command === "1POWR" && value === "1") unit.readyAt ??= Date.now() + warmUp;
    else if (power() !== "1") return "ERR3";
    else if (command !== "1INPT") return "ERR1";
    else if (value === "?") return unit.input;
    else unit.input = value;
    return "OK";
  };
  const server = net.createServer((socket) => {
    socket.on("error", () => undefined).write("PJLINK 0\r");
    socket.on("data", (chunk) => {
      for (const [, command, value] of String(chunk).matchAll(/%(\w{5}) (.*?)\r/g))
        socket.write(`%${command}=${answer(command, value)}\r`);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  atEnd(() => void server.close());
  return Object.assign(unit, { connection: `tcp://127.0.0.1:${server.address().port}` });
}

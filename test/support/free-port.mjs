import { once } from "node:events";
import net from "node:net";

/** Below the ports that any system gives to `listen(0)` and to outgoing connections, and above the models' own. */
const FIRST = 21_000;
const COUNT = 5000;

async function listenOn(port) {
  const server = net.createServer((socket) => socket.destroy());
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
    return server;
  } catch (error) {
    // Windows sets some ranges aside.
    if (error.code === "EADDRINUSE" || error.code === "EACCES") return undefined;
    throw error;
  }
}

/**
 * A port on which nothing listens, and which no other test is given while this process lives. Whatever answers there
 * later is therefore the caller's own. The reservation is a listener on a second port, COUNT higher.
 */
export async function freePort() {
  const start = Math.floor(Math.random() * COUNT);
  for (let tried = 0; tried < COUNT; tried++) {
    const port = FIRST + ((start + tried) % COUNT);
    const reservation = await listenOn(port + COUNT);
    const trial = reservation && (await listenOn(port));
    if (trial) {
      reservation.unref();
      await once(trial.close(), "close");
      return port;
    }
    reservation?.close();
  }
  throw new Error(`No port from ${FIRST} to ${FIRST + COUNT - 1} is free.`);
}

import { once } from "node:events";
import net from "node:net";
import type { SerialSettings } from "../model/index.js";
import type { Controller, SimulatedUnit } from "./simulated-unit.js";

export interface Served {
  close(): void;
}

/** Serves a simulated unit on 127.0.0.1. Port 0 takes any free one. */
export async function serveOnTcp(unit: SimulatedUnit, port: number): Promise<Served & { readonly port: number }> {
  const server = net.createServer({ noDelay: true }, (socket) => {
    const controller: Controller = { send: (bytes) => socket.write(bytes), hangUp: () => socket.destroySoon() };
    const detach = (): void => unit.detach(controller);
    socket.on("error", detach).on("end", detach).on("close", detach);
    if (unit.attach(controller)) socket.on("data", (chunk: Buffer) => unit.receive(chunk));
    else socket.destroy();
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    port: (server.address() as net.AddressInfo).port,
    close(): void {
      server.close();
      unit.hangUp();
    },
  };
}

/** Serves a simulated unit on a serial port. `onLost` hears if the port goes away later. */
export async function serveOnSerial(
  unit: SimulatedUnit,
  path: string,
  settings: SerialSettings,
  onLost: (reason: string) => void,
): Promise<Served> {
  const { serialConnector } = await import("../transport/serial.js");
  return new Promise((resolve, reject) => {
    let onClose = (reason: string): void => reject(new Error(reason));
    // A serial line cannot be hung up, so the unit finds its controller still there.
    const controller: Controller = { send: (bytes) => link.write(bytes), hangUp: () => unit.attach(controller) };
    const link = serialConnector(path, settings).open({
      onOpen(): void {
        onClose = onLost;
        unit.attach(controller);
        resolve({ close: () => link.close() });
      },
      onData: (chunk) => unit.receive(chunk),
      onClose: (reason) => onClose(reason),
    });
  });
}

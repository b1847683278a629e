import type { Connector, Link, LinkEvents } from "../transport/link.js";
import type { Controller, SimulatedUnit } from "./simulated-unit.js";

const LATENCY = 1;

/** A link to a simulated unit in this process. The unit lives until `dispose`. */
export function memoryConnector(unit: SimulatedUnit): Connector {
  return {
    kind: unit.link,
    byteTime: 0,
    peer: () => (unit.link === "tcp" ? { ip: "127.0.0.1", webOrigin: unit.webOrigin } : undefined),
    dispose: () => unit.stop(),
    open(events: LinkEvents): Link {
      let isClosed = false;
      const later = (work: () => void): void => void setTimeout(() => isClosed || work(), LATENCY);
      const closeFor = (reason: string, isOrderly = false): void =>
        later(() => {
          isClosed = true;
          events.onClose(reason, isOrderly);
        });
      const controller: Controller = {
        send: (bytes) => later(() => events.onData(bytes)),
        hangUp: () => closeFor("The simulated unit closed the connection.", true),
      };
      unit.onFault = (fault) => closeFor(`The simulator failed: ${(fault as Error).message}`);
      later(() => (unit.attach(controller) ? events.onOpen() : controller.hangUp()));
      return {
        write: (bytes) => unit.receive(bytes),
        close(last?: Buffer): void {
          if (last && !isClosed) unit.receive(last);
          isClosed = true;
          unit.detach(controller);
        },
      };
    },
  };
}

import type { Model } from "../model/index.js";
import type { Connection, Connector } from "../transport/link.js";

/** Loads only the code that this kind of connection needs. */
export async function connectorFor(connection: Connection, model: Model): Promise<Connector> {
  switch (connection.kind) {
    case "tcp":
      return (await import("../transport/tcp.js")).tcpConnector(connection.host, connection.port);
    case "serial":
      return (await import("../transport/serial.js")).serialConnector(connection.path, connection.settings);
    case "cec":
      return (await import("../transport/linux-cec.js")).linuxCecConnector(connection.path);
    case "simulator": {
      const { SimulatedUnit } = await import("../simulator/simulated-unit.js");
      const { memoryConnector } = await import("../simulator/memory.js");
      return memoryConnector(await SimulatedUnit.create(model));
    }
  }
}

import type { Model, Unit } from "../../model/index.js";
import { byteTimeOf, type Connection, type Connector, type TcpConnection } from "../../transport/link.js";

async function networkConnector({ host, port, protocol, line }: TcpConnection, model: Model): Promise<Connector> {
  const { tcpConnector } = await import("../../transport/tcp.js");
  const setLine = protocol === "rfc2217" ? line : undefined;
  const byteTime = line && (model.serial || setLine) ? byteTimeOf(line) : 0;
  // A unit whose own port negotiates has a driver that expects it.
  const tcp = tcpConnector(host, port, { byteTime, expectsRaw: !protocol && port !== model.port });
  return protocol ? (await import("../../transport/telnet.js")).telnetConnector(tcp, `${host}:${port}`, setLine) : tcp;
}

/** Loads only the code that this kind of connection needs. */
export async function connectorFor(
  connection: Connection,
  model: Model,
  options?: Unit["options"],
): Promise<Connector> {
  switch (connection.kind) {
    case "tcp":
      return networkConnector(connection, model);
    case "esphome":
      return (await import("../../transport/esphome/link.js")).esphomeConnector(connection);
    case "serial":
      return (await import("../../transport/serial.js")).serialConnector(connection.path, connection.settings);
    case "cec":
      return (await import("../../transport/linux-cec.js")).linuxCecConnector(connection.path);
    case "simulator": {
      const { SimulatedUnit } = await import("../../simulator/simulated-unit.js");
      const { memoryConnector } = await import("../../simulator/memory.js");
      return memoryConnector(await SimulatedUnit.create(model, undefined, options));
    }
  }
}

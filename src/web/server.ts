import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { WebSettings } from "../config/global-keys.js";
import type { Log } from "../log/log.js";
import { SummarisingLog } from "../log/summarising-log.js";
import type { Routes } from "./routes.js";
import type { Daemon } from "./views.js";

const CLIENT_FOLDER = fileURLToPath(new URL("client", import.meta.url));
const MOST_CONNECTIONS = 256;
const REQUEST_TIME = 15_000;

export interface WebConsole {
  /** Where a browser on this machine finds it. */
  readonly url: string;
  close(): Promise<void>;
}

function urlOf({ address, port }: AddressInfo): string {
  const host = address === "0.0.0.0" || address === "::" ? "127.0.0.1" : address;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}/`;
}

function whyNot({ code, message }: NodeJS.ErrnoException, { host, port }: WebSettings): string {
  if (code === "EADDRINUSE") return `Port ${port} is taken; choose another with web.port.`;
  if (code === "EACCES") return `Port ${port} needs privileges; choose one above 1023 with web.port.`;
  if (code === "EADDRNOTAVAIL") return `This machine has no address ${host}; check web.host.`;
  return `It cannot listen on ${host}:${port}: ${message}`;
}

/** Port 0 takes any free one. Where it cannot listen it warns and gives undefined, since the bridge can do without. */
export async function startConsole(
  settings: WebSettings,
  daemon: Daemon,
  log: Log,
  clientFolder = CLIENT_FOLDER,
): Promise<WebConsole | undefined> {
  const notices = new SummarisingLog(log);
  const onFault = (error: Error, response?: ServerResponse): void => {
    notices.write("error", `The console has a fault: ${error.stack}`);
    if (response?.headersSent) response.destroy();
    else response?.writeHead(500).end();
  };
  // Until the first request, the console is a listening socket and no more.
  let routes: Promise<Routes> | undefined;
  const server = createServer({ requestTimeout: REQUEST_TIME, headersTimeout: REQUEST_TIME }, (request, response) => {
    routes ??= import("./routes.js").then(({ Routes }) => new Routes(daemon, settings, clientFolder));
    routes
      .then((loaded) => (request.socket.destroyed ? undefined : loaded.handle(request, response)))
      .catch((error: Error) => onFault(error, response));
  });
  server.maxConnections = MOST_CONNECTIONS;
  try {
    await once(server.listen(settings.port, settings.host), "listening");
  } catch (error) {
    log.warn(`The console is off. ${whyNot(error as Error, settings)}`);
    return undefined;
  }
  server.on("error", onFault);
  const url = urlOf(server.address() as AddressInfo);
  log.info(`The console is at ${url}`);
  const close = async (): Promise<void> => {
    const closed = once(server.close(), "close");
    // Results that the devices gave as they stopped are still on their way out.
    await new Promise(setImmediate);
    server.closeAllConnections();
    await closed;
    notices.summarise();
  };
  return { url, close };
}

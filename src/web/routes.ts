import type { IncomingMessage, ServerResponse } from "node:http";
import type { WebSettings } from "../config/global-keys.js";
import type { Appliance } from "../device/appliance.js";
import { noSuchDevice } from "../device/commands/near-miss.js";
import { deliver, deliverSet } from "../mqtt/requests.js";
import { HEARTBEAT } from "./api.js";
import { Feed } from "./feed.js";
import { FILE_PATH, sendFile } from "./files.js";
import { checkContentType, checkHost, checkOrigin, checkPeer, checkToken, safetyHeaders } from "./guards.js";
import { HttpError, JSON_TYPE, readBody, send, sendJson } from "./http.js";
import { Monitors } from "./monitors.js";
import { setupRoutes } from "./setup/routes.js";
import { type Daemon, deviceView, deviceViews } from "./views.js";

export interface Route {
  readonly method: "GET" | "POST";
  readonly path: RegExp;
  /** A probe needs nothing, the page a good Host, and the rest a good origin and the token too. */
  readonly access?: "probe" | "page";
  /** `captured` is the path's first group. */
  answer(response: ServerResponse, captured: string | undefined): void | Promise<void>;
}

/** Every route, behind its guards. */
export class Routes {
  private readonly table: readonly Route[];

  constructor(
    private readonly daemon: Daemon,
    private readonly settings: Pick<WebSettings, "token" | "ingress">,
    clientFolder: string,
  ) {
    const feed = new Feed(daemon);
    const monitors = new Monitors(daemon.rack);
    const get = (path: RegExp, answer: Route["answer"]): Route => ({ method: "GET", path, answer });
    const post = (path: RegExp, answer: Route["answer"]): Route => ({ method: "POST", path, answer });
    this.table = [
      { ...get(FILE_PATH, (response, asset) => sendFile(response, clientFolder, asset)), access: "page" },
      { ...get(/^\/healthz$/, (response) => this.health(response)), access: "probe" },
      get(/^\/metrics$/, (response) => this.metrics(response)),
      get(/^\/api\/events$/, (response) => feed.admit(response)),
      get(/^\/api\/devices$/, (response) => sendJson(response, 200, deviceViews(daemon))),
      get(/^\/api\/devices\/([^/]+)$/, (response, id) =>
        sendJson(response, 200, deviceView(daemon.rack, this.device(id))),
      ),
      get(/^\/api\/devices\/([^/]+)\/frames$/, (response, id) => monitors.admit(response, this.device(id))),
      post(/^\/api\/devices\/([^/]+)\/set$/, (response, id) => this.set(response, id)),
      post(/^\/api\/devices\/([^/]+)\/get$/, (response, id) => this.get(response, id)),
      post(/^\/api\/devices\/([^/]+)\/doctor$/, (response, id) => this.doctor(response, id)),
      ...setupRoutes(daemon),
    ];
  }

  /** Rejects only for a fault of the daemon's own. */
  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of safetyHeaders(this.settings.ingress !== undefined)) response.setHeader(name, value);
    try {
      await this.dispatch(request, response);
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      for (const [name, value] of Object.entries(error.headers)) response.setHeader(name, value);
      sendJson(response, error.status, { error: error.message });
    }
  }

  private dispatch(
    { url = "", method, headers, socket }: IncomingMessage,
    response: ServerResponse,
  ): void | Promise<void> {
    const [path = ""] = url.split("?", 1);
    const route = this.table.find((candidate) => candidate.path.test(path));
    const { token, ingress } = this.settings;
    if (route?.access !== "probe") {
      if (ingress === undefined) checkHost(headers, token);
      else checkPeer(socket.remoteAddress, ingress);
    }
    if (!route) throw new HttpError(404, "There is no such route.");
    if (!route.access) {
      checkOrigin(headers);
      checkToken(headers, token);
    }
    if ((method === "HEAD" ? "GET" : method) !== route.method) {
      const allowed = route.method === "GET" ? "GET, HEAD" : route.method;
      throw new HttpError(405, `This route takes ${route.method}.`, { Allow: allowed });
    }
    if (route.method === "POST") checkContentType(headers);
    return route.answer(response, route.path.exec(path)?.[1]);
  }

  private device(id = ""): Appliance {
    const { rack } = this.daemon;
    const device = rack.appliance(id);
    if (device) return device;
    throw new HttpError(404, noSuchDevice(id, rack.appliances));
  }

  /** Units do not count: one that is unplugged is no reason to restart the daemon. */
  private health(response: ServerResponse): void {
    const isWell = this.daemon.isBrokerConnected;
    send(response, isWell ? 200 : 503, "text/plain", isWell ? "ok\n" : "unavailable\n");
  }

  private async metrics(response: ServerResponse): Promise<void> {
    const { scrape } = await import("./metrics.js");
    const { type, text } = await scrape(this.daemon);
    send(response, 200, type, text);
  }

  private async set(response: ServerResponse, id: string | undefined): Promise<void> {
    const body = await readBody(response.req);
    const results = deliverSet(this.device(id).mailbox, body);
    // The headers say that it is queued, so that a client can send the next, in order, without waiting for the unit.
    response.writeHead(200, { "Content-Type": JSON_TYPE }).flushHeaders();
    // A projector can take minutes, and proxies and clients give up on a silent answer. JSON may start with spaces.
    const heartbeat = setInterval(() => response.write(" "), HEARTBEAT);
    response.end(`${JSON.stringify(await results.finally(() => clearInterval(heartbeat)))}\n`);
  }

  private async doctor(response: ServerResponse, id: string | undefined): Promise<void> {
    const { sendExamination } = await import("./examination.js");
    const device = this.daemon.rack.device(this.device(id).id);
    if (!device) throw new HttpError(404, this.daemon.rack.whyNoDevice(id ?? ""));
    await sendExamination(response, device, deviceView(this.daemon.rack, device).connection);
  }

  /** As over MQTT, the answer is the state, and there is a result only if something goes wrong. */
  private async get(response: ServerResponse, id: string | undefined): Promise<void> {
    const body = await readBody(response.req);
    const device = this.device(id);
    deliver(device.mailbox, { device: device.id, verb: "get", property: undefined }, body);
    response.writeHead(202).end();
  }
}

import type { ServerResponse } from "node:http";
import { HttpError, sendJson } from "../http.js";
import type { Route } from "../routes.js";
import type { Daemon, Keeper } from "../views.js";
import type { Desk } from "./desk.js";

type Work = (desk: Desk, response: ServerResponse, id: string) => Promise<unknown>;

/** The routes for set-up, editing and the log. The code behind them is loaded when one is first used. */
export function setupRoutes(daemon: Daemon): Route[] {
  const keeper = (): Keeper => {
    if (daemon.keeper) return daemon.keeper;
    throw new HttpError(404, "The demo has no files to change, and keeps no log.");
  };
  let desk: Promise<Desk> | undefined;
  const route = (method: Route["method"], path: RegExp, work: Work): Route => ({
    method,
    path,
    async answer(response, id = ""): Promise<void> {
      const own = keeper();
      if (!daemon.config.web.edit) throw new HttpError(403, "Editing is off; set web.edit: true in the configuration.");
      desk ??= import("./desk.js").then(({ Desk }) => new Desk(daemon, own));
      const loaded = await desk;
      await loaded.answer(response, () => work(loaded, response, id));
    },
  });
  return [
    { method: "GET", path: /^\/api\/log$/, answer: (response) => sendJson(response, 200, keeper().log.recent()) },
    route("POST", /^\/api\/reload$/, ({ editor }) => editor.reload()),
    route("GET", /^\/api\/setup\/environment$/, ({ editor }) => editor.overridden()),
    route("GET", /^\/api\/setup\/broker\/settings$/, ({ editor }) => editor.showBroker()),
    route("POST", /^\/api\/setup\/broker\/test$/, ({ editor }, { req }) => editor.testBroker(req)),
    route("POST", /^\/api\/setup\/broker$/, ({ editor }, { req }) => editor.setBroker(req)),
    route("GET", /^\/api\/setup\/ports$/, ({ finder }) => finder.ports()),
    route("GET", /^\/api\/setup\/models$/, ({ finder }) => finder.models()),
    route("POST", /^\/api\/setup\/scan$/, ({ finder }) => finder.scan()),
    route("POST", /^\/api\/setup\/probe$/, ({ finder }, response) => finder.probe(response)),
    route("GET", /^\/api\/setup\/phone\/settings$/, ({ editor }) => editor.showPhone()),
    route("POST", /^\/api\/setup\/phone$/, ({ editor }, response) => editor.setPhone(response)),
    route("POST", /^\/api\/setup\/volume$/, ({ editor }, response) => editor.volumeOfNew(response)),
    route("POST", /^\/api\/setup\/add$/, ({ editor }, { req }) => editor.add(req)),
    route("GET", /^\/api\/devices\/([^/]+)\/settings$/, ({ editor }, _response, id) => editor.show(id)),
    route("POST", /^\/api\/devices\/([^/]+)\/change$/, ({ editor }, { req }, id) => editor.change(req, id)),
    route("POST", /^\/api\/devices\/([^/]+)\/remove$/, ({ editor }, { req }, id) => editor.remove(req, id)),
    route("POST", /^\/api\/setup\/activity$/, ({ rooms }, { req }) => rooms.save(req)),
    route("POST", /^\/api\/rooms\/([^/]+)\/rename$/, ({ rooms }, { req }, id) => rooms.rename(req, id)),
    route("POST", /^\/api\/rooms\/([^/]+)\/remove$/, ({ rooms }, { req }, id) => rooms.remove(req, id)),
  ];
}

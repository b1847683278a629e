import type { ServerResponse } from "node:http";
import { EditRefused } from "../../config/editing/refusal.js";
import { InvalidValue } from "../../model/index.js";
import { ConfigError } from "../../yaml/problems.js";
import { HttpError, sendJson } from "../http.js";
import type { Daemon, Keeper } from "../views.js";
import { Editor } from "./editor.js";
import { Finder } from "./finder.js";
import { RoomEditor } from "./room-editor.js";

const STATUS = { invalid: 400, conflict: 409, unwritable: 409 } as const;

/** Set-up's parts, and how their outcomes become answers. */
export class Desk {
  readonly editor: Editor;
  readonly finder: Finder;
  readonly rooms: RoomEditor;

  constructor(daemon: Daemon, keeper: Keeper) {
    this.editor = new Editor(daemon, keeper);
    this.finder = new Finder(daemon, keeper.source);
    this.rooms = new RoomEditor(this.editor, keeper.source, daemon.rack);
  }

  /** Sends what `work` gives as JSON, unless it has answered by itself. */
  async answer(response: ServerResponse, work: () => Promise<unknown>): Promise<void> {
    try {
      const outcome = await work();
      if (!response.headersSent) sendJson(response, 200, outcome ?? {});
    } catch (error) {
      // A reload that fails after the answer has been logged.
      if (response.writableEnded) return;
      if (error instanceof InvalidValue) throw new HttpError(400, error.message);
      if (error instanceof ConfigError) throw new HttpError(409, `Mend the configuration first.\n${error.message}`);
      if (!(error instanceof EditRefused)) throw error;
      sendJson(response, STATUS[error.kind], { error: error.message, paste: error.paste });
    }
  }
}

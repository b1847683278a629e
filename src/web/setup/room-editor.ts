import type { IncomingMessage } from "node:http";
import { removeActivity, renameActivity, renameRoom, saveActivity } from "../../config/editing/activities.js";
import type { ConfigSource } from "../../config/source.js";
import type { Rack } from "../../device/rack.js";
import { quote } from "../../model/index.js";
import { flag, listOf, optional, readFields, text } from "./body.js";
import type { Editor } from "./editor.js";
import { presentSettings } from "./snapshot.js";

/** Makes and changes activities, in turn with the other edits. */
export class RoomEditor {
  constructor(
    private readonly editor: Editor,
    private readonly source: ConfigSource,
    private readonly rack: Rack,
  ) {}

  /** Saves the members as they are now. */
  async save(request: IncomingMessage): Promise<void> {
    const {
      members,
      with_volume = true,
      ...rest
    } = await readFields(request, {
      room: text,
      new_room: optional(text),
      name: text,
      members: listOf(text),
      with_volume: optional(flag),
      volume: optional(text),
      controls: optional(text),
      replace: optional(flag),
    });
    await this.editor.edit(async () => {
      const parts = members.map((member) => presentSettings(this.rack, member, with_volume));
      await saveActivity(this.source, { ...rest, members: Object.fromEntries(parts) });
      return `saved ${quote(rest.name)} in ${rest.room}`;
    });
  }

  /** Without an activity, it is the room that gets the name. */
  async rename(request: IncomingMessage, id: string): Promise<void> {
    const { activity, name } = await readFields(request, { activity: optional(text), name: text });
    await this.editor.edit(async () => {
      await (activity === undefined
        ? renameRoom(this.source, id, name)
        : renameActivity(this.source, id, activity, name));
      return `changed ${id}`;
    });
  }

  async remove(request: IncomingMessage, id: string): Promise<void> {
    const { activity } = await readFields(request, { activity: text });
    await this.editor.edit(async () => {
      await removeActivity(this.source, id, activity);
      return `removed ${quote(activity)} from ${id}`;
    });
  }
}

import { foldName, quote } from "../../model/index.js";
import { type Activity, activityNamed, type RoomConfig } from "../../rooms/settings.js";
import { anySpelling } from "../../yaml/splice.js";
import type { WrittenMap } from "../../yaml/writing.js";
import type { ConfigSource } from "../source.js";
import { checkNewId } from "./adding.js";
import { plainText, SHARED_LINES } from "./checks.js";
import { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";
import { activityPath, dropLostRoles, membersOf, type RoomDraft, roomPath } from "./room-upkeep.js";

export interface NewActivity {
  /** The room's id. */
  readonly room: string;
  /** Makes the room, with this name. */
  readonly new_room?: string | undefined;
  readonly name: string;
  /** Each member's settings. */
  readonly members: Readonly<Record<string, WrittenMap>>;
  readonly volume?: string | undefined;
  readonly controls?: string | undefined;
  /** It may take the place of one with the same name. */
  readonly replace?: boolean | undefined;
}

async function openRoom(source: ConfigSource, id: string): Promise<RoomDraft> {
  const room = (await source.load()).rooms?.find((candidate) => candidate.id === id);
  if (room) return { draft: new Draft(source), file: source.file, room };
  throw new EditRefused("conflict", `There is no room ${quote(id)}.`);
}

function activityOf(room: RoomConfig, name: string): Activity {
  const activity = activityNamed(room, name);
  if (activity) return activity;
  throw new EditRefused("conflict", `${room.name} has no activity ${quote(name)}.`);
}

function activityName(typed: string): string {
  const name = plainText("name", typed);
  // The loader takes a key with a leading dot for the holder of an anchor.
  if (name !== "" && name !== "<<" && !name.startsWith(".")) return name;
  throw new EditRefused("invalid", "An activity needs a name that does not start with a dot.");
}

function twinOf({ activities }: RoomConfig, name: string): Activity | undefined {
  return activities.find((activity) => foldName(activity.name) === foldName(name));
}

/** Saves the draft if the room then has these activities, which it may not where some are inherited. */
async function saveWith(draft: Draft, id: string, names: readonly string[]): Promise<void> {
  const room = (await draft.read()).rooms?.find((candidate) => candidate.id === id);
  const found = room?.activities.map(({ name }) => name) ?? [];
  if (found.length !== names.length || !names.every((name) => found.includes(name)))
    throw new EditRefused("invalid", `"${id}" gets its activities ${SHARED_LINES}.`);
  draft.save();
}

/** Each of these throws `EditRefused`, or `ConfigError` for the files. */
export async function saveActivity(source: ConfigSource, wanted: NewActivity): Promise<void> {
  const { room: id, new_room, members, volume, controls } = wanted;
  const name = activityName(wanted.name);
  if (Object.keys(members).length === 0) throw new EditRefused("invalid", "An activity needs at least one member.");
  const keys = { volume, controls: controls === volume ? undefined : controls, members };
  if (new_room !== undefined) {
    checkNewId(id, await source.load());
    const draft = new Draft(source);
    draft.set(source.file, roomPath(id), {
      name: plainText("name", new_room) || undefined,
      activities: { [name]: keys },
    });
    return saveWith(draft, id, [name]);
  }
  const edit = await openRoom(source, id);
  const twin = twinOf(edit.room, name);
  if (twin && !wanted.replace) throw new EditRefused("conflict", `${edit.room.name} has ${quote(twin.name)} already.`);
  const others = edit.room.activities.filter((activity) => activity !== twin);
  edit.draft.set(source.file, activityPath(id, twin?.name ?? name), keys);
  dropLostRoles(edit, others, [...membersOf(others), ...Object.keys(members)]);
  await saveWith(edit.draft, id, [...others.map((other) => other.name), twin?.name ?? name]);
}

export async function renameActivity(source: ConfigSource, id: string, old: string, typed: string): Promise<void> {
  const { draft, file, room } = await openRoom(source, id);
  const [activity, name] = [activityOf(room, old), activityName(typed)];
  const twin = twinOf(room, name);
  if (twin && twin !== activity) throw new EditRefused("conflict", `${room.name} has ${quote(twin.name)} already.`);
  draft.rename(file, activityPath(id, old), name);
  await saveWith(
    draft,
    id,
    room.activities.map((other) => (other === activity ? name : other.name)),
  );
}

/** A room goes with its last activity. */
export async function removeActivity(source: ConfigSource, id: string, name: string): Promise<void> {
  const edit = await openRoom(source, id);
  const gone = activityOf(edit.room, name);
  const left = edit.room.activities.filter((activity) => activity !== gone);
  edit.draft.set(source.file, left.length > 0 ? activityPath(id, name) : roomPath(id), undefined);
  if (left.length > 0) dropLostRoles(edit, left, membersOf(left));
  await saveWith(
    edit.draft,
    id,
    left.map((activity) => activity.name),
  );
}

/** Its id and its topics stay. */
export async function renameRoom(source: ConfigSource, id: string, typed: string): Promise<void> {
  const { draft, file, room } = await openRoom(source, id);
  draft.set(file, roomPath(id, anySpelling("name")), plainText("name", typed) || undefined);
  await saveWith(
    draft,
    id,
    room.activities.map(({ name }) => name),
  );
}

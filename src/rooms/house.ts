import { isDeepStrictEqual } from "node:util";
import type { Rack } from "../device/rack.js";
import type { DeviceConfig } from "../device/settings.js";
import type { Log } from "../log/log.js";
import { Room } from "./room.js";
import { activityNamed, type Member, type RoomConfig } from "./settings.js";
import { Units } from "./units.js";

/** The properties that decide an activity. */
const DECIDING = /(power|source)$/;

/** The running rooms. It tells each about its members, and about the other rooms that share them. */
export class House {
  private readonly rooms = new Map<string, Room>();
  /** By the id of a member's device. */
  private readonly users = new Map<string, Set<Room>>();
  /** By the same: the properties that some room looks at. */
  private readonly watched = new Map<string, Set<string>>();
  private readonly stirred = new Set<Room>();
  private readonly units = new Units({
    changed: (device, name) => {
      if (name !== undefined && !this.watched.get(device)?.has(name)) return;
      this.stir(this.users.get(device) ?? []);
      if (name !== undefined && DECIDING.test(name)) this.rack.emit("following");
    },
    commanded: (device, name, sender) => {
      for (const room of this.users.get(device) ?? []) room.noteCommand(device, name, sender);
    },
  });

  constructor(
    private readonly rack: Rack,
    private readonly log: Log,
  ) {}

  /** Makes the rack match. A room whose configuration has not changed goes on with what it is doing. */
  apply(devices: readonly DeviceConfig[], configs: readonly RoomConfig[]): Promise<void> {
    const older = new Map(this.rooms);
    const wanted = new Map(configs.map((config) => [config.id, config]));
    for (const [id, room] of older) {
      if (isDeepStrictEqual(room.config, wanted.get(id))) continue;
      this.rooms.delete(id);
      this.rack.removeRoom(room);
    }
    return this.rack.apply(devices, () => {
      const ids = new Set(configs.flatMap(({ members }) => members.map(({ device }) => device)));
      this.units.watch([...ids].flatMap((id) => this.rack.device(id) ?? []));
      const added = configs
        .filter(({ id }) => !this.rooms.has(id))
        .map((config) => this.open(config, older.get(config.id)));
      this.index();
      this.stir(this.rooms.values());
      this.update();
      for (const room of added) this.rack.addRoom(room);
    });
  }

  private open(config: RoomConfig, predecessor: Room | undefined): Room {
    const isElsewhere = (member: Member, claims: (other: Room) => boolean): boolean =>
      [...(this.users.get(member.device) ?? [])].some((other) => other !== room && claims(other));
    const room: Room = new Room(config, {
      units: this.units,
      log: this.log.child({ device: config.id }),
      isUsedElsewhere: (member) => isElsewhere(member, (other) => other.needs(member) || other.tracker.uses(member)),
      isNeededElsewhere: (member) => isElsewhere(member, (other) => other.needs(member)),
      stir: () => this.stir(this.sharing([room])),
    });
    room.tracker.last = activityNamed(config, predecessor?.tracker.last)?.name;
    this.rooms.set(config.id, room);
    return room;
  }

  private index(): void {
    this.users.clear();
    this.watched.clear();
    for (const room of this.rooms.values()) {
      for (const { device, properties } of room.config.members) {
        this.users.set(device, (this.users.get(device) ?? new Set()).add(room));
        this.watched.set(device, new Set([...(this.watched.get(device) ?? []), ...Object.values(properties)]));
      }
    }
  }

  /** These rooms, and all that share a device with one. */
  private sharing(rooms: readonly Room[]): Set<Room> {
    const devices = new Set(rooms.flatMap(({ config }) => config.members.map(({ device }) => device)));
    return new Set([...devices].flatMap((device) => [...(this.users.get(device) ?? [])]));
  }

  /** Not at once: one frame may carry both power and source, and a device must not be called from within its own event. */
  private stir(rooms: Iterable<Room>): void {
    const wasStill = this.stirred.size === 0;
    for (const room of rooms) this.stirred.add(room);
    if (wasStill && this.stirred.size > 0) process.nextTick(() => this.update());
  }

  private update(): void {
    const isRunning = ({ availability }: Room): boolean => availability.online;
    const stirred = [...this.stirred].filter(isRunning);
    this.stirred.clear();
    for (const room of stirred) room.match();
    // What one room is in decides whether its neighbour is Off.
    for (const room of this.sharing(stirred)) room.show();
  }
}

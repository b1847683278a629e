import { onTestFinished, vi } from "vitest";
import { stringify } from "yaml";
import { Rack } from "../../src/device/rack.js";
import { House } from "../../src/rooms/house.js";
import { load } from "../config/loading.js";
import { recordingLog } from "../support/log.js";
import { type Rig, startRig } from "../support/rig.js";

export const UNITS = { amp: { model: "yamaha-ynca" }, beamer: { model: "pjlink" } };

export const CINEMA = {
  volume: "amp",
  activities: {
    Film: { members: { beamer: { source: "Digital 2" }, amp: { source: "HDMI 1", volume: -40 } } },
    Music: { members: { amp: { source: "HDMI 2" } } },
  },
};

export function configWith(devices, rooms) {
  const entries = Object.entries(devices).map(([id, device]) => [id, { connection: "simulator", ...device }]);
  return load(stringify({ devices: Object.fromEntries(entries), rooms }, { aliasDuplicateObjects: false }));
}

/** A rack whose devices are rigs that are running already. */
class RiggedRack extends Rack {
  rigs: Record<string, Rig> = {};

  override device(id: string) {
    return this.rigs[id]?.device;
  }

  override async apply(_configs, addRooms) {
    addRooms();
  }
}

export const advance = (milliseconds: number) => vi.advanceTimersByTimeAsync(milliseconds);

export async function until(condition: () => unknown, limit = 600_000) {
  await advance(0);
  for (let waited = 0; !condition(); waited += 20) {
    if (waited >= limit) throw new Error(`Timed out: ${condition}`);
    await advance(20);
  }
}

/**
 * Real actors and rooms, on simulators and fake timers. A device "amp" starts on AV 1. `prepare` runs before there
 * are rooms; by default it switches every member off.
 * `sent` lists the commands that have had their results, as "amp source HDMI 1".
 */
export async function startHouse(devices, rooms, prepare?: (rigs: Record<string, Rig>) => void) {
  const config = await configWith(devices, rooms);
  const rack = new RiggedRack(recordingLog());
  const { rigs } = rack;
  for (const { model, ...settings } of config.devices) {
    rigs[settings.id] = await startRig(model, settings);
    rigs[settings.id].log.isDebugging = false;
  }
  const members = config.rooms.flatMap((room) => room.members).filter(({ isSwitchable }) => isSwitchable);
  rigs.amp?.set("source", "AV 1");
  if (prepare) prepare(rigs);
  else for (const { device, properties } of members) rigs[device].set(properties.power, "OFF");
  await advance(30_000);

  const sent: string[] = [];
  for (const [id, { device }] of Object.entries(rigs))
    device.on(
      "result",
      ({ property, value, status }) => status !== "superseded" && sent.push(`${id} ${property} ${value}`),
    );
  const house = new House(rack, recordingLog());
  const heard = {};
  rack.on("added", (room) => {
    heard[room.id] ??= { results: [], events: [], activities: [] };
    const record = heard[room.id];
    room.on("result", (result) => record.results.push(result));
    room.on("event", ({ event_type, activity, previous }) =>
      record.events.push(`${event_type} ${activity} < ${previous}`),
    );
    room.on("state", (name, value) => name === "activity" && record.activities.push(value));
  });
  onTestFinished(() => rack.stop());
  await house.apply([], config.rooms);

  const roomOf = (id: string) => {
    /** Gives the list that the results will be put in. */
    const send = (values) => {
      const results = [];
      rack.appliance(id).mailbox.set(Object.entries(values), { onResult: (result) => results.push(result) });
      return results;
    };
    const set = async (name: string, value: unknown = "PRESS") => {
      const results = send({ [name]: value });
      await until(() => results.length > 0);
      return results[0];
    };
    const shows = (name = "activity") => rack.appliance(id).state.get(name);
    return { ...heard[id], send, set, shows, choose: (activity) => set("activity", activity) };
  };
  const reload = async (next) => house.apply([], (await configWith(devices, next)).rooms ?? []);
  return { rigs, rack, sent, reload, roomOf, room: roomOf(config.rooms[0].id) };
}

/** Somebody uses the amplifier's own remote. */
export async function turn(amp: Rig, ...lines: string[]) {
  for (const line of lines) amp.poke(`@${line}\r\n`, 0);
  await advance(200);
}

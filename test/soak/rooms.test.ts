// A household that keeps changing its mind, in rooms whose units have bad habits. On fake timers.
import { describe, expect, test, vi } from "vitest";
import type { Habits } from "../../src/simulator/habits.js";
import { advance, startHouse, until } from "../rooms/support.js";
import { seeded } from "./mischief.js";

const SEEDS = Array.from({ length: Number(process.env.SOAK_SEEDS ?? 3) }, (_, index) => index + 1);
const REQUESTS = 40;

const DEVICES = {
  amp: { model: "yamaha-ynca", max_volume: -30 },
  beamer: { model: "pjlink" },
  receiver: { model: "denon-avr-x2200w", max_volume: 60 },
  player: { model: "arcam-udp411" },
  tv: { model: "sony-bravia" },
};

const ROOMS = {
  cinema: {
    volume: "amp",
    activities: {
      Film: {
        controls: "player",
        members: { beamer: { source: "Digital 2" }, amp: { source: "HDMI 1", volume: -35 }, player: {} },
      },
      Slides: { members: { beamer: { source: "RGB 1" }, amp: { source: "AV 2", volume: -55 } } },
      Radio: { volume: "amp.zone2", members: { "amp.zone2": { source: "Tuner", volume: -45 } } },
    },
  },
  lounge: {
    volume: "receiver",
    activities: {
      Disc: {
        controls: "player",
        members: { receiver: { source: "Blu-ray", volume: 55 }, tv: { source: "HDMI 2" }, player: {} },
      },
      Music: { members: { receiver: { source: "CD", sound_mode: "Stereo", volume: 30 } } },
    },
  },
};

const HABITS: Habits[] = [
  { wakes_refusing: true },
  { wakes_deaf: true },
  { acts_late: true },
  { answers_late: true },
  { refuses_same: true },
  { wakes_refusing: true, refuses_same: true, answers_late: true },
];
/** These can cost a command its result's `confirmed`, so the units give them up before the last round. */
const WORSE: Habits[] = [{}, { hangs_up: true }, { stray_bytes: true }];

const BY_HAND = ["MAIN:PWR=On", "MAIN:PWR=Standby", "MAIN:INP=AV1", "MAIN:INP=HDMI1", "ZONE2:PWR=On"];

function messageFor(id: string, random) {
  const activity = random.among(["Off", ...Object.keys(ROOMS[id].activities)]);
  return random.among([
    { activity },
    { activity },
    { activity, volume_level: random() },
    { power: "toggle" },
    { power: "ON" },
    { end_activity: activity },
    { volume_level: 1 },
    { volume_up: "PRESS" },
    { mute: "toggle" },
  ]);
}

/** What the simulators must hold in this activity. */
function expectUnitsIn(rigs, { members }) {
  for (const [member, settings] of Object.entries(members)) {
    const [device, zone] = member.split(".");
    const wanted = Object.entries({ power: "ON", ...settings }).map(([name, value]) => [
      zone ? `${zone}_${name}` : name,
      value,
    ]);
    expect(rigs[device].unit.simulator.state(), member).toMatchObject(Object.fromEntries(wanted));
  }
}

describe.each(HABITS.map((habits, at) => [Object.keys(habits).join(", "), at]))("rooms of units with %s", (_, at) => {
  test.each(SEEDS)("keep their promises, and end as they were asked to, seed %d", async (seed) => {
    const random = seeded(seed * 100 + at);
    vi.spyOn(Math, "random").mockImplementation(seeded(seed));
    const { rigs, roomOf, reload, sent } = await startHouse(DEVICES, ROOMS);
    for (const { unit } of Object.values(rigs)) unit.setHabits({ ...HABITS[at], ...random.among(WORSE), seed });

    const requests = [];
    for (let count = 0; count < REQUESTS; count++) {
      const id = random.among(Object.keys(ROOMS));
      const message = messageFor(id, random);
      requests.push({ message, results: roomOf(id).send(message) });
      await advance(random.among([0, 20, 500, 3000, 12_000]));
      if (random() < 0.15) rigs.amp.poke(`@${random.among(BY_HAND)}\r\n`, 0);
      if (random() < 0.03) await reload(ROOMS);
      const [amp, receiver] = [rigs.amp, rigs.receiver].map(({ unit }) => unit.simulator.state());
      expect(Math.max(amp.volume ?? -80, amp.zone2_volume ?? -80)).toBeLessThanOrEqual(DEVICES.amp.max_volume);
      expect(receiver.volume ?? 0).toBeLessThanOrEqual(DEVICES.receiver.max_volume);
    }
    for (const { unit } of Object.values(rigs)) unit.setHabits(HABITS[at]);
    await until(() => requests.every(({ message, results }) => results.length >= Object.keys(message).length));
    await advance(20_000);
    sent.length = 0;
    await advance(120_000);
    expect(sent).toEqual([]);
    for (const { message, results } of requests)
      expect(results.map(({ property }) => property).sort()).toEqual(Object.keys(message).sort());

    for (const [id, { activities }] of Object.entries(ROOMS)) {
      const room = roomOf(id);
      for (const name of ["Off", ...Object.keys(activities), "Off"]) {
        const { status, error } = await room.choose(name);
        expect(status, `${name}: ${error}`).toMatch(/^(confirmed|sent)$/);
        await advance(2000);
        expect([room.shows(), room.shows("starting"), room.shows("waiting_for")]).toEqual([name, null, null]);
        if (name !== "Off") expectUnitsIn(rigs, activities[name]);
      }
    }
    for (const [id, { unit }] of Object.entries(rigs)) expect(unit.simulator.state().power, id).toBe("OFF");
  });
});

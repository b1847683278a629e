// A room's other properties, and its messages.
import { describe, expect, test } from "vitest";
import { advance, CINEMA, startHouse, turn, UNITS, until } from "./support.js";

const DEVICES = { amp: { model: "yamaha-ynca", max_volume: -30 }, player: { model: "arcam-udp411" } };
const LOUNGE = {
  volume: "amp",
  activities: {
    Film: { controls: "player", members: { amp: { source: "HDMI 1", volume: -40 }, player: {} } },
    Radio: { volume: "amp.zone2", members: { "amp.zone2": { source: "Tuner" } } },
  },
};
const lounge = () => startHouse(DEVICES, { lounge: LOUNGE });
const endings = (results) => results.map(({ property, status }) => `${property} ${status}`);

describe("power", () => {
  test("ON chooses the first activity, later the last, and leaves a room that is on alone", async () => {
    const { room, rigs, sent } = await lounge();
    await room.set("power", "ON");
    await room.choose("Radio");
    await room.set("power", "toggle");
    expect(await room.set("power", true)).toEqual({ property: "power", value: "ON", status: "confirmed" });
    await advance(20_000);
    await turn(rigs.amp, "ZONE2:INP=AV1");
    sent.length = 0;
    expect((await room.set("power", "ON")).status).toBe("confirmed");
    expect([room.activities, sent]).toEqual([["Film", "Radio", "Off", "Radio", "Other"], []]);
  });

  test("ON waits for an activity that is starting, and does not replace it", async () => {
    const { room } = await lounge();
    room.send({ activity: "Radio" });
    await room.set("power", "ON");
    expect([endings(room.results), room.activities]).toEqual([["activity confirmed", "power confirmed"], ["Radio"]]);
  });
});

test("end_activity ends only the one that it names", async () => {
  const { room } = await lounge();
  await room.choose("Radio");
  expect([(await room.set("end_activity", "Film")).status, room.shows()]).toEqual(["confirmed", "Radio"]);
  expect([(await room.set("end_activity", "radio")).status, room.shows()]).toEqual(["confirmed", "Off"]);
});

test("volume and mute are those of the activity's volume member, within its max_volume", async () => {
  const { room, rigs } = await lounge();
  await room.choose("Film");
  expect(await room.set("volume_level", "1")).toEqual({ property: "volume_level", value: 1, status: "confirmed" });
  expect([rigs.amp.state.volume, room.shows("volume_level")]).toEqual([-30, 1]);
  const error = expect.stringMatching(/^amp: .*max_volume/);
  expect(await room.set("volume_up")).toMatchObject({ status: "rejected", code: "over_limit", error });
  await room.choose("Radio");
  await room.set("mute", "ON");
  expect([rigs.amp.state.mute, rigs.amp.state.zone2_mute, room.shows("mute")]).toEqual(["OFF", "ON", "ON"]);
  await room.choose("Off");
  expect([room.shows("mute"), room.shows("volume_level")]).toEqual([null, null]);
});

test("keys and transport go to the member that controls", async () => {
  const { room, sent } = await lounge();
  await room.choose("Film");
  sent.length = 0;
  await room.set("play");
  await room.set("key", "UP");
  await until(() => room.shows("playback") === "playing");
  expect(sent).toEqual(["player play PRESS", "player key up"]);
});

test.each([
  ["activity", "Opera", "invalid_value", "send one of: Off, Film, Radio."],
  ["activity", "Other", "invalid_value", "not an activity that can be chosen"],
  ["activity", "", "invalid_value", "send one of"],
  ["activity", { name: "Film" }, "invalid_value", "not a single value"],
  ["activty", "Film", "unknown_property", 'Did you mean "activity"?'],
  ["starting", "Film", "read_only", "only reported"],
  ["volume_level", 2, "invalid_value", "out of range"],
  ["volume_level", 0.5, "not_allowed", "The room is Off"],
  ["volume_up", "PRESS", "not_allowed", "The room is Off"],
  ["mute", "ON", "not_allowed", "The room is Off"],
  ["play", "PRESS", "not_allowed", "The room is Off"],
])("rejects %s %j, and sends nothing", async (name, value, code, words) => {
  const { room, sent } = await lounge();
  expect(await room.set(name, value)).toMatchObject({
    status: "rejected",
    code,
    error: expect.stringContaining(words),
  });
  expect([sent, room.events]).toEqual([[], []]);
});

describe("in one message", () => {
  test("the activity comes first, and a level stands in for its volume", async () => {
    const { room, sent } = await lounge();
    const results = room.send({ play: "PRESS", volume_level: 0, activity: "Film", power: "ON" });
    await until(() => results.length === 4);
    expect(results.filter(({ status }) => status !== "confirmed" && status !== "sent")).toEqual([]);
    expect(sent.filter((line) => line.startsWith("player"))).toEqual(["player power ON", "player play PRESS"]);
    expect(sent.filter((line) => line.startsWith("amp"))).toEqual([
      "amp power ON",
      "amp source HDMI 1",
      "amp volume_level 0",
    ]);
    expect(room.events).toEqual(["activity_starting Film < Off", "activity_started Film < Off"]);
  });

  test("a level that waits for its member gives way to a newer one", async () => {
    const { room, rigs } = await lounge();
    rigs.amp.unit.setHabits({ wakes_refusing: 5000 });
    const results = room.send({ activity: "Film", volume_level: 1 });
    await advance(1000);
    await room.set("volume_level", 0);
    await advance(30_000);
    expect([endings(results).sort(), room.shows("volume_level")]).toEqual([
      ["activity confirmed", "volume_level superseded"],
      0,
    ]);
  });

  test("Off comes last", async () => {
    const { room, sent } = await lounge();
    await room.choose("Radio");
    sent.length = 0;
    const results = room.send({ power: "OFF", activity: "Film", mute: "ON" });
    await until(() => results.length === 3);
    expect(endings(results)).toEqual(["activity superseded", "mute confirmed", "power confirmed"]);
    expect(sent).toEqual(["amp zone2_mute ON", "amp zone2_power OFF"]);
  });

  test("what waited for an activity is not sent once another is chosen", async () => {
    const { room, sent } = await lounge();
    const results = room.send({ activity: "Film", play: "PRESS", mute: "ON" });
    await room.choose("Radio");
    expect(endings(results).sort()).toEqual(["activity superseded", "mute superseded", "play rejected"]);
    expect(sent.join()).not.toMatch(/play PRESS|mute/);
  });
});

test("no more than 100 commands wait, and Off is taken all the same", async () => {
  const { room } = await lounge();
  const results = Array.from({ length: 101 }, () => room.send({ power: "ON" }));
  expect(results.flat()).toMatchObject([{ status: "rejected", code: "queue_full" }]);
  expect((await room.set("power", "OFF")).status).toBe("confirmed");
  expect(results.map((each) => each.length)).toEqual(Array(101).fill(1));
});

describe("get", () => {
  test("asks the members, and publishes the activity even if it has not changed", async () => {
    const { room, rack, rigs } = await startHouse(UNITS, { cinema: CINEMA });
    rack.appliance("cinema").mailbox.get("activity");
    await advance(500);
    expect(room.activities).toEqual(["Off"]);
    rigs.beamer.poke("%1POWR 1\r", 0);
    rack.appliance("cinema").mailbox.getAll();
    await advance(500);
    expect([room.shows(), room.results]).toEqual(["Other", []]);
  });

  test("plan gives what would be sent, and puts nothing on the wire", async () => {
    const { room, rack, rigs } = await lounge();
    await room.choose("Radio");
    await advance(20_000);
    const from = rigs.amp.sent.length;
    rack.appliance("lounge").mailbox.get("plan", "off");
    expect(rigs.amp.sent.length).toBe(from);
    const value = [{ member: "amp.zone2", online: true, commands: [{ property: "zone2_power", value: "OFF" }] }];
    expect(room.results.at(-1)).toEqual({ property: "plan", value, request: "get", status: "confirmed" });
    await advance(5000);
    expect(room.shows()).toBe("Radio");
  });
});

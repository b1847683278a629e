// What a room shows while nobody chooses.
import { describe, expect, test } from "vitest";
import { advance, CINEMA, startHouse, turn, UNITS, until } from "./support.js";

const cinema = (prepare?) => startHouse(UNITS, { cinema: CINEMA }, prepare);

test("follows the units' own remotes, and sends nothing", async () => {
  const { room, rigs, sent } = await cinema();
  expect([room.shows(), room.shows("power")]).toEqual(["Off", "OFF"]);
  await turn(rigs.amp, "MAIN:PWR=On");
  await turn(rigs.amp, "MAIN:INP=HDMI2");
  await turn(rigs.amp, "MAIN:INP=AV2");
  expect(room.shows("power")).toBe("ON");
  rigs.beamer.poke("%1POWR 1\r", 4000);
  rigs.beamer.poke("%1INPT 32\r");
  await advance(15_000);
  await turn(rigs.amp, "MAIN:INP=HDMI1", "MAIN:VOL=-55.0");
  rigs.beamer.poke("%1POWR 0\r");
  await advance(6000);
  await turn(rigs.amp, "MAIN:PWR=Standby");
  expect(room.activities).toEqual(["Other", "Music", "Other", "Film", "Other", "Off"]);
  expect(room.events).toEqual([
    "activity_started Music < Other",
    "activity_started Film < Other",
    "activity_started Off < Other",
  ]);
  expect(sent).toEqual([]);
});

test("finds the activity that was running before it, with no event", async () => {
  const { room, sent } = await cinema(({ amp, beamer }) => {
    amp.set("source", "HDMI 1");
    beamer.set("source", "Digital 2");
  });
  await advance(60_000);
  expect([room.shows(), room.events, sent]).toEqual(["Film", [], []]);
});

test("power and source in one piece from the unit pass through no other activity", async () => {
  const { room, rigs } = await cinema(({ amp, beamer }) => {
    for (const [name, value] of Object.entries({ source: "HDMI 2", power: "OFF" })) amp.set(name, value);
    beamer.set("power", "OFF");
  });
  rigs.amp.hear("@MAIN:PWR=On\r\n@MAIN:INP=AV2\r\n");
  await advance(0);
  expect(room.activities).toEqual(["Other"]);
});

test("an offline member is not on, and an activity that is back after a broken link has not started anew", async () => {
  const { room, rigs } = await cinema();
  await room.choose("Film");
  rigs.beamer.isCut = true;
  await until(() => room.shows() === "Other");
  rigs.beamer.isCut = false;
  await until(() => room.shows() === "Film");
  expect(room.events).toEqual(["activity_starting Film < Off", "activity_started Film < Off"]);
});

test("knows an input by the name in the unit's own menu", async () => {
  const rooms = { den: { activities: { Games: { members: { amp: { source: "Xbox" } } } } } };
  const { room, rigs } = await startHouse(UNITS, rooms, ({ amp }) => amp.set("source", "HDMI 3"));
  expect(room.shows()).toBe("Other");
  expect(await room.choose("Games")).toMatchObject({
    status: "failed",
    error: expect.stringContaining('"Xbox" is not an option'),
  });
  rigs.amp.hear("@SYS:INPNAMEHDMI3=Xbox\r\n");
  await advance(0);
  expect(room.shows()).toBe("Games");
});

describe("where several fit", () => {
  const activities = {
    Listen: { members: { amp: { source: "HDMI 1" } } },
    Quietly: { members: { amp: { source: "HDMI 1", volume: -60 } } },
    Film: { members: { amp: { source: "HDMI 1" }, beamer: {} } },
    Radio: { members: { "amp.zone2": {} } },
  };
  const start = () =>
    startHouse(UNITS, { cinema: { keep_on: "beamer", activities } }, ({ amp }) => {
      amp.set("source", "HDMI 1");
      amp.set("zone2_power", "OFF");
    });

  test("the one with most members wins, but a chosen one stays until a unit changes", async () => {
    const { room, rigs } = await start();
    expect(room.shows()).toBe("Film");
    await room.choose("Listen");
    await advance(60_000);
    await turn(rigs.amp, "MAIN:VOL=-30.0");
    expect(room.shows()).toBe("Listen");
    await turn(rigs.amp, "ZONE2:PWR=On");
    expect(room.shows()).toBe("Film");
  });

  test("the last one wins among equals", async () => {
    const { room, rigs } = await start();
    await room.choose("Quietly");
    rigs.beamer.poke("%1POWR 0\r");
    await advance(60_000);
    expect(room.activities).toEqual(["Quietly"]);
  });

  test("a member that is kept on does not keep the room from being Off", async () => {
    const { room, sent } = await start();
    expect(await room.choose("Off")).toMatchObject({ status: "confirmed" });
    expect([room.shows(), sent]).toEqual(["Off", ["amp power OFF"]]);
  });
});

describe("members that cannot say", () => {
  const devices = { ...UNITS, deck: { model: "tascam-hs-8" }, dac: { model: "arcam-d33" } };

  test("one with no power keeps a room neither from fitting nor from being Off", async () => {
    const activities = { Tape: { members: { deck: {}, amp: { source: "AV 1" } } }, Edit: { members: { deck: {} } } };
    const { room, sent } = await startHouse(devices, { studio: { activities } });
    expect(room.shows()).toBe("Off");
    for (const activity of ["Tape", "Edit", "Off"]) {
      expect(await room.choose(activity)).toMatchObject({ status: "confirmed" });
      await advance(20_000);
      expect(room.shows()).toBe(activity);
    }
    expect(sent.filter((line) => line.startsWith("deck"))).toEqual([]);
  });

  test("an assumed input is always sent, and never keeps an activity from fitting", async () => {
    const activities = {
      Disc: { members: { dac: { source: "Coax 1" } } },
      Laptop: { members: { dac: { source: "Optical 1" } } },
    };
    const { room, rigs, sent } = await startHouse(devices, { study: { activities } });
    for (const activity of ["Disc", "Laptop", "Laptop"]) await room.choose(activity);
    expect(sent).toEqual(["dac power ON", "dac source Coax 1", "dac source Optical 1", "dac source Optical 1"]);
    rigs.dac.set("source", "Coax 2");
    await advance(1000);
    expect(room.activities).toEqual(["Disc", "Laptop"]);
  });
});

describe("rooms that share a unit", () => {
  const devices = { ...UNITS, cd: { model: "arcam-udp411" } };
  const rooms = {
    lounge: { activities: { CD: { members: { amp: { source: "AV 1" }, cd: {} } } } },
    kitchen: { activities: { CD: { members: { "amp.zone2": { source: "AV 1" }, cd: {} } } } },
  };

  test("it stays on for as long as either needs it, and does not keep the other from being Off", async () => {
    const { room: lounge, roomOf, rigs } = await startHouse(devices, rooms);
    const kitchen = roomOf("kitchen");
    await kitchen.choose("CD");
    expect([lounge.activities, lounge.events]).toEqual([[], []]);
    await lounge.choose("CD");
    await kitchen.choose("Off");
    expect(rigs.cd.state.power).toBe("ON");
    expect(rigs.amp.state).toMatchObject({ power: "ON", zone2_power: "OFF" });
    await lounge.choose("Off");
    expect(rigs.cd.state.power).toBe("OFF");
    expect([lounge.activities, kitchen.activities]).toEqual([
      ["CD", "Off"],
      ["CD", "Off"],
    ]);
  });

  test.each(["in turn", "at once"])(
    "it goes off when both are switched off %s, even if it is all they have",
    async (how) => {
      const twin = { activities: { Radio: { members: { amp: { source: "Tuner" } } } } };
      const { room, roomOf, rigs } = await startHouse(UNITS, { left: twin, right: twin });
      await room.choose("Radio");
      await (how === "in turn" ? room.choose("Off") : room.send({ activity: "Off" }));
      await roomOf("right").choose("Off");
      await advance(1000);
      expect([rigs.amp.state.power, room.shows(), roomOf("right").shows()]).toEqual(["OFF", "Off", "Off"]);
    },
  );
});

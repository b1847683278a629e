// What choosing an activity sends, and how it ends.
import { describe, expect, test, vi } from "vitest";
import { advance, CINEMA, startHouse, turn, UNITS, until } from "./support.js";

const cinema = () => startHouse(UNITS, { cinema: CINEMA });
/** The commands on a wire, without the queries. */
const setsOf = (rig, from) => rig.sent.slice(from).filter((line) => !line.includes("?"));
const to = (id, sent) => sent.filter((line) => line.startsWith(id));

async function inFilm() {
  const house = await cinema();
  await house.room.choose("Film");
  await advance(20_000);
  house.sent.length = house.room.events.length = house.room.activities.length = 0;
  return house;
}

test("wakes its members side by side, holds still meanwhile, and gives one result", async () => {
  const { room, rigs } = await cinema();
  rigs.amp.unit.setHabits({ wakes_refusing: 2000 });
  const results = room.send({ activity: "film" });
  await advance(1500);
  expect([rigs.amp.state.power, rigs.beamer.state.power]).toEqual(["ON", "ON"]);
  expect(["activity", "starting", "waiting_for"].map(room.shows)).toEqual(["Off", "Film", "beamer is warming up"]);
  await until(() => results.length > 0);
  expect(room.results).toEqual([{ property: "activity", value: "Film", status: "confirmed" }]);
  expect(rigs.amp.unit.simulator.state()).toMatchObject({ source: "HDMI 1", volume: -40 });
  expect(rigs.beamer.unit.simulator.state()).toMatchObject({ source: "Digital 2" });
  expect(["activity", "starting", "waiting_for"].map(room.shows)).toEqual(["Film", null, null]);
  expect(room.activities).toEqual(["Film"]);
  expect(room.events).toEqual(["activity_starting Film < Off", "activity_started Film < Off"]);
});

test("sends only what differs, and switches the others off by their zone", async () => {
  const { room, rigs } = await inFilm();
  const [amp, beamer] = [rigs.amp.sent.length, rigs.beamer.sent.length];
  await room.choose("Music");
  await room.choose("Off");
  expect(setsOf(rigs.amp, amp)).toEqual(["@MAIN:INP=HDMI2\r\n", "@MAIN:PWR=Standby\r\n"]);
  expect(setsOf(rigs.beamer, beamer)).toEqual(["%1POWR 0\r"]);
  expect(room.events.at(-1)).toBe("activity_started Off < Music");
});

test.each([
  [-60, ["amp source HDMI 1", "amp mute ON", "amp volume -40"]],
  [-20, ["amp volume -40", "amp source HDMI 1", "amp mute ON", "amp volume -40"]],
  [-40, ["amp source HDMI 1", "amp mute ON"]],
])("from a volume of %d, sends %j", async (volume, expected) => {
  const activities = { Film: { members: { amp: { volume: -40, mute: true, source: "HDMI 1" } } } };
  const { room, sent } = await startHouse(UNITS, { cinema: { activities } }, ({ amp }) => amp.set("volume", volume));
  await room.choose("Film");
  expect(sent).toEqual(expected);
});

test("turns down a unit that will not tell its volume before it changes the input", async () => {
  const { room, rigs, sent } = await inFilm();
  await room.choose("Music");
  await room.choose("Off");
  rigs.amp.always("@MAIN:VOL=?\r\n");
  sent.length = 0;
  await room.choose("Film");
  expect(to("amp", sent).slice(0, 3)).toEqual(["amp power ON", "amp volume -40", "amp source HDMI 1"]);
});

test("sets a volume that was right until the unit woke with another", async () => {
  const { room, rigs, sent } = await inFilm();
  await room.choose("Off");
  rigs.amp.script("@MAIN:VOL=?\r\n", "@MAIN:VOL=-20.0\r\n");
  await room.choose("Film");
  expect(to("amp", sent)).toEqual(["amp power OFF", "amp power ON", "amp volume -40"]);
});

test("repairs the running one from what it reads first, and leaves the volume", async () => {
  const { room, rigs, sent } = await inFilm();
  await turn(rigs.amp, "MAIN:VOL=-55.0");
  rigs.beamer.poke("%1INPT 31\r", 0);
  expect(await room.choose("Film")).toMatchObject({ status: "confirmed" });
  expect(sent).toEqual(["beamer source Digital 2"]);
});

test("switches off a member that was switched on without a word", async () => {
  const { room, rigs, sent } = await cinema();
  rigs.beamer.poke("%1POWR 1\r", 0);
  await room.choose("Off");
  expect(sent).toEqual(["beamer power OFF"]);
});

test("takes zones and units of a bus as members, and a television's input is the bus's active source", async () => {
  const activities = {
    Film: { controls: "hdmi.playback1", members: { "hdmi.tv": { source: "2.0.0.0" }, "hdmi.playback1": {} } },
  };
  const { room, rigs } = await startHouse({ hdmi: { model: "hdmi-cec" } }, { lounge: { activities } });
  expect((await room.choose("Film")).status).toMatch(/confirmed|sent/);
  await until(() => room.shows() === "Film");
  expect(rigs.hdmi.state).toMatchObject({ tv_power: "ON", playback1_power: "ON", active_source: "2.0.0.0" });
  expect(room.events).toEqual(["activity_starting Film < Off", "activity_started Film < Off"]);
});

test("is `sent` while a part has not shown, and has not started a second time once it does", async () => {
  const activities = { Film: { members: { "hdmi.tv": {} } } };
  const { room, rigs } = await startHouse({ hdmi: { model: "hdmi-cec" } }, { lounge: { activities } });
  vi.spyOn(rigs.hdmi.device.mailbox, "set").mockImplementationOnce((_, { onResult }) => onResult({ status: "sent" }));
  expect([(await room.choose("Film")).status, room.shows()]).toEqual(["sent", "Off"]);
  rigs.hdmi.set("tv_power", "ON");
  await until(() => room.shows() === "Film");
  expect(room.events).toEqual(["activity_starting Film < Off", "activity_started Film < Off"]);
});

describe("when a member fails", () => {
  test("the rest go on, and the result has the advice from its page", async () => {
    const { room, rigs } = await cinema();
    rigs.beamer.isCut = true;
    await until(() => !rigs.beamer.isOnline);
    const error = expect.stringMatching(/It is offline\. .* Keep the network on in standby/);
    const result = await room.choose("Film");
    expect(result).toMatchObject({ status: "failed", code: "offline", failures: [{ member: "beamer", error }] });
    expect(result.error).toMatch(/^beamer failed\. It is offline/);
    expect(rigs.amp.state).toMatchObject({ power: "ON", source: "HDMI 1", volume: -40 });
    expect(room.shows()).toBe("Other");
    expect(room.events).toEqual(["activity_starting Film < Off", "activity_failed Film < Off"]);
    expect(await room.choose("Music")).toMatchObject({ status: "confirmed" });
  });

  test("each is named, and one that refuses its power is sent no more", async () => {
    const { room, rigs, sent } = await cinema();
    rigs.beamer.always("%1POWR 1\r", "%1POWR=ERR4\r");
    rigs.amp.always("@MAIN:INP=HDMI1\r\n", "@RESTRICTED\r\n");
    const result = await room.choose("Film");
    expect(result).toMatchObject({ status: "failed", code: "refused" });
    expect(result.error).toMatch(/^beamer failed\. power: .* amp failed\. source: /);
    expect(to("beamer", sent)).toEqual(["beamer power ON"]);
    expect(rigs.amp.state.volume).toBe(-40);
  });
});

describe("the newest request wins", () => {
  test("what the older still had waiting is never sent", async () => {
    const { room, rigs } = await cinema();
    rigs.amp.unit.setHabits({ wakes_refusing: 5000 });
    const film = room.send({ activity: "Film" });
    await advance(1500);
    const [amp, beamer] = [rigs.amp.sent.length, rigs.beamer.sent.length];
    expect(await room.choose("Music")).toMatchObject({ status: "confirmed" });
    await advance(60_000);
    expect(film).toEqual([{ property: "activity", value: "Film", status: "superseded" }]);
    expect([...new Set(setsOf(rigs.amp, amp))]).toEqual(["@MAIN:INP=HDMI2\r\n"]);
    expect([...new Set(setsOf(rigs.beamer, beamer))]).toEqual(["%1POWR 0\r"]);
    expect(room.activities).toEqual(["Music"]);
  });

  test("Off undoes a power-on that is on the wire and has not shown yet", async () => {
    const { room, rigs } = await cinema();
    room.send({ activity: "Music" });
    await room.choose("Off");
    await advance(60_000);
    expect([rigs.amp.unit.simulator.state().power, room.shows()]).toEqual(["OFF", "Off"]);
  });

  test("going back to the activity that it was leaving is no repair", async () => {
    const { room, rigs } = await inFilm();
    await turn(rigs.amp, "MAIN:VOL=-55.0");
    room.send({ activity: "Music" });
    await room.choose("Film");
    expect(rigs.amp.state).toMatchObject({ source: "HDMI 1", volume: -40 });
  });

  test("a volume that a person sets meanwhile stands", async () => {
    const { room, rigs } = await cinema();
    rigs.amp.unit.setHabits({ wakes_refusing: 5000 });
    const film = room.send({ activity: "Film" });
    await advance(1000);
    rigs.amp.device.mailbox.set([["volume", -70]]);
    await until(() => film.length > 0);
    await advance(10_000);
    expect([film[0].status, rigs.amp.state.volume]).toEqual(["confirmed", -70]);
  });

  test("a member that a person switches off meanwhile is sent no input, which could wake it", async () => {
    const { room, rigs } = await cinema();
    const from = rigs.amp.sent.length;
    const music = room.send({ activity: "Music" });
    rigs.amp.device.mailbox.set([["power", "OFF"]]);
    await until(() => music.length > 0);
    expect(music[0].error).toBe("amp failed. It was switched off meanwhile.");
    expect(setsOf(rigs.amp, from).join()).not.toContain("INP");
  });
});

describe("an input that changes by itself", () => {
  async function justStarted() {
    const house = await inFilm();
    await house.room.choose("Film");
    house.room.events.length = 0;
    return house;
  }

  test("is put back twice, and the room shows no other activity meanwhile", async () => {
    const { room, rigs, sent } = await justStarted();
    for (const _ of [1, 2]) await turn(rigs.amp, "MAIN:INP=HDMI2").then(() => advance(3000));
    expect([room.activities, room.events]).toEqual([[], []]);
    await turn(rigs.amp, "MAIN:INP=HDMI2");
    await advance(3000);
    expect([sent, room.shows()]).toEqual([["amp source HDMI 1", "amp source HDMI 1"], "Music"]);
  });

  test.each([
    [14_500, "HDMI 1"],
    [15_100, "AV 2"],
  ])("%d ms after the result ends as %s", async (delay, source) => {
    const { rigs } = await justStarted();
    await advance(delay);
    await turn(rigs.amp, "MAIN:INP=AV2");
    await advance(3000);
    expect(rigs.amp.state.source).toBe(source);
  });

  test.each([
    ["a member", ({ rigs }) => rigs.amp.set("source", "AV 1")],
    ["the room", ({ room }) => room.set("mute", "ON")],
  ])("stays after a command to %s", async (_, command) => {
    const house = await justStarted();
    await command(house);
    await turn(house.rigs.amp, "MAIN:INP=AV2");
    await advance(3000);
    expect(house.rigs.amp.state.source).toBe("AV 2");
  });

  test("is not put back on a unit that has been switched off", async () => {
    const { rigs, sent } = await justStarted();
    rigs.amp.hear("@MAIN:PWR=Standby\r\n@MAIN:INP=AV2\r\n");
    await advance(3000);
    expect(sent).toEqual([]);
  });

  test("while a slower member still wakes is right again by the result", async () => {
    const { room, rigs } = await cinema();
    const film = room.send({ activity: "Film" });
    await until(() => rigs.amp.state.volume === -40);
    await turn(rigs.amp, "MAIN:INP=HDMI2");
    expect(film).toEqual([]);
    await until(() => film.length > 0);
    expect([film[0].status, rigs.amp.state.source, room.activities]).toEqual(["confirmed", "HDMI 1", ["Film"]]);
  });
});

describe("a reload", () => {
  test("that leaves the room as it is does not disturb its start", async () => {
    const { room, reload } = await cinema();
    const film = room.send({ activity: "Film" });
    await advance(1000);
    await reload({ cinema: CINEMA, other: { activities: { Radio: { members: { "amp.zone2": {} } } } } });
    await until(() => film.length > 0);
    expect([film[0].status, room.shows()]).toEqual(["confirmed", "Film"]);
  });

  test("that changes it ends the start with one result, and nothing is sent late", async () => {
    const { room, rigs, reload } = await cinema();
    const results = room.send({ activity: "Film", mute: "ON" });
    await advance(1000);
    await reload({ cinema: { ...CINEMA, name: "Screening room" } });
    const from = rigs.beamer.sent.length;
    await advance(60_000);
    expect(results.map(({ property }) => property).sort()).toEqual(["activity", "mute"]);
    expect(results.find(({ property }) => property === "activity")).toMatchObject({
      status: "failed",
      code: "offline",
    });
    expect(setsOf(rigs.beamer, from)).toEqual([]);
  });
});

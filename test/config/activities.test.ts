import { describe, expect, test } from "vitest";
import { removeActivity, renameActivity, renameRoom, saveActivity } from "../../src/config/editing/activities.js";
import { changeDevice } from "../../src/config/editing/changing.js";
import { editable } from "./editing.js";

const DEVICES = `devices:
  avr: { model: denon-avr-x4200w, connection: simulator, max_volume: 60, sources: { CD: Rega } }
  disc: { model: arcam-udp411, connection: simulator }
  amp: { model: arcam-sa30, connection: simulator }
`;
const FILM = `      # Fridays
      Film:
        controls: disc
        members:
          avr: { source: Blu-ray } # loud
          disc: {}
`;
const MUSIC = `      Music:
        members:
          AVR.Zone2: { source: rega }
`;
const DEN = `${DEVICES}rooms:
  den:
    volume: avr
    keep_on:
      - amp
      - disc
    activities:
${FILM}${MUSIC}`;

describe("an activity", () => {
  const members = { amp: { source: "CD", volume: 30 }, disc: {} };

  test("makes its room", async () => {
    const files = editable(DEVICES);
    const wanted = { room: "den", new_room: "The den", name: "Jazz: #1", members, volume: "amp", controls: "disc" };
    await saveActivity(files.source, wanted);
    expect(files.text()).toBe(`${DEVICES}rooms:
  den:
    name: The den
    activities:
      "Jazz: #1":
        volume: amp
        controls: disc
        members:
          amp:
            source: CD
            volume: 30
          disc: {}
`);
  });

  test("replaces its namesake only when told to, and the room lets go of a member that it has lost", async () => {
    const files = editable(DEN);
    await expect(saveActivity(files.source, { room: "den", name: "film", members })).rejects.toThrow("already");
    await saveActivity(files.source, { room: "den", name: "film", members, replace: true });
    const [{ activities, volume }] = (await files.source.load()).rooms;
    expect(activities.map(({ name, parts }) => [name, parts[0].member.name])).toEqual([
      ["Film", "amp"],
      ["Music", "avr.zone2"],
    ]);
    expect(volume).toBeUndefined();
  });

  test.each([
    [{ name: "Off" }, "a room's own words"],
    [{ name: ".x" }, "does not start with a dot"],
    [{ members: {} }, "at least one member"],
    [{ members: { avr: { volume: 61 } } }, "max_volume"],
    [{ room: "amp", new_room: "Amp" }, 'The id "amp" is taken.'],
    [{ room: "hall" }, 'There is no room "hall".'],
  ])("is refused with %j", async (wanted, error) => {
    const files = editable(DEN);
    await expect(saveActivity(files.source, { room: "den", name: "New", members, ...wanted })).rejects.toThrow(error);
    expect(files.text()).toBe(DEN);
  });

  test("is renamed in its place, and so is its room", async () => {
    const files = editable(DEN);
    await expect(renameActivity(files.source, "den", "Film", "music")).rejects.toThrow("already");
    await renameActivity(files.source, "den", "Film", "Film: night");
    await renameRoom(files.source, "den", "Snug");
    expect(files.text()).toBe(`${DEN.replace("Film:", '"Film: night":')}    name: Snug\n`);
  });

  test("is removed, and the last takes its room along", async () => {
    const files = editable(DEN);
    await removeActivity(files.source, "den", "Film");
    expect(files.text()).toBe(DEN.replace(FILM, "").replace("    volume: avr\n", ""));
    await removeActivity(files.source, "den", "Music");
    expect([files.text(), (await files.source.load()).rooms]).toEqual([`${DEVICES}rooms:\n`, []]);
  });

  test("that another room shares is left to the file", async () => {
    const text = `${DEVICES}rooms:\n  a: &a { activities: { CD: { members: { amp: {} } }, X: { members: { disc: {} } } } }\n  b: *a\n`;
    const files = editable(text);
    for (const room of ["a", "b"]) {
      await expect(renameActivity(files.source, room, "CD", "New")).rejects.toThrow("YAML anchor");
      await expect(removeActivity(files.source, room, "CD")).rejects.toThrow("YAML anchor");
    }
    expect(files.text()).toBe(text);
  });
});

describe("a device that activities use", () => {
  const roomsIn = (files) => files.text().slice(files.text().indexOf("rooms:"));

  test("leaves its activities, roles and keep_on when it is removed", async () => {
    const files = editable(DEN);
    await files.remove("disc");
    const film = FILM.replace("        controls: disc\n", "").replace("          disc: {}\n", "");
    expect(roomsIn(files)).toBe(
      `rooms:\n  den:\n    volume: avr\n    keep_on: [amp]\n    activities:\n${film}${MUSIC}`,
    );
    await files.remove("avr");
    expect(roomsIn(files)).toBe("rooms:\n");
  });

  test("takes along an activity that has no other member", async () => {
    const files = editable(DEN);
    await files.remove("avr");
    const [{ activities }] = (await files.source.load()).rooms;
    expect(activities.map(({ name, parts }) => [name, parts.length])).toEqual([["Film", 1]]);
  });

  test.each([
    [{ CD: "Linn" }, "source: rega", "source: Linn"],
    [{}, "source: rega", "source: CD"],
    [{ CD: "Rega", "Blu-ray": "Oppo" }, "source: Blu-ray", "source: Oppo"],
    [{ CD: "Linn", Tuner: "Rega" }, "source: rega", "source: Linn"],
  ])("keeps them on their inputs when those become %j", async (sources, old, now) => {
    const files = editable(DEN);
    await files.change("avr", { sources });
    expect(roomsIn(files)).toBe(DEN.slice(DEVICES.length).replace(old, now));
  });

  test("keeps them on an input that the unit's own menu had named", async () => {
    const files = editable(DEN.replace("Blu-ray", "Apple TV"));
    const sources = { CD: "Rega", Game: "Telly" };
    await changeDevice(files.source, "avr", await files.revision("avr"), { sources }, { Game: "Apple TV" });
    expect(files.text()).toContain("avr: { source: Telly } # loud");
  });

  test.each([
    [{ sources: { CD: false } }, "cannot be hidden, since Music in Den uses it"],
    [{ max_volume: 30 }, "max_volume"],
  ])("is not changed by %j", async (changes, error) => {
    const text = DEN.replace("Blu-ray", "Blu-ray, volume: 45");
    const files = editable(text);
    await expect(files.change("avr", changes)).rejects.toThrow(error);
    expect(files.text()).toBe(text);
  });
});

import { describe, expect, test } from "vitest";
import { count, framed, playStatus, STATUS, start } from "./support.js";

test.each([
  ["reset", "PRESS", "02 20 00 00 00 00 03 32 33"],
  ["play", "PRESS", "02 40 00 00 00 00 03 34 33"],
  ["stop", "PRESS", "02 41 00 00 00 00 03 34 34"],
  ["pause", "PRESS", "02 42 00 00 00 00 03 34 35"],
  ["next", "PRESS", "02 43 2B 00 00 00 03 37 31"],
  ["previous", "PRESS", "02 43 2D 00 00 00 03 37 33"],
  ["fast_forward", "PRESS", "02 44 41 00 00 00 03 38 38"],
  ["rewind", "PRESS", "02 44 61 00 00 00 03 41 38"],
  ["tray", "closed", "02 45 30 00 00 00 03 37 38"],
  ["tray", "open", "02 45 31 00 00 00 03 37 39"],
  ["program_mode", "OFF", "02 46 30 00 00 00 03 37 39"],
  ["program_mode", "ON", "02 46 31 00 00 00 03 37 41"],
  ["track", 12, "02 47 00 30 31 32 03 44 44"],
  ["track", 999, "02 47 00 39 39 39 03 46 35"],
  ["shuffle", "OFF", "02 48 30 00 00 00 03 37 42"],
  ["shuffle", "ON", "02 48 31 00 00 00 03 37 43"],
  ["ab_repeat", "Off", "02 49 30 00 00 00 03 37 43"],
  ["ab_repeat", "A set", "02 49 31 00 00 00 03 37 44"],
  ["ab_repeat", "B set", "02 49 32 00 00 00 03 37 45"],
  ["time_mode", "Elapsed", "02 4A 30 00 00 00 03 37 44"],
  ["time_mode", "Remain", "02 4A 31 00 00 00 03 37 45"],
  ["time_mode", "Total Remain", "02 4A 32 00 00 00 03 37 46"],
  ["repeat", "off", "02 4B 30 00 00 00 03 37 45"],
  ["repeat", "one", "02 4B 31 00 00 00 03 37 46"],
  ["repeat", "disc", "02 4B 32 00 00 00 03 38 30"],
  ["repeat", "all", "02 4B 33 00 00 00 03 38 31"],
  ["disc", 1, "02 4C 31 00 00 00 03 38 30"],
  ["disc", 2, "02 4C 32 00 00 00 03 38 31"],
  ["disc", 3, "02 4C 33 00 00 00 03 38 32"],
  ["disc", 4, "02 4C 34 00 00 00 03 38 33"],
  ["disc", 5, "02 4C 35 00 00 00 03 38 34"],
  ["next_disc", "PRESS", "02 4D 2B 00 00 00 03 37 42"],
  ["previous_disc", "PRESS", "02 4D 2D 00 00 00 03 37 44"],
  ["power", "ON", "02 4E 00 00 00 00 03 35 31"],
  ["power", "OFF", "02 4F 00 00 00 00 03 35 32"],
  ["raw", "4a31", "02 4A 31 00 00 00 03 37 45"],
])("sets %s to %s", async (name, value, bytes) => {
  const rig = await start({ allow_raw: true });
  const { wire } = rig.set(name, value);
  expect(wire.slice(0, 2)).toEqual([bytes, STATUS]);
});

test.each([
  ["power", null, "02 30 30 00 00 00 03 36 33"],
  ["elapsed", null, "02 30 30 00 00 00 03 36 33"],
  ["remaining", null, "02 30 31 00 00 00 03 36 34"],
  ["total_remaining", null, "02 30 32 00 00 00 03 36 35"],
  ["firmware", null, "02 31 00 00 00 00 03 33 34"],
  ["error", null, "02 32 00 00 00 00 03 33 35"],
  ["disc3_type", null, "02 33 00 00 00 00 03 33 36"],
  ["program", null, "02 34 30 00 00 00 03 36 37"],
  ["first_track", null, "02 35 00 30 41 30 03 44 39"],
  ["last_track", null, "02 35 00 30 41 31 03 44 41"],
  ["total_time", null, "02 35 00 30 41 32 03 44 42"],
  ["track_count", null, "02 35 00 30 41 33 03 44 43"],
  ["folder_count", null, "02 35 00 30 41 34 03 44 44"],
  ["track_toc", 512, "02 35 00 35 31 32 03 44 30"],
  ["title", null, "02 36 30 30 30 31 03 46 41"],
  ["artist", null, "02 36 31 30 30 31 03 46 42"],
  ["album", null, "02 36 30 30 30 30 03 46 39"],
  ["album_artist", null, "02 36 31 30 30 30 03 46 41"],
  ["track_title", 5, "02 36 30 30 30 35 03 46 45"],
  ["track_artist", 5, "02 36 31 30 30 35 03 46 46"],
])("asks a CD for %s", async (name, argument, bytes) => {
  const rig = await start();
  expect(rig.get(name, argument ?? undefined).wire[0]).toBe(bytes);
});

test.each([
  ["folder_name", null, "02 36 34 30 30 31 03 46 45"],
  ["file_name", null, "02 36 35 30 30 31 03 46 46"],
  ["title", null, "02 36 37 30 30 31 03 30 31"],
  ["artist", null, "02 36 38 30 30 31 03 30 32"],
  ["album", null, "02 36 39 30 30 31 03 30 33"],
  ["track_folder_name", 101, "02 36 34 31 30 31 03 46 46"],
  ["track_file_name", 101, "02 36 35 31 30 31 03 30 30"],
  ["track_title", 101, "02 36 37 31 30 31 03 30 32"],
  ["track_artist", 101, "02 36 38 31 30 31 03 30 33"],
  ["track_album", 101, "02 36 39 31 30 31 03 30 34"],
])("asks a disc of files for %s", async (name, argument, bytes) => {
  const rig = await start();
  rig.set("disc", 5);
  rig.set("play");
  const { wire, value } = rig.get(name, argument ?? undefined);
  expect(wire[0]).toBe(bytes);
  expect(value).toBeTruthy();
});

describe("the play status", () => {
  test("is read field by field", async () => {
    const rig = await start();
    const state = rig.hear("02 30 20 30 32 34 34 41 31 30 30 30 30 30 37 00 00 30 30 33 32 34 03 41 46");
    expect(state).toMatchObject({
      power: "ON",
      disc: 2,
      disc_type: "CD-DA",
      audio_format: "LPCM",
      playback: "playing",
      media: "ON",
      tray: "closed",
      shuffle: "OFF",
      program_mode: "OFF",
      folder: null,
      track: 7,
      elapsed: 204,
      system_status: "Ready",
      mechanism_status: "Play",
    });
  });

  test.each([
    [{ system: "1" }, { power: "ON", playback: "loading", system_status: "Not ready", media: null, track: null }],
    [{ system: "2" }, { playback: "loading", system_status: "Disc loading" }],
    [{ system: "3" }, { playback: "stopped", system_status: "Disc loading complete" }],
    [{ system: "4" }, { playback: "no_media", tray: "open", media: "OFF", title: null, track_count: null }],
    [{ system: "5" }, { playback: "loading", tray: "moving" }],
    [
      { system: "4", status: "A" },
      { playback: "playing", tray: "open", media: "ON", track: 1, track_count: expect.any(Number) },
    ],
    [
      { system: "5", status: "C" },
      { playback: "paused", tray: "moving" },
    ],
    [{ system: "6" }, { playback: "loading", system_status: "Carousel rotating" }],
    [{ status: "4" }, { playback: "no_media", tray: "open" }],
    [{ status: "C" }, { playback: "paused" }],
    [{ status: "D" }, { playback: "no_media", media: "OFF", track: null, elapsed: null, album: null }],
    [{ status: "E" }, { playback: "error", mechanism_status: "CD error" }],
    [{ status: "F" }, { playback: null, mechanism_status: "Search", media: "ON" }],
    [{ status: "G" }, { playback: "error", mechanism_status: "Disc read error" }],
    [{ status: "H" }, { power: "OFF", playback: null, track: null, title: null }],
    [{ system: "H" }, { power: "OFF" }],
    [{ status: "Z" }, { playback: null, mechanism_status: "Z" }],
    [
      { type: "5", format: "3", folder: "012", track: "345" },
      { disc_type: "CD-ROM", audio_format: "MP3", folder: 12, track: 345 },
    ],
    [
      { type: "7", format: "6" },
      { disc_type: "Unknown", audio_format: "WMA" },
    ],
    [{ mode: "2" }, { program_mode: "ON", shuffle: "OFF" }],
    [{ mode: "3" }, { program_mode: "OFF", shuffle: "ON" }],
    [{ mode: "4" }, { program_mode: "ON", shuffle: "ON" }],
    [{ track: "000" }, { track: null, elapsed: null }],
    [{ time: "-----" }, { elapsed: null }],
    [{ time: "12345" }, { elapsed: 7425 }],
  ])("%j means %j", async (fields, state) => {
    const rig = await start();
    expect(rig.hear(playStatus(fields))).toMatchObject(state);
  });

  test.each([
    ["remaining", "02 30 31 00 00 00 03 36 34"],
    ["total_remaining", "02 30 32 00 00 00 03 36 35"],
  ])("holds %s when that was asked for", async (name, request) => {
    const rig = await start();
    rig.set("play");
    rig.set("pause");
    const { elapsed } = rig.state;
    rig.always(request, playStatus({ status: "C", time: "04107" }));
    expect(rig.get(name).value).toBe(2467);
    expect(rig.state.elapsed).toBe(elapsed);
  });
});

test.each([
  ["firmware", undefined, "1", "1 0123", "0123"],
  ["error", undefined, "2", "2 00", "No error"],
  ["error", undefined, "2", "2 \0\0", "No error"],
  ["error", undefined, "2", "2 \x20\x2b", "Loading error; Cannot read the table of contents in time"],
  ["error", undefined, "2", "2 \x2f0", "Error 0x2F"],
  ["disc1_type", undefined, "3", "3 154784", "CD-ROM"],
  ["disc2_type", undefined, "3", "3 154784", "CD-DA"],
  ["disc3_type", undefined, "3", "3 154784", "Unknown"],
  ["disc4_type", undefined, "3", "3 154784", "No disc"],
  ["disc5_type", undefined, "3", "3 154784", "CD-DA"],
  ["first_track", undefined, "5\x000A0", "5 \x000A00020000", 2],
  ["last_track", undefined, "5\x000A1", "5 \x000A10210000", 21],
  ["total_time", undefined, "5\x000A2", "5 \x000A20741230", 4452],
  ["total_time", undefined, "5\x000A2", "5 \x000A2-----00", null],
  ["track_count", undefined, "5\x000A3", "5 \x000A35120000", 512],
  ["folder_count", undefined, "5\x000A4", "5 \x000A41200000", 12],
  ["track_toc", 7, "5\x00007", "5 \x000070032474", { track: 7, seconds: 204, frames: 74 }],
  ["title", undefined, "60001", `6 0001${"Für Elise\0junk".padEnd(30, "\0")}`, "Für Elise"],
  ["title", undefined, "60001", `6 0001${"x".repeat(30)}`, "x".repeat(30)],
  ["title", undefined, "60001", "6 0001Short\0", "Short"],
  ["title", undefined, "60001", `6 0001${"\0".repeat(30)}`, null],
  ["title", undefined, "60001", "64", null],
  ["track_title", 5, "60005", "6 0005Fifth\0", { track: 5, title: "Fifth" }],
])("reads %s (%#)", async (name, argument, request, answer, value) => {
  const rig = await start();
  rig.script(framed(request.padEnd(5, "\0")), framed(answer));
  expect(rig.get(name, argument)).toMatchObject({ value, failure: undefined });
});

test("every error code has words of its own, and raises one event", async () => {
  const rig = await start();
  const codes = Array.from({ length: 15 }, (_, index) => String.fromCharCode(0x20 + index));
  for (const code of codes) rig.hear(framed(`2 ${code}${code}`), framed(`2 ${code}0`));
  expect(rig.events[2]).toEqual({ event_type: "fault", code: "0x22", message: "Focus servo error" });
  expect(rig.events).toHaveLength(15);
  expect(new Set(rig.events.map(({ message }) => message)).size).toBe(15);
  expect(rig.events.filter(({ message }) => String(message).includes("0x"))).toEqual([]);
});

test("the error code is read when the status shows an error", async () => {
  const rig = await start();
  rig.always(STATUS, playStatus({ status: "E" }));
  rig.always("02 32 00 00 00 00 03 33 35", framed("2 ##"));
  rig.advance(30_000);
  expect(rig.state).toMatchObject({ playback: "error", error: "Tracking servo error" });
  expect(rig.events).toHaveLength(1);
});

test.each([
  ["0", "invalid"],
  ["1", "wrong format"],
  ["2", "no such track"],
  ["3", "no such time"],
  ["4", "present condition"],
  ["5", "no such disc"],
  ["9", "answer code 0x39"],
])("answer code %s is put in words", async (code, words) => {
  const rig = await start();
  rig.always("02 4C 33 00 00 00 03 38 32", framed(`L${code}`));
  expect(rig.set("disc", 3)).toMatchObject({ code: "refused", error: expect.stringContaining(words) });
});

describe("the program", () => {
  test("an entry switches the mode on, selects its disc and is read back", async () => {
    const rig = await start();
    const { status, wire } = rig.set("program_add", '{"disc":2,"track":5}');
    expect(status).toBe("confirmed");
    expect(wire.filter((bytes) => bytes.startsWith("02 4"))).toEqual([
      "02 46 31 00 00 00 03 37 41",
      "02 4C 32 00 00 00 03 38 31",
      "02 47 00 30 30 35 03 44 46",
    ]);
    expect(count(rig.set("program_add", "7").wire, "02 46 31 00 00 00 03 37 41")).toBe(0);
    expect(rig.state.program).toEqual([
      { disc: 2, track: 5 },
      { disc: 2, track: 7 },
    ]);
    rig.set("program_mode", "OFF");
    expect(rig.state.program).toEqual([]);
  });

  test("no track is selected where program mode is refused", async () => {
    const rig = await start();
    rig.set("play");
    expect(rig.set("program_add", "7").code).toBe("refused");
    expect(rig.state.track).toBe(1);
  });

  test("32 entries take all four tables, and a 33rd is refused", async () => {
    const rig = await start();
    for (let entry = 0; entry < 32; entry++) rig.set("program_add", { track: (entry % 15) + 1 });
    const { wire, value } = rig.get("program");
    expect(wire.filter((bytes) => bytes.startsWith("02 34")).slice(-4)).toEqual([
      "02 34 30 00 00 00 03 36 37",
      "02 34 31 00 00 00 03 36 38",
      "02 34 32 00 00 00 03 36 39",
      "02 34 33 00 00 00 03 36 41",
    ]);
    expect(value).toHaveLength(32);
    expect(rig.set("program_add", "1").code).toBe("refused");
  });
});

test.each([
  ["program_add", '{"disc":6,"track":1}', "disc: 6 is out of range"],
  ["program_add", '{"track":"all"}', "track: "],
  ["program_add", '{"disk":2,"track":1}', '"disk" is not a field'],
  ["program_add", "[1]", "names no track"],
  ["program_add", "null", "names no track"],
  ["raw", "02 40 00 00 00 00 03 34 33", "are added"],
  ["raw", "40 03", "are added"],
  ["tray", "moving", "open, closed"],
])("%s %s is rejected", async (name, value, words) => {
  const rig = await start({ allow_raw: true });
  expect(rig.set(name, value)).toMatchObject({ status: "rejected", error: expect.stringContaining(words), wire: [] });
});

import { expect, test } from "vitest";
import x2200w from "../../../src/drivers/denon/models/denon-avr-x2200w.js";
import dra100 from "../../../src/drivers/denon/models/denon-dra-100.js";
import dsd500 from "../../../src/drivers/denon/models/denon-dsd500.js";
import { startRig } from "../../support/rig.js";

const page = (prefix: string, ...lines: string[]) => lines.map((line, at) => `${prefix}${at}${line}\r`).join("");
const PLAYING = [
  "Now Playing USB\0junk",
  "\x01Caf\xC3\xA9\0left over",
  `\0The Quartet${" ".repeat(84)}`,
  "\x01320kbps\0",
  "\x0ALive\0",
  "\x01 01:11 100%\0",
  "\0",
  "\0",
  "[ 2/10 ]\0",
];
const SHOWN = { title: "Café", artist: "The Quartet", bit_rate: "320kbps", album: "Live", elapsed: 71, track: 2 };
const CLEARED = { title: null, artist: null, bit_rate: null, album: null, elapsed: null, track: null };

async function onNetworkSource() {
  const rig = await startRig(x2200w);
  rig.set("source", "Media Server");
  return rig;
}

test.each(["NSE", "NSA"])("reads what is playing from %s lines, whatever their flag and padding", async (prefix) => {
  const rig = await onNetworkSource();
  expect(rig.hear(page(prefix, ...PLAYING))).toMatchObject({ ...SHOWN, track_count: 10 });
});

test("the cover is on the unit's web server, at an address that changes with the track alone", async () => {
  const rig = await onNetworkSource();
  const coverAt = (...lines: string[]) => rig.hear(page("NSE", ...lines)).image_url;
  const cover = coverAt(...PLAYING);
  expect(String(cover).split("?")[0]).toBe(`${rig.unit.webOrigin}/NetAudio/art.asp-jpg`);
  expect(coverAt(...PLAYING.with(3, "\x01256kbps").with(5, "\x01 01:16"))).toBe(cover);
  for (const line of [1, 2, 4]) expect([cover, null]).not.toContain(coverAt(...PLAYING.with(line, "\x01Other")));
  expect(coverAt(...PLAYING.with(0, "Music"))).toBeNull();
});

test("a serial line does not tell where the cover is", async () => {
  const rig = await startRig(x2200w, { link: "serial" });
  rig.set("play_source", "Internet Radio");
  expect(rig.state).toMatchObject({ title: "Study No. 1", image_url: null });
});

test("asks with NSE, and with NSA only on request", async () => {
  const rig = await onNetworkSource();
  expect(rig.sent).not.toContain("NSA\r");
  expect(rig.get("title").wire).toEqual(["NSE\r"]);
  expect(rig.get("display_ascii")).toMatchObject({ wire: ["NSA\r"], value: { footer: "[1/15]" } });
});

test("a menu clears the title, and is published with its flags", async () => {
  const rig = await onNetworkSource();
  rig.hear(page("NSE", ...PLAYING));
  const state = rig.hear(page("NSE", "Music", "\x0AAlbums", "\x41Song", "\0", "", "", "", "\x02Seventh", "[1/3]"));
  const none = { playable: false, folder: false, cursor: false, picture: false };
  expect(state).toMatchObject(CLEARED);
  expect(state.display).toEqual({
    heading: "Music",
    lines: [
      { ...none, text: "Albums", folder: true, cursor: true },
      { ...none, text: "Song", playable: true, picture: true },
      { ...none, text: "Seventh", folder: true },
    ],
    footer: "[1/3]",
  });
});

test.each([
  ["line 0 without its number", "NSENow Playing\0\rNSE1\x01Song\0\r", "Song"],
  ["a character cut in half", "NSE0Now Playing\rNSE1\x01Caf\xC3\r", "Caf"],
  ["an empty line", "NSE0Now Playing\rNSE1\x01Song\rNSE1\x01\0Song\r", null],
  ["a flag that is a carriage return", "NSE0Now Playing\rNSE1\rSIMON SAYS\0\0\r", "SIMON SAYS"],
])("copes with %s", async (_, lines, title) => {
  const rig = await onNetworkSource();
  expect(rig.hear(lines)).toMatchObject({ title, source: "Media Server" });
});

test("a report after a bare display line is still a report", async () => {
  const rig = await onNetworkSource();
  expect(rig.hear("NSE0Now Playing\rNSE1\rMV12\r")).toMatchObject({ title: null, volume: 12 });
});

test.each(["SICD\r", "SIIRADIO\r", "ZMOFF\r", "PWSTANDBY\r"])("%j ends the title", async (line) => {
  const rig = await onNetworkSource();
  rig.always("NSE\r");
  rig.hear(page("NSE", ...PLAYING), line);
  rig.advance(5);
  expect(rig.state).toMatchObject(CLEARED);
});

test("a page that arrives after its source was left is dropped", async () => {
  const rig = await onNetworkSource();
  expect(rig.hear("SICD\r", page("NSE", ...PLAYING))).toMatchObject(CLEARED);
});

test("the title stays while another zone plays it", async () => {
  const rig = await onNetworkSource();
  expect(rig.hear("Z2ON\rZ2SERVER\r", page("NSE", ...PLAYING), "SICD\r")).toMatchObject(SHOWN);
  expect(rig.hear("Z2TUNER\r")).toMatchObject(CLEARED);
});

test("polls only while a network source is selected, and follows the tracks", async () => {
  const rig = await startRig(x2200w);
  rig.advance(60_000);
  expect(rig.sent).not.toContain("NSE\r");
  rig.set("play_source", "USB");
  expect(rig.state).toMatchObject({ source: "iPod/USB", title: "Study No. 1" });
  rig.advance(190_000);
  expect(rig.state).toMatchObject({ title: "Study No. 2", track: 2 });
  rig.set("source", "CD");
  const from = rig.sent.length;
  rig.advance(60_000);
  expect(rig.sent.slice(from)).not.toContain("NSE\r");
});

test("the DRA-100's line 7 has no flag", async () => {
  const rig = await startRig(dra100);
  const { display } = rig.hear(page("NSE", "Menu", "", "", "", "", "", "", "Seventh\0??", "\0??"));
  expect(display).toMatchObject({ lines: [{ text: "Seventh" }], footer: "" });
});

test("reads the DSD's example, with its leading spaces", async () => {
  const rig = await startRig(dsd500);
  const lines = [" Now Playing\0", " Dear Prudence\0", " The Beatles\0", "\0", "\0White\0", "\0 00:00 100%\0a"];
  expect(rig.hear(page("NSE", ...lines, "\0Next", "\0Then", " [2/31]\0"))).toMatchObject({
    title: "Dear Prudence",
    artist: "The Beatles",
    elapsed: 0,
    track: 2,
    track_count: 31,
  });
});

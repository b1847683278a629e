import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { runs } from "../../support/thoroughness.js";
import { event, PID, player, plays, success, told } from "./support.js";

const SONG = {
  type: "song",
  song: "One",
  artist: "Two",
  album: "Three",
  image_url: "http://192.0.2.30/a.jpg",
  sid: 1024,
};
const NOTHING = {
  title: null,
  artist: null,
  album: null,
  station: null,
  image_url: null,
  elapsed: null,
  duration: null,
};
const progress = (fields: string) => event("player_now_playing_progress", `${PID}&${fields}`);

test("a station's text has the three escapes decoded, and nothing else", async () => {
  const media = { type: "station", song: "Salt %26 Stone + 100%25 %3D %20 %2526", artist: "R&B", album: "Études" };
  const cover = "https://192.0.2.30/a%20b.jpg?w%3D1%26h%3D2";
  expect(plays(await player(), { ...media, station: "Radio 1", image_url: cover, sid: 3 })).toMatchObject({
    title: "Salt & Stone + 100% = %20 %26",
    artist: "R&B",
    album: "Études",
    station: "Radio 1",
    image_url: "https://192.0.2.30/a%20b.jpg?w=1&h=2",
  });
});

test.each([
  ["a physical input", { ...SONG, type: "station", station: "Lounge - HDMI 1", sid: 1027 }],
  ["a plain URL", { type: "song", song: "Url Stream", artist: "Url Stream", album: "Url Stream", image_url: "" }],
  ["nothing", {}],
])("%s gives no title, and leaves none behind", async (_, media) => {
  const rig = await player();
  plays(rig, SONG);
  rig.hear(progress("cur_pos=1000&duration=9000"));
  expect(plays(rig, media)).toMatchObject({ ...NOTHING, playback: "playing" });
});

test("a physical input has no clock", async () => {
  const rig = await player();
  plays(rig, { ...SONG, sid: 1027 });
  expect(rig.hear(progress("cur_pos=1000&duration=9000"))).toMatchObject(NOTHING);
});

test.each(["stop", "unknown"])("in the state %s the old text is not shown, until it plays again", async (state) => {
  const rig = await player();
  plays(rig, SONG);
  rig.hear(progress("cur_pos=1000&duration=9000"));
  expect(rig.hear(event("player_state_changed", `${PID}&state=${state}`))).toMatchObject(NOTHING);
  told(rig, event("player_now_playing_changed", PID), progress("cur_pos=0&duration=9000"));
  expect(rig.state).toMatchObject({ ...NOTHING, playback: "stopped" });
  told(rig, event("player_state_changed", `${PID}&state=pause`));
  expect(rig.state).toMatchObject({ playback: "paused", title: "One", image_url: SONG.image_url });
});

test("progress is in seconds, a duration of 0 is unknown, and both go with their track", async () => {
  const rig = await player();
  plays(rig, SONG);
  expect(rig.hear(progress("cur_pos=0&duration=0"))).toMatchObject({ elapsed: 0, duration: null });
  expect(rig.hear(progress("cur_pos=113900.0&duration=210000"))).toMatchObject({ elapsed: 113, duration: 210 });
  expect(plays(rig, SONG)).toMatchObject({ elapsed: 113 });
  expect(plays(rig, { ...SONG, song: "Next" })).toMatchObject({ elapsed: null, duration: null });
});

test("events give the modes and playback errors, and those of other players give nothing", async () => {
  const rig = await player();
  const eventsOf = (pid: string) => [
    event("repeat_mode_changed", `${pid}&repeat=on_one`),
    event("shuffle_mode_changed", `${pid}&shuffle=on`),
    event("player_playback_error", `${pid}&error=Could Not Download`),
    event("player_state_changed", `${pid}&state=play`),
    event("player_now_playing_changed", pid),
  ];
  const before = rig.state;
  expect([told(rig, ...eventsOf("pid=746210")), rig.state, rig.events]).toEqual([[], before, []]);
  expect(rig.hear(...eventsOf(PID))).toMatchObject({ repeat: "one", shuffle: "ON", playback: "playing" });
  expect(rig.events).toEqual([{ event_type: "playback_error", error: "Could Not Download" }]);
});

test("an answer may hold bare line feeds, and be cut anywhere", async () => {
  const rig = await player();
  const answer = success("player/get_play_state", `${PID}&state=pause`).replaceAll(",", ",\n");
  expect(rig.hear("noise\r\n\xff", ...answer).playback).toBe("paused");
});

test("no JSON in a message's places upsets the driver", async () => {
  const rig = await player();
  const commands = ["player/get_now_playing_media", "browse/browse", "player/get_play_mode", "event/user_changed"];
  const fields = fc.constantFrom(PID, "sid=1028&count=x&range=-1", "sid=1028&count=9", "un=(@[&__proto__=1&=&&", "");
  fc.assert(
    fc.property(
      fc.constantFrom(...commands),
      fc.oneof(fields, fc.jsonValue()),
      fc.jsonValue(),
      (command, text, payload) => {
        rig.hear(success(command, text as string, payload), `${JSON.stringify(payload)}\r\n`);
        expect(rig.device.availability).toEqual({ online: true });
      },
    ),
    { numRuns: runs(500) },
  );
});

test("the simulator's cover comes from loopback, and changes with the track", async () => {
  const rig = await player();
  const covers = ["play", "next"].map((name) => rig.set(name) && String(rig.state.image_url));
  rig.device.stop();
  vi.useRealTimers();
  expect(covers.map((cover) => new URL(cover).hostname)).toEqual(["127.0.0.1", "127.0.0.1"]);
  const responses = await Promise.all(covers.map((cover) => fetch(cover)));
  expect(responses[0].headers.get("content-type")).toBe("image/svg+xml");
  expect(await responses[0].text()).not.toBe(await responses[1].text());
});

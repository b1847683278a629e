import { describe, expect, test } from "vitest";
import { event, failure, PID, player, success } from "./support.js";

const NEXT = `heos://player/play_next?${PID}\r\n`;
const SPEAKER = { options: { speaker: true } };

test.each([
  ["play", "PRESS", `player/set_play_state?${PID}&state=play`],
  ["pause", "PRESS", `player/set_play_state?${PID}&state=pause`],
  ["stop", "PRESS", `player/set_play_state?${PID}&state=stop`],
  ["next", "PRESS", `player/play_next?${PID}`],
  ["previous", "PRESS", `player/play_previous?${PID}`],
  ["repeat", "all", `player/set_play_mode?${PID}&repeat=on_all`],
  ["repeat", "one", `player/set_play_mode?${PID}&repeat=on_one`],
  ["repeat", "off", `player/set_play_mode?${PID}&repeat=off`],
  ["shuffle", "ON", `player/set_play_mode?${PID}&shuffle=on`],
  ["favorite", "sine & sweep fm", `browse/play_preset?${PID}&preset=2`],
  ["volume", 25, `player/set_volume?${PID}&level=25`],
  ["mute", "ON", `player/set_mute?${PID}&state=on`],
  ["raw", "player/get_volume", `player/get_volume?${PID}`],
  ["raw", "heos://player/get_volume?pid=746210", "player/get_volume?pid=746210"],
  ["raw", "system/heart_beat?note=a%26b+c", "system/heart_beat?note=a%26b+c"],
])("sets %s to %s", async (name, value, bytes) => {
  const rig = await player({ ...SPEAKER, allow_raw: true });
  const { status, wire } = rig.set(name, value);
  expect([status, wire[0]]).toEqual(["confirmed", `heos://${bytes}\r\n`]);
});

describe("results", () => {
  test.each([
    [
      failure("player/play_next", `eid=17&text=Reached skip limit&${PID}`),
      "the service allows no more skips (error 17)",
    ],
    [failure("", "eid=1&text=Command not recognized"), "it does not know the command (error 1)"],
    [failure("player/play_next", "eid=12&text=System error&syserrno=-519"), "it has a system error (error 12, -519)"],
    [failure("player/play_next", "eid=99"), "it has failed (error 99)"],
  ])("%s is a refusal", async (reply, reason) => {
    const rig = await player();
    rig.script(NEXT, reply);
    expect(rig.set("next")).toMatchObject({ code: "refused", error: `The unit refused: ${reason}.`, wire: [NEXT] });
  });

  test("a busy unit has not taken a skip, so it is sent again", async () => {
    const rig = await player();
    rig.script(NEXT, failure("player/play_next", `eid=13&text=Processing previous command&${PID}`));
    expect(rig.set("next").status).toBe("confirmed");
    expect(rig.unit.performed).toEqual(["next"]);
  });

  test.each([
    ["an interim answer", success("player/play_next", `command under process&${PID}`)],
    ["another player's answer", success("player/play_next", "pid=746210")],
    ["another command's answer", success("player/play_previous", PID)],
    ["its own echo", NEXT],
  ])("%s confirms nothing, and the skip is not sent again", async (_, reply) => {
    const rig = await player();
    rig.script(NEXT, reply);
    expect(rig.set("next").code).toBe("timeout");
    expect(rig.sent.filter((text) => text === NEXT)).toHaveLength(1);
  });

  test("nothing else is sent between an interim answer and the real one", async () => {
    const rig = await player();
    rig.script(NEXT, success("player/play_next", `command under process&${PID}`));
    rig.device.mailbox.set([["next", "PRESS"]]);
    rig.device.mailbox.set([["pause", "PRESS"]]);
    rig.advance(12_000);
    expect(rig.sent.at(-1)).toBe(NEXT);
    rig.hear(success("player/play_next", PID));
    rig.settle();
    expect(rig.results.map(({ status }) => status)).toEqual(["confirmed", "confirmed"]);
  });

  test("a pause that is acknowledged and ignored leaves playback as it is", async () => {
    const rig = await player();
    rig.set("favorite", "Test Tone Radio");
    rig.set("pause");
    expect(rig.state.playback).toBe("playing");
  });

  test("raw takes only a command", async () => {
    const rig = await player({ allow_raw: true });
    expect(rig.set("raw", "PWON")).toMatchObject({ code: "invalid_value", wire: [] });
  });
});

describe("volume", () => {
  test.each(["volume", "volume_level", "volume_up", "mute"])("there is no %s unless it is a speaker", async (name) => {
    const rig = await player();
    expect(rig.set(name, 1)).toMatchObject({ code: "unknown_property", wire: [] });
    expect(rig.hear(event("player_volume_changed", `${PID}&level=9&mute=on`))).not.toHaveProperty(name);
  });

  test("a speaker's is bound by max_volume", async () => {
    const rig = await player({ ...SPEAKER, max_volume: 40 });
    expect(rig.set("volume", 41)).toMatchObject({ code: "over_limit", wire: [] });
    expect(rig.set("volume_level", 1).wire[0]).toBe(`heos://player/set_volume?${PID}&level=40\r\n`);
  });

  test("and so are its steps, however fast they come to a unit that acts late", async () => {
    const rig = await player({ ...SPEAKER, max_volume: 33, habits: { acts_late: true } });
    for (let count = 0; count < 6; count++) rig.device.mailbox.set([["volume_up", "PRESS"]]);
    rig.advance(10_000);
    expect([rig.unit.simulator.state().volume, rig.state.volume]).toEqual([33, 33]);
    expect(rig.results.filter(({ code }) => code === "over_limit")).toHaveLength(3);
  });

  test("a speaker reports it, perhaps with a decimal point", async () => {
    const rig = await player(SPEAKER);
    const state = rig.hear(event("player_volume_changed", `${PID}.0&level=36.0&mute=on`));
    expect(state).toMatchObject({ volume: 36, mute: "ON" });
  });
});

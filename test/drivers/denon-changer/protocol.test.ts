import { describe, expect, test } from "vitest";
import { count, FIRMWARE, framed, NEXT, POWER_OFF, POWER_ON, playStatus, STATUS, start } from "./support.js";

const BAD_NEXT_ANSWER = "02 43 20 03 30 30";
const REPEAT_K = "02 4B 31 00 00 00 03 37 46";
const REPEAT_R = "02 52 31 00 00 00 03 38 36";

describe("NAK", () => {
  test("from the unit has even a skip sent again, and carried out once", async () => {
    const rig = await start();
    rig.script(NEXT, "15");
    const { status, wire } = rig.set("next");
    expect([status, count(wire, NEXT), rig.unit.performed]).toEqual(["confirmed", 2, ["C+"]]);
  });

  test("from the unit is obeyed only twice", async () => {
    const rig = await start();
    rig.always(NEXT, "15");
    const { error, wire } = rig.set("next");
    expect(count(wire, NEXT)).toBe(3);
    expect(error).toContain("9600 8E1");
  });

  test("goes out straight after a wrong checksum, ahead of a waiting command", async () => {
    const rig = await start();
    rig.script(FIRMWARE, "02 31 20 30 31 32 33 03 30 30");
    rig.script("15", framed("1 0456"));
    const from = rig.sent.length;
    rig.device.mailbox.get("firmware");
    rig.set("next");
    expect(rig.sent.slice(from, from + 3)).toEqual([FIRMWARE, "15", NEXT]);
    expect(rig.state.firmware).toBe("0456");
  });

  test("goes out for a status that has lost a NUL, although its checksum holds", async () => {
    const rig = await start();
    rig.script(STATUS, playStatus({ reserved: "\0", time: "00324" }));
    rig.script("15", playStatus({ time: "00324" }));
    expect(rig.get("elapsed")).toMatchObject({ value: 204, wire: [STATUS, "15"] });
  });

  test.each([
    ["damaged again", BAD_NEXT_ANSWER, 3],
    ["NAK", "15", 3],
    ["silence", undefined, 1],
  ])("that is answered by %s ends, without a second skip", async (_, reply, naks) => {
    const rig = await start();
    rig.always(NEXT, BAD_NEXT_ANSWER);
    rig.always("15", reply);
    const { code, error, wire } = rig.set("next");
    expect([code, count(wire, NEXT), count(wire, "15")]).toEqual(["timeout", 1, naks]);
    expect(error).toContain("damaged");
  });

  test("is not sent for noise while nothing is asked", async () => {
    const rig = await start();
    const { length } = rig.sent;
    rig.hear(BAD_NEXT_ANSWER, "15");
    rig.advance(1000);
    expect(rig.sent).toHaveLength(length);
  });
});

test.each([
  ["alone", "of Two\0"],
  ["after the codes", "6 of Two\0"],
])("a block that ends in ETB is acknowledged, and continued %s", async (_, rest) => {
  const rig = await start();
  rig.script(framed("60001"), framed("6 0001Half ", "\x17"));
  rig.script("06", framed(rest));
  expect(rig.get("title")).toMatchObject({ value: "Half of Two", wire: [framed("60001"), "06"] });
});

describe("one exchange at a time", () => {
  test("nothing is written while an answer takes its 5 seconds", async () => {
    const rig = await start();
    rig.set("play");
    rig.script(NEXT);
    rig.device.mailbox.set([["next", "PRESS"]]);
    rig.until(() => rig.sent.at(-1) === NEXT);
    rig.device.mailbox.set([["stop", "PRESS"]]);
    rig.advance(5000);
    expect(rig.sent.at(-1)).toBe(NEXT);
    rig.hear(framed("C "));
    rig.settle();
    expect(rig.results.map(({ status }) => status)).toEqual(["confirmed", "confirmed", "confirmed"]);
  });

  test.each([
    ["next", "PRESS", NEXT, 1],
    ["track", 12, "02 47 00 30 31 32 03 44 44", 1],
    ["ab_repeat", "A set", framed("I1\0\0\0"), 1],
    ["shuffle", "toggle", framed("H1\0\0\0"), 1],
    ["shuffle", "ON", framed("H1\0\0\0"), 2],
  ])("after silence, %s %s has been written as often as is safe", async (name, value, bytes, times) => {
    const rig = await start();
    rig.always(bytes);
    const { code, wire } = rig.set(name, value);
    expect([code, count(wire, bytes)]).toEqual(["timeout", times]);
  });

  test.each([
    ["an echo", NEXT],
    ["the answer to another command", framed("A ")],
  ])("%s confirms nothing", async (_, reply) => {
    const rig = await start();
    rig.script(NEXT, reply);
    expect(rig.set("next").code).toBe("timeout");
  });

  test("another track's text is not taken for the title", async () => {
    const rig = await start();
    rig.script(framed("60001"), framed("6 0002Other\0"));
    expect(rig.get("title").value).toBe("Study No. 1");
  });
});

describe("repeat", () => {
  test("falls back from K to R, and remembers that across connections", async () => {
    const rig = await start();
    rig.always(REPEAT_K, "02 4B 30 03 37 45");
    expect(rig.set("repeat", "one").wire.slice(0, 2)).toEqual([REPEAT_K, REPEAT_R]);
    expect(rig.state.repeat).toBe("one");
    rig.unit.hangUp();
    rig.until(() => rig.device.counters.connections === 2);
    expect(rig.set("repeat", "one").wire).not.toContain(REPEAT_K);
  });

  test("keeps to K where R is invalid too", async () => {
    const rig = await start();
    rig.script(REPEAT_K, "02 4B 30 03 37 45");
    rig.script(REPEAT_R, framed("R0"));
    expect(rig.set("repeat", "one").code).toBe("refused");
    expect(rig.state.repeat).toBeNull();
    expect(rig.set("repeat", "one").wire[0]).toBe(REPEAT_K);
  });

  test("is unknown again after a reset", async () => {
    const rig = await start();
    rig.set("repeat", "all");
    expect(rig.set("reset").status).toBe("confirmed");
    expect(rig.state).toMatchObject({ repeat: null, playback: "stopped" });
    expect(rig.unit.violations).toEqual([]);
  });
});

describe("power", () => {
  test("commands wait until the unit has woken and is ready", async () => {
    const rig = await start();
    rig.set("power", "OFF");
    rig.device.mailbox.set([["power", "ON"]]);
    expect(rig.set("track", 3).status).toBe("confirmed");
    const at = rig.sent.indexOf(POWER_ON);
    expect(rig.sentAt[at + 1] - rig.sentAt[at]).toBeGreaterThan(2000);
    expect(rig.state).toMatchObject({ power: "ON", track: 3, title: "Study No. 3" });
    expect(rig.unit.violations).toEqual([]);
  });

  test("a unit that is already so refuses, which is no failure", async () => {
    const rig = await start();
    expect(["ON", "OFF", "OFF"].map((value) => rig.set("power", value).status)).toEqual(Array(3).fill("confirmed"));
    expect(rig.set("play").error).toContain("standby");
  });

  test("a refused power-off fails", async () => {
    const rig = await start();
    rig.script(POWER_OFF, framed("O4"));
    expect(rig.set("power", "OFF").code).toBe("refused");
    expect(rig.state.power).toBe("ON");
  });

  test("a refused status means standby only once it has lasted", async () => {
    const rig = await start();
    rig.always(STATUS, framed("04"));
    expect(rig.get("power")).toMatchObject({ value: "ON", failure: { code: "refused" } });
    rig.advance(9000);
    expect(rig.state.power).toBe("ON");
    rig.advance(7000);
    expect(rig.state.power).toBe("OFF");
    expect(rig.get("power")).toMatchObject({ value: "OFF", failure: undefined });
  });

  test.each([0, 400, 900, 4000, 10_100])(
    "a silent unit is online and off; power-on goes out at once (%i)",
    async (at) => {
      const rig = await start({ waitFor: "nothing" });
      rig.poke(POWER_OFF, 0);
      rig.isCut = true;
      rig.until(() => rig.isOnline, 7000);
      rig.advance(at);
      rig.device.mailbox.set([["power", "ON"]]);
      rig.isCut = false;
      rig.until(() => rig.sent.includes(POWER_ON), 1100);
      rig.until(() => rig.results.length > 0);
      expect([rig.results[0].status, rig.state.power]).toEqual(["confirmed", "ON"]);
    },
  );

  test.each([undefined, 0])("a unit that dies shows as off within a minute (poll_interval %s)", async (interval) => {
    const rig = await start({ poll_interval: interval });
    rig.set("play");
    rig.isCut = true;
    rig.until(() => rig.state.power === "OFF", 60_000);
    expect(rig.state).toMatchObject({ playback: null, title: null, elapsed: null });
    rig.advance(300_000);
    expect([rig.isOnline, rig.device.counters.connections]).toEqual([true, 1]);
    rig.isCut = false;
    rig.until(() => rig.state.playback === "playing" && rig.state.title, 45_000);
  });

  test("power-on waits behind one silent poll at most, after standby at the unit", async () => {
    const rig = await start();
    rig.set("play");
    rig.isCut = true;
    rig.advance(1100);
    rig.device.mailbox.set([["power", "ON"]]);
    rig.until(() => rig.sent.includes(POWER_ON), 6000);
    expect(rig.sent.at(-1)).toBe(POWER_ON);
  });

  test("one lost status is not standby", async () => {
    const rig = await start();
    const powers = [];
    rig.device.on("state", (name, value) => name === "power" && powers.push(value));
    rig.script(STATUS);
    rig.advance(60_000);
    expect(powers).toEqual([]);
  });

  test("a unit that hears only damaged commands is offline, with advice", async () => {
    const rig = await start({ waitFor: "nothing" });
    rig.always(STATUS, "15");
    rig.advance(200);
    expect(rig.device.availability).toEqual({ online: false, reason: expect.stringContaining("9600 8E1") });
  });
});

describe("polling", () => {
  test.each([
    ["play", "PRESS", 60],
    ["stop", "PRESS", 6],
    ["power", "OFF", 6],
  ])("after %s %s the status is read %i times a minute", async (name, value, times) => {
    const rig = await start();
    rig.set(name, value);
    rig.advance(3000);
    const from = rig.sent.length;
    rig.advance(60_000);
    expect(Math.abs(count(rig.sent.slice(from), STATUS) - times)).toBeLessThanOrEqual(1);
  });

  test("follows the clock into the next track", async () => {
    const rig = await start();
    rig.set("play");
    expect(rig.state.duration).toBe(180);
    rig.advance(190_000);
    expect(rig.state).toMatchObject({ track: 2, title: "Study No. 2", duration: 217 });
    expect(Math.abs(Number(rig.state.elapsed) + Number(rig.state.remaining) - 217)).toBeLessThanOrEqual(1);
  });

  test("a new disc clears what belonged to the old one, even if loading was not seen", async () => {
    const rig = await start();
    rig.set("play");
    rig.get("track_title", 4);
    expect(rig.hear(playStatus({ disc: "2", status: "A" }))).toMatchObject({
      ...{ disc: 2, title: null, artist: null, album: null, track_title: null },
      ...{ track_count: null, total_time: null, duration: null, remaining: null, total_remaining: null },
    });
  });

  test("a repeated answer with the remaining time is not taken for the elapsed time", async () => {
    const rig = await start();
    rig.get("remaining");
    expect(rig.hear(playStatus({ time: "00300" })).elapsed).toBeNull();
  });

  test("a track that is sent after a disc waits for it", async () => {
    const rig = await start();
    rig.device.mailbox.set([["disc", 3]]);
    rig.advance(100);
    expect(rig.state).toMatchObject({ playback: "loading", track: null, title: null, elapsed: null });
    expect(rig.set("track", 17).status).toBe("confirmed");
    expect(rig.state).toMatchObject({ disc: 3, track: 17, track_count: 18, album: "Simulated Sessions, Vol. 3" });
  });

  test("a search shows the way that was commanded, or else the way the time moves", async () => {
    const rig = await start();
    rig.set("play");
    rig.set("rewind");
    expect(rig.state.playback).toBe("rewind");
    rig.set("fast_forward");
    expect(rig.state.playback).toBe("fast_forward");
    rig.set("stop");
    const searching = (time: string) => {
      rig.always(STATUS, playStatus({ status: "F", time }));
      return rig.get("playback").value;
    };
    expect(["00100", "00050", "00055"].map(searching)).toEqual([null, "rewind", "fast_forward"]);
  });
});

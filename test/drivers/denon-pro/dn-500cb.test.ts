import { describe, expect, test } from "vitest";
import model from "../../../src/drivers/denon-pro/models/denon-dn-500cb.js";
import { startRig } from "../../support/rig.js";

test.each([
  ["power", "ON", "@0PW00\r"],
  ["power", "OFF", "@0PW01\r"],
  ["stop", "PRESS", "@02354\r"],
  ["play", "PRESS", "@02353\r"],
  ["pause", "PRESS", "@02348\r"],
  ["track", 12, "@0Tr0012\r"],
  ["next", "PRESS", "@02332\r"],
  ["previous", "PRESS", "@02333\r"],
  ["time_mode", "Total Elapsed", "@0PCTMDTL\r"],
  ["time_mode", "Total Remain", "@0PCTMDTR\r"],
  ["time_mode", "Elapsed", "@0PCTMDEL\r"],
  ["time_mode", "Remain", "@0PCTMDRM\r"],
  ["tray", "open", "@0PCDTRYOP\r"],
  ["tray", "closed", "@0PCDTRYCL\r"],
  ["key", "0", "@0PCTKEY0\r"],
  ["key", "9", "@0PCTKEY9\r"],
  ["fast_forward", "PRESS", "@0PCSLSF\r"],
  ["rewind", "PRESS", "@0PCSLSR\r"],
  ["mute", "ON", "@0mt00\r"],
  ["mute", "OFF", "@0mt01\r"],
])("sets %s to %s", async (name, value, bytes) => {
  const { status, wire } = (await startRig(model)).set(name, value);
  expect([status, wire[0]]).toEqual(["confirmed", bytes]);
});

test.each([
  ["power", "@0?PW\r", "", "ON"],
  ["time_mode", "@0?PCTMD\r", "@0PCTMDTR\r", "Total Remain"],
  ["search_direction", "@0?PCSLS\r", "@0PCSLsR\r", "Reverse"],
  ["search_direction", "@0?PCSLS\r", "@0PCSLSF\r", "Forward"],
  ["mute", "@0?mt\r", "@0mt00\r", "ON"],
  ["media", "@0?CD\r", "@0CDNC\r", "OFF"],
  ["playback", "@0?ST\r", "@0STPL\r", "playing"],
  ["playback", "@0?ST\r", "@0STPP\r", "paused"],
  ["playback", "@0?ST\r", "@0STDVFF\r", "fast_forward"],
  ["playback", "@0?ST\r", "@0STDVFR\r", "rewind"],
  ["playback", "@0?ST\r", "@0STDVHM\r", "DVHM"],
  ["track_count", "@0?Tt\r", "@0Tt9999\r", 9999],
  ["track_count", "@0?Tt\r", "@0TtUNKN\r", null],
  ["track", "@0?Tr\r", "@0Tr0007\r", 7],
  ["track", "@0?Tr\r", "@0TrUNKN\r", null],
  ["elapsed", "@0?ET\r", "@0ET010203\r", 3723],
  ["remaining", "@0?RM\r", "@0RM0000159\r", 119],
  ["duration", "@0?tl\r", "@0tl10203\r", 6123],
  ["duration", "@0?tl\r", "@0tI00310\r", 190],
  ["artist", "@0?at\r", "@0atBj\xf6rn\r", "Björn"],
  ["title", "@0?ti\r", "@0tiOne\r", "One"],
  ["album", "@0?al\r", "@0alTwo\r", "Two"],
])("reads %s with %j from %j", async (name, query, answer, value) => {
  const rig = await startRig(model);
  rig.script(query, `\x06${answer}`);
  const result = rig.get(name);
  expect([result.wire[0], result.value]).toEqual([query, value]);
});

describe("the two spellings of search", () => {
  const searches = ({ wire }) => wire.filter((packet) => packet.includes("PCSL"));

  test("a player that refuses the capital gets the small letter, and from then on only that", async () => {
    const rig = await startRig(model);
    rig.always("@0PCSLSF\r", "\x15");
    const first = rig.set("fast_forward");
    expect([first.status, ...searches(first)]).toEqual(["confirmed", "@0PCSLSF\r", "@0PCSLsF\r", "@0?PCSLs\r"]);
    rig.unit.hangUp();
    rig.until(() => rig.device.counters.connections === 2);
    expect(rig.set("rewind").wire[0]).toBe("@0PCSLsR\r");
    rig.until(() => rig.state.search_direction === "Reverse");
    expect([rig.unit.performed, rig.unit.violations]).toEqual([["fast_forward", "rewind"], []]);
  });

  test("the query falls back too", async () => {
    const rig = await startRig(model);
    rig.always("@0?PCSLS\r", "\x15");
    expect(searches(rig.set("rewind")).at(-1)).toBe("@0?PCSLs\r");
    expect(rig.state.search_direction).toBe("Reverse");
  });

  test("a player that refuses both teaches nothing", async () => {
    const rig = await startRig(model);
    rig.script("@0PCSLSF\r", "\x15");
    rig.script("@0PCSLsF\r", "\x15");
    const refused = rig.set("fast_forward");
    expect([refused.code, ...searches(refused)]).toEqual(["refused", "@0PCSLSF\r", "@0PCSLsF\r"]);
    expect(rig.set("fast_forward").wire[0]).toBe("@0PCSLSF\r");
  });

  test.each([
    ["silence", undefined, "timeout"],
    ["busy", "@0BDERBUSY\r", "refused"],
  ])("%s is no reason to try the other", async (_, reply, code) => {
    const rig = await startRig(model);
    rig.always("@0PCSLSF\r", reply);
    const result = rig.set("fast_forward");
    expect([result.code, ...new Set(searches(result))]).toEqual([code, "@0PCSLSF\r"]);
  });
});

describe("power", () => {
  async function inStandby() {
    const rig = await startRig(model, { waitFor: "nothing" });
    rig.unit.simulator.switchPower(false);
    rig.until(() => rig.isOnline);
    rig.settle();
    return rig;
  }

  test("a silent unit is online and off, and is asked for nothing but its power", async () => {
    const rig = await inStandby();
    const { timeouts } = rig.device.counters;
    rig.advance(300_000);
    expect([rig.isOnline, rig.state.power, rig.device.counters.connections]).toEqual([true, "OFF", 1]);
    expect(new Set(rig.sent)).toEqual(new Set(["@0?PW\r", "\r"]));
    expect(rig.device.counters.timeouts).toBe(timeouts);
    expect(rig.log.lines.filter((line) => /^(warn|error)/.test(line))).toEqual([]);
  });

  test("it is switched on from silence", async () => {
    const rig = await inStandby();
    expect(rig.set("power", "ON").status).toBe("confirmed");
    rig.advance(1500);
    expect(rig.state).toMatchObject({ power: "ON", title: "Study No. 1" });
  });

  test("a power-on without an ACK is confirmed once the unit answers", async () => {
    const rig = await inStandby();
    rig.always("@0PW00\r");
    setTimeout(() => rig.unit.simulator.switchPower(true), 6000);
    expect(rig.set("power", "ON").status).toBe("confirmed");
  });

  test("with nothing on the line, power-on fails and power-off is only sent", async () => {
    const rig = await inStandby();
    rig.isCut = true;
    expect([rig.set("power", "ON").code, rig.set("power", "OFF").status]).toEqual(["timeout", "sent"]);
    expect([rig.isOnline, rig.state.power]).toEqual([true, "OFF"]);
  });

  test("the button is noticed both ways", async () => {
    const rig = await startRig(model);
    rig.set("play");
    rig.unit.simulator.switchPower(false);
    rig.advance(7000);
    expect(rig.state).toMatchObject({ power: "OFF", playback: null, title: null, elapsed: null });
    rig.unit.simulator.switchPower(true);
    rig.advance(7000);
    expect(rig.state).toMatchObject({ power: "ON", playback: "stopped", title: "Study No. 1" });
    expect(rig.device.counters.connections).toBe(1);
  });

  test("one lost ACK is not standby", async () => {
    const rig = await startRig(model);
    rig.script("@0?PW\r", undefined, undefined);
    expect(rig.get("power").value).toBe("ON");
  });

  test("a notification from a unit that was off has its power read at once", async () => {
    const rig = await inStandby();
    rig.unit.simulator.switchPower(true);
    rig.hear("@0STPL\r");
    rig.advance(500);
    expect(rig.state.power).toBe("ON");
  });
});

describe("the tray", () => {
  test("takes the disc's facts away, and brings them back after a while", async () => {
    const rig = await startRig(model);
    rig.set("tray", "open");
    expect(rig.state).toMatchObject({ tray: "open", media: "OFF", playback: "no_media", title: null, duration: null });
    expect(rig.set("play").code).toBe("refused");
    rig.set("tray", "closed");
    expect(rig.state.media).toBe("OFF");
    rig.advance(7000);
    expect(rig.state).toMatchObject({ tray: "closed", media: "ON", playback: "stopped", duration: 180 });
  });

  test("is unknown once the disc is taken out by hand", async () => {
    const rig = await startRig(model);
    expect(rig.state.tray).toBe("closed");
    rig.unit.simulator.eject();
    rig.advance(6000);
    expect(rig.state).toMatchObject({ tray: null, media: "OFF" });
  });
});

test("a change of track is found by polling", async () => {
  const rig = await startRig(model);
  rig.set("play");
  rig.advance(184_000);
  expect(rig.state).toMatchObject({ track: 2, title: "Study No. 2", duration: 217 });
  expect(rig.unit.violations).toEqual([]);
});

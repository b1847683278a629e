import { describe, expect, test } from "vitest";
import dn500cb from "../../../src/drivers/denon-pro/models/denon-dn-500cb.js";
import dn500mx from "../../../src/drivers/denon-pro/models/denon-dn-500mx.js";
import dn501c from "../../../src/drivers/denon-pro/models/denon-dn-501c.js";
import { startRig } from "../../support/rig.js";

const statuses = (rig) => rig.results.map(({ status }) => status);

function times(rig, bytes) {
  const at = rig.sentAt.filter((_, index) => rig.sent[index] === bytes);
  return at.map((time) => time - at[0]);
}

describe("ACK and answer", () => {
  test.each(["\x06@0tiOne\r", "@0tiOne\r\x06"])("%j answers a query, and gets no ACK", async (reply) => {
    const rig = await startRig(dn501c);
    rig.script("@0?ti\r", reply);
    expect(rig.get("title")).toMatchObject({ value: "One", wire: ["@0?ti\r"] });
  });

  test("an ACK that follows its answer does not confirm the next command", async () => {
    const rig = await startRig(dn501c);
    rig.script("@0?ti\r", "@0tiOne\r");
    rig.script("@02332\r", undefined);
    rig.device.mailbox.get("title");
    rig.device.mailbox.set([["next", "PRESS"]]);
    rig.advance(100);
    expect(rig.sent).not.toContain("@02332\r");
    rig.hear("\x06");
    rig.until(() => rig.results.length > 0);
    expect(rig.results).toMatchObject([{ property: "next", code: "timeout" }]);
  });

  test("the second ACK of a resent command does not confirm the next one", async () => {
    const rig = await startRig(dn500cb);
    rig.script("@0PCDTRYCL\r", undefined, undefined);
    rig.script("@02332\r", undefined);
    rig.device.mailbox.set([["tray", "closed"]]);
    rig.device.mailbox.set([["next", "PRESS"]]);
    rig.advance(350);
    rig.hear("\x06");
    rig.advance(200);
    rig.hear("\x06");
    rig.until(() => rig.results.length === 2);
    expect(statuses(rig)).toEqual(["confirmed", "failed"]);
  });

  test("an answer stands even if its ACK never comes", async () => {
    const rig = await startRig(dn501c);
    rig.always("@0?ti\r", "@0tiOne\r");
    const { value, failure, wire } = rig.get("title");
    rig.advance(2000);
    expect([value, failure, rig.results]).toEqual(["One", undefined, []]);
    expect(wire).not.toContain("\x06");
  });

  test("each notification gets one ACK, known or not, and during a query too", async () => {
    const rig = await startRig(dn501c);
    rig.script("@0?at\r", "@0ZZ1\r\x06@0LNJP\r@0atSomeone\r");
    expect(rig.get("artist")).toMatchObject({ value: "Someone", wire: ["@0?at\r", "\x06", "\x06"] });
    expect(rig.state.language).toBe("Japanese");
  });

  test("an answer that cannot be read makes the value unknown; such a notification changes nothing", async () => {
    const rig = await startRig(dn501c);
    expect(rig.hear("@0Tt01\r@0Tt\r@0CD\r@0ET12\r")).toMatchObject({ track_count: 15, media: "ON", elapsed: 0 });
    rig.script("@0?Tt\r", "\x06@0Tt01\r");
    expect(rig.get("track_count").value).toBeNull();
  });
});

describe("busy and NACK", () => {
  test.each([
    [dn501c, "@0BDBUSY\r"],
    [dn500cb, "@0BDERBUSY\r"],
  ])("busy brings even a step again, and gets no ACK (%#)", async (model, busy) => {
    const rig = await startRig(model);
    rig.script("@02332\r", busy);
    const { status, wire } = rig.set("next");
    expect([status, wire.slice(0, 2)]).toEqual(["confirmed", ["@02332\r", "@02332\r"]]);
    expect(times(rig, "@02332\r")[1]).toBeGreaterThanOrEqual(300);
    expect(rig.unit.performed).toEqual(["next"]);
  });

  test("a unit that stays busy has refused", async () => {
    const rig = await startRig(dn501c);
    rig.always("@02353\r", "@0BDBUSY\r");
    expect(rig.set("play")).toMatchObject({ code: "refused", error: "The unit refused: it is busy." });
  });

  test("the DN-501C's NACK is final", async () => {
    const rig = await startRig(dn501c);
    expect(rig.set("track", 99)).toMatchObject({ code: "refused", wire: ["@0Tr0099\r", "@0?Tr\r"] });
  });

  test("the DN-500CB's NACK may be damage, so a setting goes again but a step does not", async () => {
    const rig = await startRig(dn500cb);
    rig.script("@0mt00\r", "\x15");
    expect(rig.set("mute", "ON")).toMatchObject({ status: "confirmed", wire: ["@0mt00\r", "@0mt00\r", "@0?mt\r"] });
    rig.script("@02332\r", "\x15");
    expect(rig.set("next")).toMatchObject({ code: "refused", wire: ["@02332\r"] });
  });
});

describe("time-outs", () => {
  test.each([
    ["DN-501C", dn501c, "serial", "track", 2, "@0Tr0002\r", 300],
    ["DN-500CB", dn500cb, "serial", "mute", "ON", "@0mt00\r", 300],
    ["mixer", dn500mx, "serial", "zone1_mute", "ON", "@0PXOT1SM00\r", 35],
    ["mixer on a network", dn500mx, "tcp", "zone1_mute", "ON", "@0PXOT1SM00\r", 500],
  ])("the %s gets a setting three times, then a lone CR", async (_, model, link, name, value, bytes, interval) => {
    const rig = await startRig(model, { link });
    rig.always(bytes);
    const { code, wire } = rig.set(name, value);
    expect([code, wire.slice(0, 4)]).toEqual(["timeout", [bytes, bytes, bytes, "\r"]]);
    expect(times(rig, bytes)).toEqual([0, interval, 2 * interval]);
  });

  test.each([
    ["next", "PRESS", "@02332\r", []],
    ["hot_start", 3, "@0HP03\r", ["@0?HP\r"]],
  ])("%s is not resent", async (name, value, bytes, readBack) => {
    const rig = await startRig(dn501c);
    rig.always(bytes);
    expect(rig.set(name, value)).toMatchObject({ code: "timeout", wire: [bytes, "\r", "@0?PW\r", ...readBack] });
  });

  test("the NACK that the lone CR draws does not refuse the next command", async () => {
    const rig = await startRig(dn501c);
    rig.script("@02332\r");
    rig.device.mailbox.set([["next", "PRESS"]]);
    rig.set("play");
    expect(rig.answered).toContain("\x15");
    expect(statuses(rig)).toEqual(["failed", "confirmed"]);
  });

  test.each([dn501c, dn500mx])("a silent $name goes offline, and comes back", async (model) => {
    const rig = await startRig(model);
    rig.isCut = true;
    rig.until(() => !rig.isOnline);
    rig.isCut = false;
    rig.until(() => rig.isOnline);
    expect(rig.device.counters.connections).toBe(2);
  });
});

describe("raw", () => {
  test.each(["@02353", "2353", "@02353\\r"])("%j is one packet, and the state follows", async (text) => {
    const rig = await startRig(dn501c, { allow_raw: true });
    expect(rig.set("raw", text).wire[0]).toBe("@02353\r");
    expect(rig.state.playback).toBe("playing");
  });

  test("the answer to a raw query gets no ACK", async () => {
    const rig = await startRig(dn501c, { allow_raw: true });
    expect(rig.set("raw", "@0?tn0002")).toMatchObject({ status: "confirmed", wire: ["@0?tn0002\r"] });
  });

  test.each(["@0", "@1PW", "@02353\r@02354", "x".repeat(598)])("%j is rejected", async (text) => {
    const rig = await startRig(dn501c, { allow_raw: true });
    expect(rig.set("raw", text)).toMatchObject({ code: "invalid_value", wire: [] });
  });
});

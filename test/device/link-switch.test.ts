import { expect, test } from "vitest";
import { defineModel } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

const REASON = "The link is released for another program. Switch release_link off to connect again.";
const endings = (rig) => rig.results.map(({ property, status, code }) => `${property} ${code ?? status}`);

test("a released link stays closed, with the reason, until it is switched back", async () => {
  const rig = await startRig(amplifier());
  expect(rig.device.state.get("release_link")).toBe("OFF");
  expect(rig.set("release_link", "on")).toMatchObject({ status: "confirmed", value: "ON", wire: [] });
  const from = rig.sent.length;
  rig.advance(120_000);
  expect(rig.device.availability).toEqual({ online: false, reason: REASON });
  expect(rig.set("volume", 10)).toMatchObject({ code: "offline", error: expect.stringContaining(REASON) });
  expect(rig.get("release_link").value).toBe("ON");
  expect(rig.sent.slice(from)).toEqual([]);
  expect(rig.log.lines.filter((line) => line.includes("Offline."))).toEqual([]);

  expect(rig.set("release_link", "toggle")).toMatchObject({ status: "confirmed", value: "OFF" });
  expect([rig.isOnline, rig.device.state.get("release_link"), rig.device.counters.connections]).toEqual([
    true,
    "OFF",
    2,
  ]);
});

test("switching it off while it is off opens no second link", async () => {
  const rig = await startRig(amplifier());
  expect(rig.set("release_link", "OFF")).toMatchObject({ status: "confirmed", wire: [] });
  expect([rig.isOnline, rig.device.counters.connections]).toEqual([true, 1]);
});

test("it ends the attempts to reach a unit that is offline", async () => {
  const rig = await startRig(amplifier());
  rig.isCut = true;
  rig.until(() => !rig.isOnline);
  rig.set("release_link", "ON");
  rig.isCut = false;
  rig.advance(60_000);
  expect(rig.device.availability).toEqual({ online: false, reason: REASON });
});

test("commands that wait fail, and are not sent later", async () => {
  const rig = await startRig(amplifier());
  rig.isCut = true;
  rig.device.mailbox.set([["volume", 10]]);
  rig.device.mailbox.set([["bass", 3]]);
  rig.set("release_link", "ON");
  expect(endings(rig)).toEqual(["volume offline", "bass offline", "release_link confirmed"]);
  rig.isCut = false;
  rig.set("release_link", "OFF");
  expect(rig.state.bass).toBe(0);
});

test("in one JSON command it comes last, unless a newer command takes it back", async () => {
  const rig = await startRig(amplifier());
  const both = Object.entries({ release_link: "ON", volume: 10 });
  rig.device.mailbox.set(both);
  rig.set("release_link", "OFF");
  expect(endings(rig)).toEqual(["release_link superseded", "release_link confirmed", "volume confirmed"]);
  expect(rig.isOnline).toBe(true);
  rig.device.mailbox.set(both);
  rig.settle();
  expect([endings(rig).slice(3), rig.isOnline]).toEqual([["volume confirmed", "release_link confirmed"], false]);
});

test("a bad value is rejected, and the rest of its command goes ahead", async () => {
  const rig = await startRig(amplifier());
  rig.device.mailbox.set(Object.entries({ release_link: "soon", volume: 10 }));
  rig.settle();
  expect(endings(rig)).toEqual(["release_link invalid_value", "volume confirmed"]);
});

test("a model's own release_link keeps its name", async () => {
  const { mute, ...others } = amplifier().properties;
  const rig = await startRig(defineModel({ ...amplifier(), properties: { ...others, release_link: mute } }));
  expect(rig.set("release_link", "ON").wire).not.toEqual([]);
  expect(rig.isOnline).toBe(true);
  expect([rig.set("bridge_release_link", "ON").status, rig.isOnline]).toEqual(["confirmed", false]);
});

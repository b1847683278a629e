import { expect, test } from "vitest";
import { action, choice, info, inGroup, type Unit } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

const source = choice(
  { query: "SRC?", set: "SRC {value}", report: "SRC={value}" },
  { options: { P1: "P1" }, unlisted: (text) => (/^p\d+$/i.test(text) ? text.toUpperCase() : undefined) },
);
const sourcesOf = (rig) => rig.device.describe().properties.find(({ name }) => name === "source").options;

async function startWithUnit(changes) {
  const { driver } = amplifier();
  let unit: Unit;
  const open = (opened) => {
    unit = opened;
    return driver.open(opened);
  };
  const rig = await startRig(amplifier({ ...changes, driver: { ...driver, open } }));
  return { rig, unit };
}

test("an option that the table recognises can be set without being listed", async () => {
  const rig = await startRig(amplifier({ properties: { source } }));
  expect(rig.set("source", "p7").wire[0]).toBe("SRC P7\r");
  expect(rig.set("source", "q7")).toMatchObject({ status: "rejected", code: "invalid_value" });
});

test("`sources` can name or hide such an option", async () => {
  const rig = await startRig(amplifier({ properties: { source } }), { sources: { p7: "Games", P8: false } });
  expect(sourcesOf(rig)).toEqual(["P1", "Games"]);
  expect(rig.set("source", "games").wire[0]).toBe("SRC P7\r");
  expect(rig.set("source", "P8").status).toBe("rejected");
});

test("a driver can list an option without selecting it", async () => {
  const { rig, unit } = await startWithUnit({ properties: { source } });
  unit.offer("source", "P5");
  expect([sourcesOf(rig), rig.state.source]).toEqual([["P1", "P5"], "P1"]);
});

test("a driver can tell whether a group has appeared", async () => {
  const { rig, unit } = await startWithUnit({ groups: { zone2: { label: "Zone 2", appears: true } } });
  expect(unit.hasAppeared("zone2")).toBe(false);
  rig.hear("Z2PWR=ON\r");
  expect(unit.hasAppeared("zone2")).toBe(true);
});

test("a get publishes nothing for a group that has not appeared", async () => {
  const groups = { zone2: { label: "Zone 2", appears: true } };
  const rig = await startRig(
    amplifier({ groups, properties: inGroup("zone2", { note: info({ report: "N={value}" }) }) }),
  );
  const published = [];
  rig.device.on("state", (name) => published.push(name));
  expect(rig.get("zone2_note").failure).toMatchObject({ status: "failed", code: "offline" });
  expect(published).toEqual([]);
});

test("max_volume forbids a step that goes to a volume which cannot be read", async () => {
  const relayed = action({ set: "UP" }, "", { raises: "volume", raisesWhile: (state) => state("mute") === "OFF" });
  const rig = await startRig(amplifier({ properties: { volume_up: relayed } }), { max_volume: 90 });
  expect(rig.set("volume_up").wire[0]).toBe("UP\r");
  rig.set("mute", "ON");
  expect(rig.set("volume_up")).toMatchObject({ status: "rejected", code: "over_limit", wire: [] });
});

test.each([
  [false, "confirmed"],
  [true, "rejected"],
])("a step behind a lower volume that is gradual (%s) is %s at the limit", async (gradual, status) => {
  const properties = { volume: { ...amplifier().properties.volume, gradual } };
  const rig = await startRig(amplifier({ properties }), { max_volume: 50 });
  rig.set("volume", 50);
  rig.device.mailbox.set([["volume", 10]]);
  expect(rig.set("volume_up").status).toBe(status);
});

import { expect, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { amplifier } from "../support/amplifier.js";
import { startCable } from "../support/cable.js";
import { startRig } from "../support/rig.js";

test("what changed between two links is read, and no step is judged from the old volume", async () => {
  const rig = await startRig(await loadBuiltIn("yamaha-ynca"), { max_volume: -30, link: "tcp" });
  rig.set("volume", -50);
  rig.advance(5000);
  rig.unit.hangUp();
  rig.poke("@MAIN:VOL=-30.0\r\n@MAIN:INP=HDMI2\r\n");
  expect(rig.set("volume_up").code).toBe("over_limit");
  rig.advance(2000);
  expect([rig.state.volume, rig.state.source, rig.device.counters.connections]).toEqual([-30, "HDMI 2", 1]);
});

test.each([
  ["pjlink", "source", "Digital 2", "volume_up"],
  ["sony-bravia", "source", "HDMI 2", "volume_up"],
  ["arcam-sa30", "mute", "ON", "volume_up"],
])("a %s that closes after each reply is read, stays online, and takes commands", async (id, name, value, step) => {
  const rig = await startRig(await loadBuiltIn(id), { link: "tcp", habits: { hangs_up: 0 }, waitFor: "online" });
  rig.advance(60_000);
  expect(rig.state[name]).toBe(rig.unit.simulator.state()[name]);
  expect([rig.set(name, value).status, rig.state[name]]).toEqual(["confirmed", value]);
  expect([rig.set(step).status, rig.device.counters.connections]).toEqual(["confirmed", 1]);
});

test("a unit that hangs up as soon as it has greeted is offline, and is tried less and less often", async () => {
  const onOpen = (strand) => {
    const { toUnit } = strand;
    let writes = 0;
    strand.toUnit = (bytes) =>
      writes++ === 0 && bytes.toString() === "PWR?\r"
        ? toUnit(bytes)
        : setTimeout(() => strand.ending ?? strand.hangUp(true));
  };
  const cable = await startCable(amplifier(), { onOpen });
  cable.advance(120_000);
  expect([cable.availability.includes(false), cable.strands.length < 60]).toEqual([true, true]);
});

test("a unit that has forgotten the login is logged in to again, and gets the command", async () => {
  const rig = await startRig(await loadBuiltIn("pjlink"), { link: "tcp", options: { password: "secret" } });
  rig.script("%1INPT 32\r", "PJLINK ERRA\r");
  const { status, wire } = rig.set("source", "Digital 2");
  expect([status, rig.state.source, rig.device.counters.connections]).toEqual(["confirmed", "Digital 2", 1]);
  expect(wire[1]).toMatch(/^[0-9a-f]{32}%1POWR \?\r$/);
});

test("a device that is stopped answers every part of a command, release_link too", async () => {
  const rig = await startRig(amplifier());
  rig.device.mailbox.set(Object.entries({ volume: 20, bass: 2, release_link: "ON" }));
  rig.device.stop();
  expect(rig.results.map(({ property, status }) => `${property} ${status}`)).toEqual([
    "volume failed",
    "bass failed",
    "release_link confirmed",
  ]);
});

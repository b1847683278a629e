import { describe, expect, test } from "vitest";
import { loadBuiltIn } from "../../src/drivers/catalogue.js";
import { amplifier } from "../support/amplifier.js";
import { startCable } from "../support/cable.js";

async function online(id: string | undefined, options = {}) {
  const cable = await startCable(id ? await loadBuiltIn(id) : amplifier(), options);
  cable.advance(20_000);
  return cable;
}

describe.each([
  ["denon-avr-x1200w", "volume", 75],
  ["arcam-sa30", "volume", 75],
  ["jbl-ma710", "volume", 75],
  ["denon-dn-501c", "play", "PRESS"],
  ["denon-dn-500cb", "play", "PRESS"],
  ["denon-dcm-390", "play", "PRESS"],
  ["marantz-cc4001", "play", "PRESS"],
  ["tascam-hs-8", "play", "PRESS"],
  ["tascam-hd-r1", "play", "PRESS"],
  ["hdmi-cec", "audio_mute", "ON"],
])("%s", (id, name, value) => {
  test.each(["tcp", "serial"])(
    "has discarded a command on a stuck %s link when it reports it as failed",
    async (link) => {
      const { strands, set, advance, unit } = await online(id, { link });
      const before = unit.simulator.state();
      strands[0].isStuck = true;
      expect(set(name, value)).toMatchObject({ status: "failed" });
      expect(strands[0].ending).toBe("aborted");
      strands[0].resume();
      advance(3000);
      const shown = name === "play" ? "playback" : name;
      expect(unit.simulator.state()[shown]).toBe(before[shown]);
    },
  );
});

test("a command that a short stall held up is confirmed, and the link is kept", async () => {
  const { device, strands, results, advance, availability } = await online(undefined);
  strands[0].isStuck = true;
  device.mailbox.set([["volume", 75]]);
  advance(3000);
  expect(results).toEqual([]);
  strands[0].resume();
  advance(1000);
  expect(results).toMatchObject([{ status: "confirmed" }]);
  expect([strands.length, availability]).toEqual([1, [true]]);
});

test("a unit that talks but hears nothing loses its link before the command fails", async () => {
  const { strands, set } = await online(undefined);
  strands[0].toUnit = () => setTimeout(() => strands[0].fromUnit(Buffer.from("TMP=40\r")), 5);
  expect(set("volume", 75)).toMatchObject({ code: "timeout" });
  expect(strands[0].ending).toBe("aborted");
});

test.each([
  ["aborts a link with a command under way", true, "aborted"],
  ["closes an idle link", false, "closed"],
])("stopping %s", async (_, isBusy, ending) => {
  const { device, strands } = await online(undefined);
  strands[0].isStuck = true;
  if (isBusy) device.mailbox.set([["volume", 75]]);
  device.stop();
  expect(strands[0].ending).toBe(ending);
});

test.each([
  ["refused", "closed", { options: { player: "Attic" } }],
  ["not answered", "aborted", { onOpen: (strand) => Object.assign(strand, { isStuck: true }) }],
])("a link whose handshake is %s is %s", async (_, ending, options) => {
  const { strands } = await online("heos", options);
  expect(strands[0].ending).toBe(ending);
});

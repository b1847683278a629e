import { expect, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { startRig } from "../support/rig.js";

const recorder = await loadBuiltIn("tascam-hd-r1");

/** In 40 seconds. */
function transportPolls(rig) {
  const from = rig.sent.length;
  rig.advance(40_000);
  return rig.sent.slice(from).filter((line) => line === "Transport?\r\n").length;
}

test("a player that has been stopped for two minutes is polled a quarter as often, until it changes", async () => {
  const rig = await startRig(recorder);
  expect(transportPolls(rig)).toBeGreaterThanOrEqual(19);
  rig.advance(90_000);
  expect(transportPolls(rig)).toBe(5);
  rig.poke("Transport=Play\r\n");
  rig.until(() => rig.state.playback === "playing", 8500);
  rig.set("stop");
  expect(transportPolls(rig)).toBeGreaterThanOrEqual(19);
});

test("a paused player keeps its rate", async () => {
  const rig = await startRig(recorder);
  rig.set("pause");
  rig.advance(200_000);
  expect(transportPolls(rig)).toBeGreaterThanOrEqual(19);
});

test("poll_interval is kept to", async () => {
  const rig = await startRig(recorder, { poll_interval: 10 });
  rig.advance(200_000);
  expect(transportPolls(rig)).toBe(4);
});

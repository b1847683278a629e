import fc from "fast-check";
import { expect, test } from "vitest";
import hs8 from "../../../src/drivers/tascam-frames/models/tascam-hs-8.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";

/** The simulator alone: what it says to each of these messages in turn. */
async function alone() {
  const rig = await startRig(hs8);
  rig.isCut = true;
  const say = (...messages: string[]) => messages.flatMap((message) => rig.poke(`\n0${message}\r`, 25)).join("");
  return { rig, say };
}

test.each([
  [["0F"], "\n08F0130\r"],
  [["12", "50"], "\n0F600\r\n0D011\r"],
  [["1300", "50"], "\n0D010\r"],
  [["1301", "50", "1300", "50"], "\n0F600\r\n0D082\r\n0F600\r\n0F603\r\n0D081\r"],
  [["1600", "50"], "\n0F600\r\n0D0FF\r"],
  [["230200", "55", "57"], "\n0F603\r\n0F600\r\n0D5000200\r\n0D7020003003700\r"],
  [
    ["2C01000100150010", "5800", "5810", "5801", "7F0355"],
    "\n0D80001001500\r\n0D81000011500\r\n0D80101004500\r\n0FF03D50200\r",
  ],
  [["2F0512", "2FFF"], "\n0AF0512\r"],
  [["2FAAAA", "2FFF"], "\n0AFAAAA\r"],
  [["2005", "20FF"], "\n0A005\r"],
  [["270802231234", "27FF"], "\n0A7080223123400\r"],
  [["4D01", "4E"], "\n0CE01\r"],
  [["590200"], "\n0D90200Scene A1-1 T2\r"],
  [["7F025902000300"], "\n0FF02D90200Scene A3-2\r"],
  [["7F03580200"], "\n0FF03D8020001000000\r"],
  [["7F040002", "7F0400FF"], "\n0FF04F6\r\n0FF048002\r"],
  [["7F051101", "7F0511FF"], "\n0F610\r\n0FF059101\r"],
])("answers %j", async (messages, answers) => {
  expect((await alone()).say(...messages)).toBe(answers);
});

test.each([
  "99",
  "1303",
  "1400",
  "1a00",
  "2009",
  "231600",
  "23010011",
  "270813231234",
  "2C010059000000",
  "2F1001",
  "3002",
  "5805",
  "591600",
  "7F0102",
  "7F02230100",
  "7F022300000100",
  "7F02420900",
  "7F03230600",
  "7F040006",
])("calls %s ILLEGAL", async (message) => {
  expect((await alone()).say(message)).toBe("\n0F2\r");
});

test("ignores another machine's commands, and half a command after a pause", async () => {
  const { rig } = await alone();
  expect([rig.poke("\n150\r"), rig.poke("\n05", 1000), rig.poke("0\r")]).toEqual([[], [], []]);
});

test("notes commands that are less than 20 ms apart, and carries them out", async () => {
  const { rig } = await alone();
  expect(rig.poke("\n01A00\r\n01A00\r")).toHaveLength(2);
  expect(rig.unit.violations).toHaveLength(1);
  expect(rig.unit.performed).toEqual(["next", "next"]);
});

test("plays on into the next take, or stops in one-take mode", async () => {
  const rig = await startRig(hs8);
  rig.set("play");
  rig.advance(185_000);
  expect(rig.state).toMatchObject({ playback: "playing", track: 2, title: "Scene A1-1 T2" });
  rig.set("play_mode", "One Take");
  rig.advance(220_000);
  expect(rig.state).toMatchObject({ playback: "stopped", track: 2 });
});

test("survives garbage", async () => {
  const { rig, say } = await alone();
  const data = fc.stringMatching(/^(7F0[1-6])?[0-9A-F]{0,18}$/);
  for (const text of fc.sample(fc.oneof(data, fc.string({ unit: "binary" })), { seed: 8, numRuns: runs(500) }))
    say(text);
  expect(rig.poke("\n00F\r")).toContain("\n08F0130\r");
});

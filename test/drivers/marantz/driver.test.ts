import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addressSyntax } from "../../../src/drivers/marantz/address.js";
import { marantz } from "../../../src/drivers/marantz/driver.js";
import cc4001 from "../../../src/drivers/marantz/models/marantz-cc4001.js";
import { action, choice, defineModel, latin1, type Request, text, toggle, volume } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";

const RUNS = { seed: 4001, numRuns: runs(200) };
const piece = fc.oneof(
  fc.constantFrom("@", "\r", "\n", "@TRK:", "\x06", "x".repeat(300)),
  fc.nat(255).map(String.fromCharCode),
);
const noise = fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => pieces.join(""));

function read(...chunks: string[]) {
  const reader = marantz.createReader();
  return chunks.flatMap((chunk) => reader.push(latin1(chunk))).map((frame) => frame.toString("latin1"));
}

describe("the frame reader", () => {
  test("does not depend on where the bytes are cut", () => {
    fc.assert(
      fc.property(noise, noise, (head, tail) => void expect(read(head, tail)).toEqual(read(head + tail))),
      RUNS,
    );
  });

  test("finds a message straight after any noise, and keeps little of the noise", () => {
    fc.assert(
      fc.property(noise, (garbage) => {
        const frames = read(garbage, "@PWR:2\r");
        expect(frames.at(-1)).toBe("@PWR:2\r");
        expect(Math.max(...frames.map(({ length }) => length))).toBeLessThanOrEqual(257);
      }),
      RUNS,
    );
  });

  test("leaves an @ in a text alone, and names ACK and NAK", () => {
    expect(read("@NAM:a@b\r\n")).toEqual(["@NAM:a@b\r"]);
    expect(["@\x06\r", "@\x15\r"].map((frame) => marantz.describe?.(latin1(frame)))).toEqual(["ACK", "NAK"]);
  });
});

test("noise in both directions is survived", async () => {
  const rig = await startRig(cc4001);
  for (const garbage of fc.sample(noise, { ...RUNS, numRuns: runs(50) })) {
    rig.hear(garbage);
    rig.poke(garbage);
  }
  rig.advance(1000);
  expect(rig.set("repeat", "disc").status).toBe("confirmed");
  expect(rig.state).toMatchObject(rig.unit.simulator.state());
});

test.each([
  ["a changer", ["@PWR:2\r", "@TNO:3\r"], ["marantz-cc4001"]],
  ["a changer that had noise in its buffer", ["@\x15\r", "@PWR:2\r", "@TNO:3\r"], ["marantz-cc4001"]],
  ["a unit in standby", ["@PWR:1\r"], ["marantz-cc4001"]],
  ["a receiver", ["@PWR:2\r", "@\x15\r"], []],
  ["an echo", ["@PWR:?\r"], []],
  ["another protocol", ["@0PW00\r"], []],
  ["silence", [], []],
])("detects %s", (_, replies, ids) => {
  const detection = marantz.detect?.();
  let step = detection.next();
  for (let at = 0; !step.done; at++) {
    const request = step.value as Request;
    expect(request.bytes.toString()).toMatch(/^@\w{3}:\?\r$/);
    const frame = latin1(replies[at] ?? "");
    const verdict = request.answer(frame, new Map());
    step = detection.next(verdict ? { ...verdict, frame } : { kind: "timeout" });
  }
  expect(step.value).toEqual(ids);
});

describe("a model file's addresses", () => {
  const at = (fields: Record<string, string>) => addressSyntax.parse(fields, true);
  const receiver = defineModel({
    ...cc4001,
    properties: {
      power: cc4001.properties.power,
      volume: volume(at({ command: "VOL:0" }), { min: -80, max: 18 }),
      volume_up: action(at({ command: "VOL:1" })),
      mute: toggle(at({ command: "amt" }), { on: "2", off: "1" }),
      source: choice(at({ command: "SRC", report: "INP" }), { options: { TV: "1", DVD: "2" } }),
      label: text(at({ command: "NAM" }), { maxLength: 10 }),
      night: toggle(at({ command: "NGT", query: "none" }), { on: "2", off: "1", assumed: true }),
      // The changer has a command of this name too.
      preset: choice(at({ command: "PRG" }), { options: { Jazz: "J", Rock: "R" } }),
    },
  });

  test.each([
    ["volume", -20, "@VOL:0-20\r", "@VOL:-20\r", { volume: -20 }],
    ["volume_up", "PRESS", "@VOL:1\r", "@VOL:-50\r", { volume: -50 }],
    ["mute", "ON", "@AMT:2\r", "@AMT:2\r", { mute: "ON" }],
    ["source", "DVD", "@SRC:2\r", "@INP:2\r", { source: "DVD" }],
    ["label", "PWR:1", "@NAM:PWR:1\r", "@NAM:PWR:1\r", { label: "PWR:1", power: "ON" }],
    ["night", "ON", "@NGT:2\r", "@NGT:2\r", { night: "ON" }],
    ["preset", "Rock", "@PRG:R\r", "@PRG:R\r", { preset: "Rock" }],
  ])("describe a receiver's %s", async (name, value, command, answer, state) => {
    const rig = await startRig(receiver);
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
    expect(rig.sent).not.toContain("@NGT:?\r");
    expect(rig.set(name, value)).toMatchObject({ status: "confirmed", wire: [command], answers: [answer] });
    expect(rig.state).toMatchObject(state);
  });

  test("keep what is not changed", () => {
    const base = cc4001.properties.track.address;
    expect(addressSyntax.parse({ command: "TRK:0" }, true, base)).toEqual({ ...base, prefix: "0" });
    expect(addressSyntax.parse({ command: "TNO" }, true, base)).toEqual({ command: "TNO", query: "TNO:?" });
  });

  test.each([
    [{}, "needs a command"],
    [{ command: "POWER" }, "three letters"],
    [{ command: "PWR:\r" }, "three letters"],
    [{ command: "PWR", report: "PWR:1" }, "before the colon"],
    [{ command: "PWR", query: "PWR:1" }, "status request"],
  ])("%j is an error", (fields, words) => {
    expect(() => at(fields)).toThrow(words);
  });
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addressSyntax } from "../../../src/drivers/denon-pro/address.js";
import { discPlayer, mixer, player } from "../../../src/drivers/denon-pro/driver.js";
import { packetReader } from "../../../src/drivers/denon-pro/framing.js";
import dn501c from "../../../src/drivers/denon-pro/models/denon-dn-501c.js";
import { defineModel, latin1, range } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";

const SEEDED = { seed: 501, numRuns: runs(200) };

function read(...chunks) {
  const reader = packetReader();
  return chunks.flatMap((chunk) => reader.push(Buffer.from(chunk, "latin1"))).map((frame) => frame.toString("latin1"));
}

describe("the reader", () => {
  test.each([
    ["\x06@0Tr0001\r\x15", ["\x06", "@0Tr0001\r", "\x15"]],
    ["@0alLive @0300\r", ["@0alLive @0300\r"]],
    ["\0\n@@0STPL\r\n", ["@0STPL\r"]],
    ["@0tiCut sho\x06@0STPL\r", ["\x06", "@0STPL\r"]],
    ["\r@0\r@1PW00\rSTPL\r", []],
    [`@0${"x".repeat(597)}\r`, [`@0${"x".repeat(597)}\r`]],
    [`@0${"x".repeat(598)}\r`, []],
  ])("cuts %j", (bytes, frames) => {
    expect(read(bytes)).toEqual(frames);
  });

  const pieces = fc.oneof(fc.constantFrom("\x06", "\x15", "@", "@0", "\r", "@0STPL\r"), fc.string());

  test("any split gives the same frames", () => {
    const property = fc.property(fc.array(pieces), (parts) => {
      expect(read(...parts.join(""))).toEqual(read(parts.join("")));
      expect(read(...parts)).toEqual(read(parts.join("")));
    });
    fc.assert(property, SEEDED);
  });

  test("after any garbage, it finds the next ACK and answer", () => {
    const property = fc.property(fc.uint8Array({ maxLength: 900 }), fc.array(pieces), (bytes, parts) => {
      expect(read(bytes, ...parts, "\x06@0Tr0012\r").slice(-2)).toEqual(["\x06", "@0Tr0012\r"]);
    });
    fc.assert(property, SEEDED);
  });

  test("it gives up an endless packet", () => {
    const property = fc.property(fc.integer({ min: 598, max: 20_000 }), (length) => {
      expect(read("@0", "x".repeat(length), "@0STPL\r")).toEqual(["@0STPL\r"]);
    });
    fc.assert(property, { ...SEEDED, numRuns: runs(20) });
  });
});

test.each([
  ["\x06", "ACK"],
  ["\x15", "NACK"],
  ["@0BDBUSY\r", "busy"],
  ["@0BDERBUSY\r", "busy"],
  ["@0STPL\r", undefined],
])("describes %j as %s", (bytes, words) => {
  expect(player.describe(latin1(bytes))).toBe(words);
});

describe("detection", () => {
  function detect(driver, respond) {
    const procedure = driver.detect();
    const asked = [];
    let waited = 0;
    let step = procedure.next();
    while (!step.done) {
      const request = step.value;
      asked.push(request.bytes.toString("latin1"));
      const frames = driver.createReader().push(latin1(respond(asked.at(-1)) ?? ""));
      const verdict = frames.map((frame) => request.answer(frame, new Map())).find(Boolean);
      if (!verdict) waited += request.timeout * (request.retries + 1);
      step = procedure.next(verdict ?? { kind: "timeout" });
    }
    expect(asked.filter((bytes) => !bytes.startsWith("@0?"))).toEqual([]);
    expect(waited).toBeLessThanOrEqual(2000);
    return step.value;
  }

  const unit = (answers) => (bytes) => answers[bytes] ?? "\x15";
  const zone = { "@0?PXOT1SS\r": "\x06@0PXOT1SSA\r" };

  test.each([
    ["a DN-501C", unit({ "@0?PW\r": "@0PW01\r\x06", "@0?CD\r": "\x06@0CDCI\r" }), ["denon-dn-501c"]],
    ["a DN-500CB", unit({ "@0?PW\r": "\x06", "@0?CD\r": "\x06@0CDNC\r" }), ["denon-dn-500cb"]],
    ["a DN-500MX", unit(zone), ["denon-dn-500mx"]],
    ["a DN-500MXA", unit({ ...zone, "@0?APBT12\r": "\x06@0APBT1201\r" }), ["denon-dn-500mxa"]],
    ["a mixer that falls silent", (bytes) => zone[bytes], ["denon-dn-500mx", "denon-dn-500mxa"]],
    ["silence", () => undefined, []],
    ["an echo", (bytes) => bytes, []],
    ["a Marantz ACK", () => "@\x06\r", []],
    ["a Marantz NAK", () => "@\x15\r", []],
    ["a Denon receiver", () => "PWON\r", []],
  ])("%s", (_, respond, ids) => {
    expect([player, discPlayer, mixer].flatMap((driver) => detect(driver, respond))).toEqual(ids);
  });
});

describe("a model that extends a built-in one", () => {
  test("gains a property that is set, read and simulated", async () => {
    const pitch = range(addressSyntax.parse({ command: "@0PT" }, true), { min: 0, max: 16 });
    const rig = await startRig(defineModel({ ...dn501c, properties: { ...dn501c.properties, pitch } }));
    expect(rig.set("pitch", 12)).toMatchObject({ status: "confirmed", wire: ["@0PT12\r", "@0?PT\r"] });
    expect(rig.state.pitch).toBe(12);
  });

  test("changes one part of an address", () => {
    const address = addressSyntax.parse({ query: "?a", report: "a1" }, false, dn501c.properties.album.address);
    expect(address).toMatchObject({ query: "?a", reports: ["a1"] });
  });

  test.each([
    [{ report: "PT" }, true, '"command" or "set"'],
    [{ query: "?PT" }, false, '"command" or "report"'],
    [{ set: "PT", query: "?PT" }, true, '"report" too'],
    [{ command: "PT\r@02353" }, true, "control character"],
  ])("cannot have the address %j", (fields, writable, words) => {
    expect(() => addressSyntax.parse(fields, writable)).toThrow(words);
  });
});

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addressFromDisplays } from "../../../src/drivers/cec/adapters/edid.js";
import { frameIn, PacketReader } from "../../../src/drivers/cec/adapters/pulse-eight-packets.js";
import { cec } from "../../../src/drivers/cec/driver.js";
import hdmiCec from "../../../src/drivers/cec/models/hdmi-cec.js";
import { fromHex, toHex } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";
import { scratchFolder } from "../../support/waiting.js";
import { framesDuring, hear, incoming, outgoing, sentFrames, set, startBus } from "./support.js";

describe("the reader", () => {
  const cut = (...chunks: Buffer[]) => {
    const reader = new PacketReader();
    return chunks
      .flatMap((chunk) => reader.push(chunk))
      .map((bytes) => toHex(frameIn(bytes) ?? bytes, frameIn(bytes) ? ":" : " "));
  };

  test.each([
    ["FF 45 04 FE FF 46 90 FE FF C6 00 FE", ["04:90:00"]],
    ["FF 05 0F FE FF 86 36 FE", ["0F:36"]],
    ["FF C5 04 FE", ["04"]],
    ["FF 45 01 FE FF 46 FD FA FE FF 46 FD FB FE FF C6 FD FC FE", ["01:FD:FE:FF"]],
    ["FF 45 04 FE FF 08 01 FE FF C6 8F FE", ["FF 08 01 FE", "04:8F"]],
    ["FF 45 04 FE FF 45 01 FE FF C6 8F FE", ["01:8F"]],
    ...["02", "03", "04", "07"].map((fault) => [`FF 45 04 FE FF ${fault} FE FF C6 8F FE`, [`FF ${fault} FE`]]),
    ["FF C6 8F FE", []],
    ["FF 45 01 FE FF 46 44 FF C6 36 FE", []],
    ["FF 45 01 FE 46 44 FE FF C6 36 FE", []],
    ["FF 45 01 FE FF 46 FE FF C6 36 FE", []],
    [`FF 45 01 FE ${"FF 46 00 FE ".repeat(15)}FF C6 00 FE`, []],
  ])("%s", (bytes, frames) => expect(cut(fromHex(bytes as string))).toEqual(frames));

  const frames = fc.uint8Array({ minLength: 1, maxLength: 16 }).map((frame) => toHex(frame, ":"));

  test("any split gives the same frames", () => {
    fc.assert(
      fc.property(fc.array(frames), fc.nat(), (sent, at) => {
        const stream = fromHex(sent.map(incoming).join(" "));
        const split = at % (stream.length + 1);
        expect(cut(stream.subarray(0, split), stream.subarray(split))).toEqual(sent);
      }),
      { seed: 5 },
    );
  });

  test("it finds a good frame after any garbage", () => {
    const garbage = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0xff, 0xfe, 0xfd, 0x45, 0x46)), { size: "large" });
    fc.assert(
      fc.property(
        garbage,
        frames,
        (noise, frame) => cut(Buffer.from(noise), fromHex(incoming(frame))).at(-1) === frame,
      ),
      { seed: 5 },
    );
  });

  test("it keeps no endless packet", () => {
    expect(cut(fromHex("FF 08"), Buffer.alloc(100_000, 1), fromHex("FE"))).toEqual([]);
  });
});

describe("taking the adapter over", () => {
  test("it is pinged, controlled, and given the first free address", async () => {
    const rig = await startBus();
    expect(rig.sent.slice(0, 11)).toEqual([
      "FF 01 FE",
      "FF 15 FE",
      "FF 18 01 FE",
      "FF 0A 00 00 FE",
      "FF 0D 05 FE",
      "FF 0E 00 FE FF 0C 11 FE",
      "FF 0D 03 FE",
      "FF 0E 00 FE FF 0C 11 FE",
      "FF 0A 00 02 FE",
      "FF 0D 07 FE",
      "FF 0E 01 FE FF 0B 1F FE FF 0B 84 FE FF 0B 20 FE FF 0B 00 FE FF 0C 01 FE",
    ]);
    expect(rig.state).toMatchObject({ firmware: "12", logical_address: "recorder1", physical_address: "2.0.0.0" });
  });

  test.each([
    ["playback", ["44", "88", "88", "8F:84:20:00:04"], "FF 0A 01 00 FE"],
    ["tuner", ["33", "33", "3F:84:20:00:03"], "FF 0A 00 08 FE"],
  ])("as a %s", async (device_type, frames, mask) => {
    const rig = await startBus({ options: { device_type } });
    expect(sentFrames(rig.sent).slice(0, frames.length)).toEqual(frames);
    expect(rig.sent).toContain(mask);
  });

  test("with no address free it stays offline, and says what to do", async () => {
    const rig = await startRig(hdmiCec, { waitFor: "nothing" });
    for (const logical of [1, 2, 9]) rig.unit.simulator.bus.add(logical, "3.0.0.0");
    rig.advance(300);
    expect(rig.device.availability).toEqual({ online: false, reason: expect.stringContaining("Set device_type") });
  });

  test("it moves on when another unit takes its address, and then keeps the new one", async () => {
    const rig = await startBus();
    rig.unit.simulator.bus.add(1, "3.0.0.0").announce();
    rig.advance(3000);
    expect(rig.state).toMatchObject({ logical_address: "recorder2", recorder1_power: "ON" });
    rig.unit.simulator.bus.members.delete(1);
    rig.unit.hangUp();
    rig.advance(5000);
    expect([rig.device.counters.connections, rig.state.logical_address]).toEqual([3, "recorder2"]);
  });

  test("firmware 1 has no version, no controlled mode and bare replies", async () => {
    const rig = await startBus();
    rig.always("FF 15 FE");
    rig.always("FF 01 FE", "FF 08 FE");
    rig.unit.simulator.connect = () => (rig.unit.simulator.isControlled = true);
    rig.unit.hangUp();
    rig.advance(10);
    const from = rig.sent.length;
    rig.until(() => rig.isOnline);
    expect(rig.state.firmware).toBe("1");
    expect(rig.sent.slice(from)).not.toContain("FF 18 01 FE");
  });

  test("without a physical address it works all the same, and announces none", async () => {
    const rig = await startBus({ link: "tcp", options: { physical_address: undefined } });
    expect(rig.state).toMatchObject({ physical_address: null, tv_power: "ON" });
    expect(sentFrames(rig.sent).filter((frame) => frame.startsWith("1F:84"))).toEqual([]);
    expect(rig.log.lines.join()).toContain("set physical_address");
  });

  test("it is pinged every 15 s, is never told to store anything, and is handed back", async () => {
    const rig = await startBus();
    rig.advance(120_000);
    expect(rig.sent.filter((write) => write === "FF 01 FE")).toHaveLength(9);
    const codes = new Set(rig.sent.flatMap((write) => write.match(/(?<=FF )../g)));
    expect([...codes].sort()).toEqual(["01", "0A", "0B", "0C", "0D", "0E", "15", "18"]);
    expect(toHex(cec.open({ options: {}, link: "serial" }).farewell(), " ")).toBe("FF 0A 00 00 FE FF 18 00 FE");
    rig.device.stop();
    expect([rig.unit.simulator.isControlled, rig.unit.simulator.bus.hostMask]).toEqual([false, 0]);
  });

  test("a missed ping or two are put up with, but a silent adapter is reopened", async () => {
    const rig = await startBus();
    rig.script("FF 01 FE", undefined, undefined);
    rig.advance(20_000);
    expect(rig.device.counters.connections).toBe(1);
    rig.isCut = true;
    rig.until(() => !rig.isOnline, 25_000);
    rig.isCut = false;
    rig.advance(10_000);
    expect(rig.device.counters.connections).toBe(2);
  });

  test.each([0, 1])(
    "an adapter that has turned autonomous is taken back, and sends the key once (%i)",
    async (keysBefore) => {
      const rig = await startBus();
      // With a key before, the signal-free time stands, so that it is the frame's own packets that are rejected.
      if (keysBefore) set(rig, "tv_key", "down");
      rig.unit.simulator.isControlled = false;
      const { status, wire } = set(rig, "tv_key", "up");
      expect([status, ...wire.slice(1, 3)]).toEqual(["sent", "FF 18 01 FE", "FF 0A 00 02 FE"]);
      expect(rig.unit.performed.filter((what) => what === "tv key up")).toHaveLength(1);
    },
  );
});

describe("transmitting", () => {
  const key = outgoing("10:44:01");

  test("bytes are escaped, opcodes too", async () => {
    const rig = await startBus({ allow_raw: true });
    expect(rig.set("raw", "10:FF:FE:FD").wire).toContain(
      "FF 0E 00 FE FF 0B 10 FE FF 0B FD FC FE FF 0B FD FB FE FF 0C FD FA FE",
    );
  });

  test("the signal-free time follows who spoke last", async () => {
    const rig = await startBus();
    set(rig, "tv_key", "down");
    expect(rig.set("tv_key", "up").wire).toEqual([key, outgoing("10:45")]);
    hear(rig, "04");
    expect(rig.set("tv_key", "up").wire).toEqual(["FF 0D 05 FE", key, "FF 0D 07 FE", outgoing("10:45")]);
  });

  test.each(["12", "11"])("a key that ends in %s has not arrived, and goes again", async (result) => {
    const rig = await startBus();
    rig.script(key, `FF 08 FE FF ${result} 00 FE`);
    const { status, frames, wire } = set(rig, "tv_key", "up");
    expect([status, frames]).toEqual(["sent", ["10:44:01", "10:44:01", "10:45"]]);
    expect(wire).toContain("FF 0D 03 FE");
  });

  test.each([undefined, "FF 08 FE FF 13 FE", "FF 08 FE FF 14 FE", "FF 08 FE FF 03 FE"])(
    "a key that ends in %s may have arrived: it is released, and never resent",
    async (reply) => {
      const rig = await startBus();
      rig.script(key, reply);
      expect(set(rig, "tv_key", "up")).toMatchObject({
        status: "failed",
        code: "timeout",
        frames: ["10:44:01", "10:45"],
      });
    },
  );

  test("nor is a skip, but Standby is", async () => {
    const rig = await startBus();
    rig.script(outgoing("14:42:01"));
    expect(set(rig, "playback1_next")).toMatchObject({ code: "timeout", frames: ["14:42:01"] });
    rig.script(outgoing("14:36"));
    expect(set(rig, "playback1_power", "OFF")).toMatchObject({
      status: "confirmed",
      frames: ["14:36", "14:36", "14:8F"],
    });
  });

  test("a late result is not taken for the next frame's", async () => {
    const rig = await startBus();
    rig.script(outgoing("14:42:01"));
    set(rig, "playback1_next");
    rig.script(outgoing("18:42:01"), "FF 10 FE FF 08 FE FF 12 FE");
    expect(set(rig, "playback2_next").error).toContain("Nothing acknowledges the address of playback2");
  });

  test("a broadcast may succeed after a spurious failure", async () => {
    const rig = await startBus();
    rig.script(outgoing("1F:36"), "FF 08 FE FF 12 FE FF 10 FE");
    const { status, frames } = set(rig, "standby_all");
    expect([status, frames.filter((frame) => frame === "1F:36").length]).toEqual(["sent", 1]);
  });

  test("a faulty line is named, and does not make the unit absent", async () => {
    const rig = await startBus();
    rig.always(key, "FF 08 FE FF 11 FE");
    expect(set(rig, "tv_key", "up")).toMatchObject({
      error: expect.stringContaining("HDMI cables"),
      frames: Array(3).fill("10:44:01"),
    });
    expect(rig.state.tv_present).toBe("ON");
  });

  test("half a frame is dropped after a silence", async () => {
    const rig = await startBus();
    rig.hear("FF 45 01 FE");
    rig.advance(600);
    expect(framesDuring(rig, () => rig.hear("FF C6 8F FE"))).toEqual([]);
  });
});

describe("detect", () => {
  function detect(reply: string) {
    const procedure = cec.detect();
    const { bytes, answer } = procedure.next().value;
    expect(toHex(bytes, " ")).toBe("FF 01 FE");
    const verdict = cec
      .createReader()
      .push(fromHex(reply))
      .map((frame) => answer(frame))
      .find(Boolean);
    return procedure.next(verdict ?? { kind: "timeout" }).value;
  }

  test.each([
    ["FF 08 01 FE", ["hdmi-cec"]],
    ["FF 08 FE", ["hdmi-cec"]],
    ["FF 01 FE", []],
    ["21 01 00 85 00 0D", []],
    ["", []],
  ])("%s", (reply, ids) => expect(detect(reply)).toEqual(ids));
});

test("the wire monitor gets words", () => {
  const describe = (bytes: string) => cec.describe(fromHex(bytes));
  expect([incoming("01:8F"), incoming("01"), incoming("0F:8F"), "FF 12 FE"].map(describe)).toEqual([
    "01:8F give_device_power_status",
    "01 poll",
    "0F:8F ignored",
    "not acknowledged",
  ]);
});

describe("the EDID", () => {
  const block = (bytes: string) => Buffer.concat([fromHex(bytes)], 128);
  // A video block, another maker's vendor block, and then HDMI's.
  const edid = (address: string) =>
    Buffer.concat([
      block("00 FF"),
      block("70"),
      block(`02 03 13 00 42 10 04 65 D8 5D C4 01 78 65 03 0C 00 ${address}`),
    ]);

  function displays(...edids: Buffer[]) {
    const folder = scratchFolder({ version: "drm" });
    for (const [at, bytes] of edids.entries()) {
      mkdirSync(join(folder, `card0-HDMI-A-${at}`));
      writeFileSync(join(folder, `card0-HDMI-A-${at}`, "edid"), bytes);
    }
    return addressFromDisplays(folder);
  }

  test("gives the physical address", () =>
    expect(displays(Buffer.alloc(0), edid("00 00"), edid("12 00"))).toBe(0x1200));
  test("gives none when displays disagree", () => expect(displays(edid("10 00"), edid("20 00"))).toBe(0xffff));
  test("gives none when it is cut short", () => expect(displays(edid("10 00").subarray(0, 280))).toBe(0xffff));
  test("gives none without displays", () => expect(addressFromDisplays(join(scratchFolder(), "drm"))).toBe(0xffff));
});

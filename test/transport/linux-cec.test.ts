import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Device } from "../../src/device/device.js";
import { connectorFor } from "../../src/device/link/connect.js";
import hdmiCec from "../../src/drivers/cec/models/hdmi-cec.js";
import { fromHex, toHex } from "../../src/model/index.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { linuxCecConnector } from "../../src/transport/linux-cec.js";
import { recordingLog } from "../support/log.js";
import { settingsFor } from "../support/rig.js";
import { scratchFolder } from "../support/waiting.js";

const [EAGAIN, EBUSY, ENODEV, EINVAL, ENONET] = [11, 16, 19, 22, 64];

/** A stand-in for the kernel's side of the ioctls, on the simulated bus. `npm run test:kernel-cec` has the real one. */
class FakeKernel {
  capabilities = 0x0e;
  physical = 0x2000;
  logical: number | undefined = 8;
  claim: Buffer | undefined;
  mode = 0;
  isBusy = false;
  isGone = false;
  isOpen = false;
  /** The tx_status of the next frames, which then reach nobody; 0 is no result at all. */
  readonly faults: number[] = [];
  readonly frames: string[] = [];
  readonly messages: Buffer[] = [];
  readonly events: number[] = [];
  private sequence = 0;

  constructor(readonly bus) {
    bus.onFrame = (frame: Buffer) => [15, this.logical].includes(frame[0] & 15) && this.queue(frame);
  }

  queue(frame: Buffer, sequence = 0, status = 0) {
    const message = Buffer.alloc(56);
    message.writeUInt32LE(frame.length, 16);
    message.writeUInt32LE(sequence, 24);
    frame.copy(message, 32);
    message[50] = status;
    this.messages.push(message);
  }

  plug(physical: number) {
    this.physical = physical;
    const candidates = { 1: [1, 2, 9], 2: [3, 6, 7, 10], 3: [4, 8, 11] }[this.claim?.[35]] ?? [];
    this.logical = physical === 0xffff ? undefined : candidates.find((logical) => !this.bus.members.has(logical));
    this.bus.hostMask = this.logical === undefined ? 0 : 1 << this.logical;
    this.events.push(1);
  }

  ioctl(request: number, data: Buffer) {
    if (this.isGone) return ENODEV;
    const calls = {
      C04C6100: () => void data.writeUInt32LE(this.capabilities, 68),
      40046109: () => {
        this.mode = data.readUInt32LE();
        return this.isBusy ? EBUSY : 0;
      },
      80026101: () => void data.writeUInt16LE(this.physical),
      40026102: () => this.plug(data.readUInt16LE()),
      "805C6103": () =>
        void data.fill(this.logical ?? 0xff, 0, 1).writeUInt16LE(this.logical ? 1 << this.logical : 0, 4),
      C05C6104: () => {
        if (data[7] > 0 && this.logical !== undefined) return EBUSY;
        this.claim = data[7] > 0 ? data : undefined;
        this.logical = undefined;
        return void (this.claim && setTimeout(() => this.plug(this.physical), 100));
      },
      C0386105: () => this.transmit(data),
      C0386106: () => (this.messages.length > 0 ? void this.messages.shift().copy(data) : EAGAIN),
      C0506107: () => (this.events.length > 0 ? void data.writeUInt32LE(this.events.shift(), 8) : EAGAIN),
    };
    return calls[request.toString(16).toUpperCase()]() ?? 0;
  }

  poll() {
    const ready = () => (this.isGone ? 0x1a : (this.messages.length > 0 ? 1 : 0) | (this.events.length > 0 ? 2 : 0));
    return new Promise<number>((resolve) => setTimeout(() => resolve(ready()), 10));
  }

  close() {
    this.isOpen = false;
  }

  private transmit(data: Buffer) {
    const frame = data.subarray(32, 32 + data.readUInt32LE(16));
    const text = toHex(frame, ":");
    if (this.logical === undefined && !["F0", "F0:04"].includes(text)) return ENONET;
    if (this.logical !== undefined && frame[0] >> 4 !== this.logical) return EINVAL;
    this.frames.push(text);
    data.writeUInt32LE(++this.sequence, 24);
    const status = this.faults.shift() ?? (this.bus.carry(frame) ? 0x01 : 0x24);
    if (status) this.queue(frame, this.sequence, status);
    return 0;
  }
}

async function start(arrange?: (kernel: FakeKernel) => unknown, options = {}) {
  await hdmiCec.driver.loadSimulator();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  const unit = await SimulatedUnit.create(hdmiCec);
  const kernel = new FakeKernel(unit.simulator.bus);
  arrange?.(kernel);
  const log = recordingLog();
  const device = new Device(
    settingsFor(hdmiCec, { allow_raw: true, options: { physical_address: undefined, ...options } }),
    log,
  );
  device.start(linuxCecConnector("/dev/cec0", async () => Object.assign(kernel, { isOpen: true })));
  onTestFinished(() => {
    device.stop();
    vi.useRealTimers();
  });
  await vi.advanceTimersByTimeAsync(5200);
  async function set(name: string, value: unknown) {
    let result: unknown;
    kernel.frames.length = 0;
    device.mailbox.set([[name, value]], { onResult: (ending) => (result = ending) });
    while (!result) await vi.advanceTimersByTimeAsync(50);
    return { ...(result as object), frames: kernel.frames };
  }
  return { kernel, device, unit, log, set, state: () => Object.fromEntries(device.state) };
}

describe("claiming", () => {
  test("it clears an old claim, takes an address exclusively, reads the bus, and gives the address back", async () => {
    const { kernel, device, unit, state } = await start();
    expect(kernel.mode).toBe(0x32);
    expect(toHex(kernel.claim.subarray(0, 43))).toBe(
      `0000000000000501FFFFFFFF${"00".repeat(19)}010000000100000040000000`,
    );
    expect(state()).toMatchObject({
      ...unit.simulator.state(),
      logical_address: "recorder1",
      physical_address: "2.0.0.0",
      firmware: null,
    });
    device.stop();
    expect([kernel.logical, kernel.isOpen]).toEqual([undefined, false]);
  });

  test.each([
    ["playback", [4, 3, 0x10], "playback2"],
    ["tuner", [3, 2, 0x20], "tuner1"],
  ])("as a %s", async (device_type, types, address) => {
    const { kernel, state } = await start(undefined, { device_type });
    expect([[kernel.claim[31], kernel.claim[35], kernel.claim[39]], state().logical_address]).toEqual([types, address]);
  });

  test("physical_address is set where the adapter takes one", async () => {
    const { state } = await start((kernel) => (kernel.capabilities |= 1), { physical_address: "1.3.0.0" });
    expect(state().physical_address).toBe("1.3.0.0");
  });

  test("and is said to be ignored where it does not", async () => {
    const { state, log } = await start(undefined, { physical_address: "1.3.0.0" });
    expect([state().physical_address, log.lines.join()]).toEqual([
      "2.0.0.0",
      expect.stringContaining("physical_address is ignored"),
    ]);
  });

  test.each([
    ["held by another program", (kernel) => (kernel.isBusy = true)],
    ["cannot transmit", (kernel) => (kernel.capabilities = 0x02)],
    ["Set device_type", (kernel) => [1, 2, 9].map((logical) => kernel.bus.add(logical, "3.0.0.0"))],
  ])("it stays offline: %s", async (words, arrange) => {
    const { device, kernel } = await start(arrange);
    expect([device.availability, kernel.isOpen]).toEqual([
      { online: false, reason: expect.stringContaining(words) },
      false,
    ]);
  });

  test("another program's address is left alone", async () => {
    const { kernel } = await start((busy) => (busy.isBusy = true));
    expect(kernel.logical).toBe(8);
  });
});

describe("transmitting", () => {
  test.each([
    [0x03, "sent", undefined, ["10:44:01", "10:45"]],
    [0x24, "failed", "Nothing acknowledges", ["10:44:01"]],
    [0x22, "failed", "busy or faulty", ["10:44:01"]],
    [0x30, "failed", "did not say", ["10:44:01", "10:45"]],
    [0xa0, "failed", "did not say", ["10:44:01", "10:45"]],
    [0, "failed", "did not say", ["10:44:01", "10:45"]],
  ])("a key with tx_status %i is %s", async (txStatus, status, words, frames) => {
    const { kernel, set } = await start();
    kernel.faults.push(txStatus);
    expect(await set("tv_key", "up")).toMatchObject({
      status,
      frames,
      ...(words && { error: expect.stringContaining(words) }),
    });
  });

  test("the result of an earlier frame is not taken for this one's", async () => {
    const { kernel, set } = await start();
    kernel.queue(fromHex("10:36"), 1, 0x01);
    expect(await set("playback2_play", "PRESS")).toMatchObject({
      error: expect.stringContaining("Nothing acknowledges"),
    });
  });

  test("a raw frame from another address is declined", async () => {
    expect(await (await start()).set("raw", "40:04")).toMatchObject({
      error: expect.stringContaining("own logical address"),
    });
  });
});

describe("receiving", () => {
  test("a question is answered", async () => {
    const { kernel } = await start();
    kernel.queue(fromHex("01:8F"));
    await vi.advanceTimersByTimeAsync(50);
    expect(kernel.frames.at(-1)).toBe("10:90:00");
  });

  test("lost frames lead to a new reading", async () => {
    const { kernel, state } = await start();
    kernel.bus.members.get(5).volume = 44;
    kernel.events.push(2);
    await vi.advanceTimersByTimeAsync(1000);
    expect(state().audio_volume).toBe(44);
  });

  test("a TV that drops its hot-plug signal in standby can still be woken", async () => {
    const { kernel, device, set, state } = await start((asleep) => {
      asleep.physical = 0xffff;
      asleep.bus.members.get(0).power = "standby";
    });
    expect([device.availability.online, state()]).toMatchObject([
      true,
      { logical_address: null, tv_present: "ON", tv_power: null },
    ]);
    setTimeout(() => kernel.plug(0x1000), 1500);
    const { status, frames } = await set("tv_power", "ON");
    await vi.advanceTimersByTimeAsync(3000);
    expect([status, frames[0], state()]).toMatchObject([
      "confirmed",
      "F0:04",
      { tv_power: "ON", tv_name: "TV", audio_volume: 30 },
    ]);
    kernel.plug(0xffff);
    await vi.advanceTimersByTimeAsync(60_000);
    expect([device.counters.connections, state()]).toMatchObject([1, { tv_power: null, audio_volume: null }]);
  });

  test("an adapter that is unplugged comes back", async () => {
    const { kernel, device } = await start();
    kernel.isGone = true;
    await vi.advanceTimersByTimeAsync(50);
    expect(device.availability).toEqual({
      online: false,
      reason: "/dev/cec0 has gone away. Was the adapter unplugged?",
    });
    kernel.isGone = false;
    await vi.advanceTimersByTimeAsync(3000);
    expect(device.availability.online).toBe(true);
  });
});

test.each([
  ["absent", "does not exist"],
  ["file", "is not a CEC device"],
])("through the real system calls, %s %s", async (name, words) => {
  const path = join(scratchFolder({ file: "" }), name);
  const connector = await connectorFor({ kind: "cec", path }, hdmiCec);
  expect(await new Promise((onClose) => connector.open({ onOpen() {}, onData() {}, onClose }))).toContain(
    `${path} ${words}`,
  );
});

import hdmiCec from "../../../src/drivers/cec/models/hdmi-cec.js";
import { type Rig, type RigOptions, startRig } from "../../support/rig.js";

const escaped = (byte: string) => ({ FD: "FD FA", FE: "FD FB", FF: "FD FC" })[byte] ?? byte;
const unescaped = (bytes: string) => ({ "FD FA": "FD", "FD FB": "FE", "FD FC": "FF" })[bytes] ?? bytes;

/** A frame such as "04:90:00", as a Pulse-Eight adapter hands it over. */
export function incoming(frame: string) {
  const codeAt = (at, length) => (at === length - 1 ? "C" : "4") + (at === 0 ? "5" : "6");
  return frame
    .split(":")
    .map((byte, at, { length }) => `FF ${codeAt(at, length)} ${escaped(byte)} FE`)
    .join(" ");
}

/** The one write that has the adapter send a frame. */
export function outgoing(frame: string) {
  const bytes = frame
    .split(":")
    .map((byte, at, { length }) => `FF ${at === length - 1 ? "0C" : "0B"} ${escaped(byte)} FE`);
  return [`FF 0E ${frame[1] === "F" ? "01" : "00"} FE`, ...bytes].join(" ");
}

function framesIn(writes: string[], packet: RegExp) {
  return writes
    .map((write) => [...write.matchAll(packet)].map(([, byte]) => unescaped(byte)).join(":"))
    .filter(Boolean);
}

/** The CEC frames among the host's writes, and among the adapter's. */
export const sentFrames = (writes: string[]) => framesIn(writes, /FF 0[BC] (FD ..|..) FE/g);
export const heardFrames = (writes: string[]) => framesIn(writes, /FF [4C][56] (FD ..|..) FE/g);

export const memberAt = (rig: Rig, logical: number) => rig.unit.simulator.bus.members.get(logical);

/** Adds a unit to the simulated bus, and waits until it has been read. On address 1 it displaces the bridge. */
export function plugIn(rig: Rig, logical: number, place = "3.0.0.0") {
  const member = rig.unit.simulator.bus.add(logical, place);
  member.announce();
  rig.until(() => rig.isOnline && rig.device.state.get(`${member.role.prefix}_name`));
  rig.settle();
  return member;
}

/** The frames that the bridge sends during `work` and the `time` after it. */
export function framesDuring(rig: Rig, work: () => unknown, time = 100) {
  const from = rig.sent.length;
  work();
  rig.advance(time);
  return sentFrames(rig.sent.slice(from));
}

/** The frames with which the bridge answers these. */
export function hear(rig: Rig, ...frames: string[]) {
  return framesDuring(rig, () => rig.hear(...frames.map(incoming)));
}

export function set(rig: Rig, name: string, value?: unknown) {
  const result = rig.set(name, value);
  return { ...result, frames: sentFrames(result.wire) };
}

/** `arrange` changes the simulated bus before the bridge connects. */
export async function startBus(options: RigOptions = {}, arrange?: (bus, rig: Rig) => void) {
  const rig = await startRig(hdmiCec, { ...options, waitFor: "nothing" });
  arrange?.(rig.unit.simulator.bus, rig);
  rig.until(() => rig.isOnline);
  rig.settle(1200, 15_000);
  return rig;
}

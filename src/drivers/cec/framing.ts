import type { Driver } from "../../model/index.js";
import { describeRecord, recordReader } from "./adapters/kernel.js";
import { describePackets, PacketReader } from "./adapters/pulse-eight-packets.js";

/** What arrives is the adapter's wrapping of CEC: whole records from the kernel, or a Pulse-Eight's stream of packets. */
export const createReader: Driver["createReader"] = (link) => (link === "cec" ? recordReader : new PacketReader());

/** Only a Pulse-Eight's packet starts with 0xFF. */
export function describeFrame(frame: Buffer): string | undefined {
  return frame[0] === 0xff ? describePackets(frame) : describeRecord(frame);
}

import type { FrameReader } from "../../../model/index.js";
import { describeFrame, LONGEST_FRAME } from "../protocol/frames.js";

const START = 0xff;
const END = 0xfe;
const ESCAPE = 0xfd;
const ESCAPE_OFFSET = 3;
const END_OF_MESSAGE = 0x80;
const ACK_BIT = 0x40;
const CODE_BITS = 0x3f;
/** The longest is an OSD name, with every byte escaped. */
const LONGEST_PACKET = 40;

export const CODES = {
  ping: 0x01,
  timing_fault: 0x02,
  high_fault: 0x03,
  low_fault: 0x04,
  frame_start: 0x05,
  frame_data: 0x06,
  reception_failed: 0x07,
  accepted: 0x08,
  rejected: 0x09,
  ack_mask: 0x0a,
  transmit: 0x0b,
  transmit_last: 0x0c,
  signal_free_time: 0x0d,
  ack_polarity: 0x0e,
  sent: 0x10,
  line_problem: 0x11,
  not_acknowledged: 0x12,
  data_timeout: 0x13,
  line_timeout: 0x14,
  firmware_version: 0x15,
  controlled_mode: 0x18,
} as const;

const SPOILS_FRAME: readonly number[] = [CODES.timing_fault, CODES.high_fault, CODES.low_fault, CODES.reception_failed];

export interface Packet {
  readonly code: number;
  readonly isLast: boolean;
  readonly parameters: readonly number[];
}

export function packet(code: number, ...parameters: readonly number[]): Buffer {
  const escaped = [code, ...parameters].flatMap((byte) => (byte >= ESCAPE ? [ESCAPE, byte - ESCAPE_OFFSET] : [byte]));
  return Buffer.from([START, ...escaped, END]);
}

/** What the host writes to have a frame sent. */
export function transmitPackets(frame: Buffer): Buffer[] {
  const isBroadcast = (frame.readUInt8(0) & 0x0f) === 0x0f;
  const bytes = Array.from(frame, (byte, at) =>
    packet(at < frame.length - 1 ? CODES.transmit : CODES.transmit_last, byte),
  );
  return [packet(CODES.ack_polarity, Number(isBroadcast)), ...bytes];
}

/** What the adapter writes when it has heard a frame. */
export function receivedPackets(frame: Buffer): Buffer {
  const codeAt = (at: number): number =>
    (at === 0 ? CODES.frame_start : CODES.frame_data) | ACK_BIT | (at === frame.length - 1 ? END_OF_MESSAGE : 0);
  return Buffer.concat(Array.from(frame, (byte, at) => packet(codeAt(at), byte)));
}

/** The packets in what the reader has cut. */
export function packetsOf(bytes: Buffer): Packet[] {
  const packets: Packet[] = [];
  let content: number[] = [];
  for (const [at, byte] of bytes.entries()) {
    if (byte === START) content = [];
    else if (byte === END) {
      const [code = 0, ...parameters] = content;
      packets.push({ code: code & CODE_BITS, isLast: code >= END_OF_MESSAGE, parameters });
    } else if (byte !== ESCAPE) content.push(bytes[at - 1] === ESCAPE ? (byte + ESCAPE_OFFSET) & 0xff : byte);
  }
  return packets;
}

/** The CEC frame in what the reader has cut, if it is one. */
export function frameIn(bytes: Buffer): Buffer | undefined {
  const packets = packetsOf(bytes);
  return packets[0]?.code === CODES.frame_start
    ? Buffer.from(packets.flatMap(({ parameters }) => parameters))
    : undefined;
}

export function describePackets(bytes: Buffer): string | undefined {
  const frame = frameIn(bytes);
  if (frame) return describeFrame(frame);
  const code = packetsOf(bytes)[0]?.code;
  return Object.entries(CODES)
    .find(([, known]) => known === code)?.[0]
    .replaceAll("_", " ");
}

/** Cuts the stream into packets, but keeps those of one received CEC frame together. */
export class PacketReader implements FrameReader {
  private partial: number[] | undefined;
  private frame: Buffer[] = [];

  push(chunk: Buffer): Buffer[] {
    const cuts: Buffer[] = [];
    for (const byte of chunk) {
      // A damaged packet may have been one of the frame's bytes, and without it the rest would mean something else.
      if (byte === START ? this.partial : !this.partial || this.partial.length >= LONGEST_PACKET) this.reset();
      if (byte === START) this.partial = [];
      this.partial?.push(byte);
      if (byte !== END || !this.partial) continue;
      const cut = this.join(Buffer.from(this.partial));
      this.partial = undefined;
      if (cut) cuts.push(cut);
    }
    return cuts;
  }

  reset(): boolean {
    const wasBegun = this.partial !== undefined || this.frame.length > 0;
    this.partial = undefined;
    this.frame = [];
    return wasBegun;
  }

  private join(bytes: Buffer): Buffer | undefined {
    const [{ code, isLast, parameters }] = packetsOf(bytes) as [Packet];
    if (code !== CODES.frame_start && code !== CODES.frame_data) {
      if (SPOILS_FRAME.includes(code)) this.frame = [];
      return bytes;
    }
    const fits = code === CODES.frame_start || (this.frame.length > 0 && this.frame.length < LONGEST_FRAME);
    const frame = fits && parameters.length === 1 ? [...(code === CODES.frame_data ? this.frame : []), bytes] : [];
    this.frame = isLast ? [] : frame;
    return isLast && frame.length > 0 ? Buffer.concat(frame) : undefined;
  }
}

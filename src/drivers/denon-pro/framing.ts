import { type FrameReader, latin1 } from "../../model/index.js";

export const ACK = 0x06;
export const NACK = 0x15;
export const END = 0x0d;
export const START = 0x40;
const UNIT_ID = 0x30;

/** With "@0" and the CR. */
export const LONGEST_PACKET = 600;
export const LONGEST_BODY = LONGEST_PACKET - 3;

export function packet(body: string): Buffer {
  return latin1(`@0${body}\r`);
}

/** What stands between "@0" and the CR; undefined for ACK and NACK. */
export function bodyOf(frame: Buffer): string | undefined {
  return frame[0] === START && frame[1] === UNIT_ID ? frame.toString("latin1", 2, frame.length - 1) : undefined;
}

/** The DN-501C says BDBUSY, and the others BDERBUSY. */
export function isBusy(body: string | undefined): boolean {
  return body === "BDBUSY" || body === "BDERBUSY";
}

/** A login or a password change, also as one of the commands that a schedule or the repeater carries. */
export function holdsPassword(body: string): boolean {
  return /^((RP|PXSd\d\d(DW.{11}|DT.{10}))(.*:)?0)?(\?LI(AD|OP)|PD|Op)/s.test(body);
}

export function describeFrame(frame: Buffer): string | undefined {
  if (frame[0] === ACK) return "ACK";
  if (frame[0] === NACK) return "NACK";
  const body = bodyOf(frame);
  if (isBusy(body)) return "busy";
  return body?.startsWith("RP") ? "from the repeater port" : undefined;
}

/** Cuts a stream into bare ACKs, bare NACKs and packets. Text may hold "@", so only a control byte ends a packet. */
export function packetReader(): FrameReader {
  let pending: number[] = [];
  return {
    push(chunk: Buffer): Buffer[] {
      const frames: Buffer[] = [];
      for (const byte of chunk) {
        if (byte === ACK || byte === NACK) {
          frames.push(Buffer.of(byte));
          pending = [];
        } else if (byte === END) {
          if (pending.length > 2) frames.push(Buffer.from([...pending, byte]));
          pending = [];
        } else if (
          pending.length === 1 ? byte === UNIT_ID : pending.length > 1 && pending.length < LONGEST_PACKET - 1
        ) {
          pending.push(byte);
        } else pending = byte === START ? [byte] : [];
      }
      return frames;
    },
    reset: () => pending.splice(0).length > 0,
  };
}

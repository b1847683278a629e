import { quote } from "../../model/index.js";
import type { Message } from "./messages.js";
import type { Ciphers, Handshake } from "./noise.js";
import { ProxyFault, readVarint, unreadable, varint } from "./protobuf.js";

/** The most that the firmware itself takes in one frame. */
export const LONGEST_FRAME = 32_768;
/** A frame's first byte. */
const MARK = { plain: 0x00, encrypted: 0x01 } as const;
const NOISE_HEADER = 3;
/** An encrypted message starts with its id and its length. */
const INNER_HEADER = 4;
const KEY_ADVICE = "Copy it from api: encryption: in the ESPHome device's configuration";

function checkLength(length: number): void {
  if (length > LONGEST_FRAME) throw unreadable("a frame that is too long");
}

interface Frame {
  readonly end: number;
  /** Absent from the frames of a handshake. */
  readonly message?: Message | undefined;
}

/** Messages to bytes and back, for one connection. There is no finding the next frame after a bad one. */
export abstract class Framing {
  /** What to send once the connection is open. */
  abstract readonly greeting: Buffer;
  /** Messages can be sent. */
  abstract readonly isReady: boolean;
  private held: Buffer = Buffer.alloc(0);

  abstract encode(message: Message): Buffer;

  /** Throws `ProxyFault`, after the messages that came before the fault. */
  *decode(chunk: Buffer): Iterable<Message> {
    this.held = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    while (this.held.length > 0) {
      const frame = this.readFrame(this.held);
      if (!frame) return;
      this.held = this.held.subarray(frame.end);
      if (frame.message) yield frame.message;
    }
  }

  /** The frame that `bytes` starts with; undefined until it is whole. */
  protected abstract readFrame(bytes: Buffer): Frame | undefined;
}

export class PlainFraming extends Framing {
  readonly greeting = Buffer.alloc(0);
  readonly isReady = true;
  private hasRead = false;

  encode({ id, body }: Message): Buffer {
    return Buffer.concat([Buffer.from([MARK.plain, ...varint(body.length), ...varint(id)]), body]);
  }

  protected readFrame(bytes: Buffer): Frame | undefined {
    if (bytes[0] === MARK.encrypted && !this.hasRead)
      throw new ProxyFault(`needs an encryption key. ${KEY_ADVICE} to esphome_key, or to &key= in the address.`);
    if (bytes[0] !== MARK.plain) throw unreadable("bytes that are no frame");
    const length = readVarint(bytes, 1);
    if (!length) return undefined;
    checkLength(length.value);
    const id = readVarint(bytes, length.end);
    if (!id || bytes.length < id.end + length.value) return undefined;
    this.hasRead = true;
    const end = id.end + length.value;
    return { end, message: { id: id.value, body: bytes.subarray(id.end, end) } };
  }
}

function noiseFrame(body: Buffer): Buffer {
  return Buffer.concat([Buffer.of(MARK.encrypted, body.length >> 8, body.length & 0xff), body]);
}

export class NoiseFraming extends Framing {
  readonly greeting: Buffer;
  private hasRead = false;
  private ciphers: Ciphers | undefined;

  constructor(private readonly handshake: Handshake) {
    super();
    const offer = Buffer.concat([Buffer.of(0), handshake.offer]);
    this.greeting = Buffer.concat([noiseFrame(Buffer.alloc(0)), noiseFrame(offer)]);
  }

  get isReady(): boolean {
    return this.ciphers !== undefined;
  }

  encode({ id, body }: Message): Buffer {
    if (!this.ciphers) throw new Error("The handshake is not done.");
    const header = Buffer.alloc(INNER_HEADER);
    header.writeUInt16BE(id, 0);
    header.writeUInt16BE(body.length, 2);
    return noiseFrame(this.ciphers.sending.encrypt(Buffer.concat([header, body])));
  }

  protected readFrame(bytes: Buffer): Frame | undefined {
    if (bytes[0] === MARK.plain && !this.hasRead)
      throw new ProxyFault("has no encryption, but a key is given. Leave the key out, or set it in the device too.");
    if (bytes[0] !== MARK.encrypted) throw unreadable("bytes that are no frame");
    if (bytes.length < NOISE_HEADER) return undefined;
    const length = bytes.readUInt16BE(1);
    checkLength(length);
    const end = NOISE_HEADER + length;
    if (bytes.length < end) return undefined;
    const body = bytes.subarray(NOISE_HEADER, end);
    if (this.ciphers) return { end, message: this.decrypt(body, this.ciphers) };
    // The first frame only names the device.
    if (this.hasRead) this.ciphers = this.finishHandshake(body);
    this.hasRead = true;
    return { end };
  }

  private finishHandshake(body: Buffer): Ciphers {
    const [status, rest] = [body[0], body.subarray(1)];
    const ciphers = status === 0 ? this.handshake.finish(rest) : undefined;
    if (ciphers) return ciphers;
    if (status === 0) throw new ProxyFault("did not prove that it holds the key. Check that this is the right device.");
    const reason = rest.toString("latin1");
    if (reason === "Handshake MAC failure")
      throw new ProxyFault(`says that the encryption key is wrong. ${KEY_ADVICE}, or give none if that has none.`);
    throw new ProxyFault(`refused the encrypted handshake with ${quote(reason)}.`);
  }

  private decrypt(body: Buffer, { receiving }: Ciphers): Message {
    const plain = receiving.decrypt(body);
    if (!plain || plain.length < INNER_HEADER) throw new ProxyFault("sent a frame that cannot be decrypted.");
    // The frame's length counts, not the one inside it.
    return { id: plain.readUInt16BE(0), body: plain.subarray(INNER_HEADER) };
  }
}

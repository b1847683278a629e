import type { Writable } from "node:stream";

const PUBLISH = 0x30;
const RETAIN = 0x01;
/** The type byte, and up to four bytes of length. */
const LONGEST_HEADER = 5;
/** MQTT's limit of 256 MB for a packet, less room for a topic. */
const LARGEST_PAYLOAD = 2 ** 28 - 2 ** 17;

/** Text, or pieces that are too large to join. */
export type Content = string | readonly Buffer[];

/** An MQTT 3.1.1 PUBLISH packet at QoS 0. `following` bytes of its payload are still to come. */
export function publishPacket(topic: string, payload: string, retain: boolean, following = 0): Buffer {
  const topicLength = Buffer.byteLength(topic);
  const length = 2 + topicLength + Buffer.byteLength(payload);
  const packet = Buffer.allocUnsafe(LONGEST_HEADER + length);
  packet[0] = retain ? PUBLISH | RETAIN : PUBLISH;
  let at = 1;
  for (let rest = length + following; rest > 0; rest >>>= 7) packet[at++] = rest > 0x7f ? (rest & 0x7f) | 0x80 : rest;
  at = packet.writeUInt16BE(topicLength, at);
  at += packet.write(topic, at);
  at += packet.write(payload, at);
  return packet.subarray(0, at);
}

/**
 * Writes publications to the MQTT client's stream. The client's own `publish` makes five writes of
 * each and holds them all until the next tick, which was most of the cost of a report. Here the
 * first of a tick leaves at once, and the rest follow in one write.
 */
export class PacketWriter {
  /** Defined from a tick's first packet until its end. */
  private batch: Buffer[] | undefined;
  private batchedBytes = 0;

  constructor(
    private readonly stream: Pick<Writable, "write" | "writableLength" | "destroyed">,
    private readonly onWritten: () => void,
  ) {}

  get unsentBytes(): number {
    return this.batchedBytes + this.stream.writableLength;
  }

  /** Returns false if the payload is more than MQTT can carry. */
  publish(topic: string, payload: Content, retain: boolean): boolean {
    if (typeof payload === "string") this.write(publishPacket(topic, payload, retain));
    else {
      const length = payload.reduce((sum, piece) => sum + piece.length, 0);
      if (length > LARGEST_PAYLOAD) return false;
      this.flush();
      this.stream.write(publishPacket(topic, "", retain, length));
      for (const [at, piece] of payload.entries())
        this.stream.write(piece, at === payload.length - 1 ? this.onWritten : undefined);
    }
    return true;
  }

  write(packet: Buffer): void {
    if (this.batch) {
      this.batch.push(packet);
      this.batchedBytes += packet.length;
      return;
    }
    this.stream.write(packet, this.onWritten);
    this.batch = [];
    process.nextTick(this.flush);
  }

  readonly flush = (): void => {
    const { batch, batchedBytes } = this;
    this.batch = undefined;
    this.batchedBytes = 0;
    if (batch?.length && !this.stream.destroyed) this.stream.write(Buffer.concat(batch, batchedBytes), this.onWritten);
  };
}

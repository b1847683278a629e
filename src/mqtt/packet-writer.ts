import type { Writable } from "node:stream";

const PUBLISH = 0x30;
const RETAIN = 0x01;
/** The type byte, and up to four bytes of length. */
const LONGEST_HEADER = 5;

/** An MQTT 3.1.1 PUBLISH packet at QoS 0. */
export function publishPacket(topic: string, payload: string, retain: boolean): Buffer {
  const topicLength = Buffer.byteLength(topic);
  const length = 2 + topicLength + Buffer.byteLength(payload);
  const packet = Buffer.allocUnsafe(LONGEST_HEADER + length);
  packet[0] = retain ? PUBLISH | RETAIN : PUBLISH;
  let at = 1;
  for (let rest = length; rest > 0; rest >>>= 7) packet[at++] = rest > 0x7f ? (rest & 0x7f) | 0x80 : rest;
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

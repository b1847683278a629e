import type { Writable } from "node:stream";

const PUBLISH = 0x30;
const RETAIN = 0x01;
const CORRELATION_DATA = 0x09;

/** Text, or pieces that are too large to join. */
export type Content = string | readonly Buffer[];

export interface Publication {
  readonly topic: string;
  readonly payload: Content;
  readonly retain: boolean;
  /** MQTT 5's correlation data. */
  readonly correlation?: Buffer | undefined;
}

/** How many bytes MQTT's variable-length integer takes. */
function widthOf(number: number): number {
  return number < 2 ** 7 ? 1 : number < 2 ** 14 ? 2 : number < 2 ** 21 ? 3 : 4;
}

function writeLength(packet: Buffer, length: number, start: number): number {
  let [at, rest] = [start, length];
  for (; rest > 0x7f; rest >>>= 7) packet[at++] = (rest & 0x7f) | 0x80;
  packet[at] = rest;
  return at + 1;
}

export function sizeOfPieces(payload: Content): number {
  return typeof payload === "string" ? 0 : payload.reduce((sum, piece) => sum + piece.length, 0);
}

/** A PUBLISH packet at QoS 0. A payload in pieces is counted, but left to follow. */
export function publishPacket({ topic, payload, retain, correlation }: Publication, version: 4 | 5): Buffer {
  const text = typeof payload === "string" ? payload : "";
  const topicLength = Buffer.byteLength(topic);
  const properties = correlation ? 3 + correlation.length : 0;
  const here = 2 + topicLength + (version === 5 ? widthOf(properties) + properties : 0) + Buffer.byteLength(text);
  const length = here + sizeOfPieces(payload);
  const packet = Buffer.allocUnsafe(1 + widthOf(length) + here);
  packet[0] = retain ? PUBLISH | RETAIN : PUBLISH;
  let at = packet.writeUInt16BE(topicLength, writeLength(packet, length, 1));
  at += packet.write(topic, at);
  if (version === 5) {
    at = writeLength(packet, properties, at);
    if (correlation) {
      at = packet.writeUInt16BE(correlation.length, packet.writeUInt8(CORRELATION_DATA, at));
      at += correlation.copy(packet, at);
    }
  }
  packet.write(text, at);
  return packet;
}

/**
 * Writes publications to the MQTT client's stream. The client's own `publish` makes five writes of
 * each and holds them all until the next tick, which is most of the cost of a report. Here the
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
    this.gather();
  }

  /** Holds all that comes until the end of this tick, for one write. */
  gather(): void {
    if (this.batch) return;
    this.batch = [];
    process.nextTick(this.flush);
  }

  /** Writes without copying. */
  writePieces(pieces: readonly Buffer[]): void {
    this.flush();
    for (const [at, piece] of pieces.entries())
      this.stream.write(piece, at === pieces.length - 1 ? this.onWritten : undefined);
  }

  readonly flush = (): void => {
    const { batch, batchedBytes } = this;
    this.batch = undefined;
    this.batchedBytes = 0;
    if (batch?.length && !this.stream.destroyed) this.stream.write(Buffer.concat(batch, batchedBytes), this.onWritten);
  };
}

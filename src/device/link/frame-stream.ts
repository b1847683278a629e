import type { FrameReader, Timing } from "../../model/index.js";
import type { Link } from "../../transport/link.js";
import { EchoFilter } from "./echo.js";

const USUAL_FRAME_GAP = 500;
export const LONGEST_SAMPLE = 40;
const NOTHING: Buffer = Buffer.alloc(0);

export interface FrameStreamOwner {
  hear(frame: Buffer, now: number): void;
  /** A frame stalled and was dropped, so something that the unit said is lost. */
  lostFrame(): void;
  warn(message: string): void;
  guard(work: () => void): void;
}

/** One open link, as frames: less our own echo, and less the frames that stalled on the way. */
export class FrameStream {
  readonly openedAt = performance.now();
  /** The unit has sent a frame on this link. */
  hasCarriedFrames = false;
  /** The first bytes since the last write, unless that held a secret: to show where they answered nothing. */
  sample: Buffer | undefined = NOTHING;
  private writtenAt = this.openedAt;
  private dataAt = this.openedAt;
  private readonly frameGap: number;
  private readonly echo: EchoFilter;

  constructor(
    private readonly link: Link,
    private readonly reader: FrameReader,
    timing: Timing,
    private readonly owner: FrameStreamOwner,
  ) {
    this.frameGap = timing.frameGap ?? USUAL_FRAME_GAP;
    this.echo = new EchoFilter(this.frameGap, {
      release: (bytes) => owner.guard(() => this.read(bytes, performance.now())),
      recognised: () => owner.warn("The line echoes what is written to it. The echo is ignored."),
    });
  }

  get advice(): string | undefined {
    return this.link.advice?.();
  }

  /** Milliseconds since the last write, or since it was opened. */
  get unusedFor(): number {
    return performance.now() - this.writtenAt;
  }

  write(bytes: Buffer, isQuery: boolean, isSecret = false): void {
    this.sample = isSecret ? undefined : NOTHING;
    this.echo.wrote(bytes, isQuery);
    this.link.write(bytes);
    this.writtenAt = performance.now();
  }

  receive(chunk: Buffer): void {
    const now = performance.now();
    if (now - this.dataAt >= this.frameGap && this.reader.reset(true)) this.owner.lostFrame();
    this.dataAt = now;
    this.read(this.echo.filter(chunk, now), now);
  }

  close(last: Buffer | undefined): void {
    this.echo.close();
    this.link.close(last);
  }

  /** Closes, and discards what has not left yet. */
  abort(): void {
    this.link.abort?.();
    this.close(undefined);
  }

  private read(bytes: Buffer, now: number): void {
    if (bytes.length === 0) return;
    if (this.sample && this.sample.length < LONGEST_SAMPLE) {
      this.sample = this.sample.length === 0 ? bytes : Buffer.concat([this.sample, bytes]);
    }
    for (const frame of this.reader.push(bytes)) {
      this.hasCarriedFrames = true;
      this.owner.hear(frame, now);
    }
  }
}

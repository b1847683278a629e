import { FrameStream } from "../device/link/frame-stream.js";
import { type Job, RequestScheduler } from "../device/link/request-scheduler.js";
import { CONFIRMED, type Procedure } from "../model/index.js";
import type { Connector } from "../transport/link.js";
import type { Attempt } from "./attempts.js";
import { hurried } from "./patience.js";

/** A unit on a serial line may still be busy with the last protocol's bytes. */
const PAUSE_BEFORE_ASKING = 100;

export type Detection =
  | { readonly kind: "unreachable"; readonly reason: string }
  | {
      readonly kind: "asked";
      readonly models: readonly string[];
      /** What the unit gives for the options of a new device. */
      readonly options?: Readonly<Record<string, string>> | undefined;
      readonly heardBytes: number;
      readonly advice?: string;
      /** The other end closed the link. */
      readonly hungUp: boolean;
    };

/** Opens the link, runs one driver's read-only queries, and closes it. Silence takes about `patience` ms, if given. */
export function detect(
  { driver, link: port }: Pick<Attempt, "driver" | "link">,
  connector: Connector,
  patience = Number.POSITIVE_INFINITY,
): Promise<Detection> {
  return new Promise((resolve) => {
    let models: readonly string[] = [];
    let options: Readonly<Record<string, string>> | undefined;
    let heardBytes = 0;
    let hungUp = false;
    function* ask(): Procedure {
      // On TCP the unit may speak first.
      if (connector.kind !== "tcp") yield { wait: PAUSE_BEFORE_ASKING };
      const own = driver.detect?.bind(driver);
      if (own) models = yield* hurried(() => own(port), patience, driver.timing.timeout);
      if (models.length > 0 && driver.askOptions) options = yield* driver.askOptions(port);
      return CONFIRMED;
    }
    const finish = (): void => {
      frames?.close(undefined);
      resolve({ kind: "asked", models, options, heardBytes, hungUp, advice: link.advice?.() });
    };
    const jobs: Job[] = [{ purpose: "detect", procedure: ask(), repeatable: false, onlyAsks: true, finish }];
    const guard = (work: () => void): void => {
      work();
      scheduler.pump();
    };
    const reader = driver.createReader(port);
    let frames: FrameStream | undefined;
    const scheduler = new RequestScheduler(driver.timing, connector.byteTime, {
      nextJob: () => jobs.shift(),
      hasJobs: () => jobs.length > 0,
      write: (bytes, { isQuery }) => frames?.write(bytes, isQuery),
      timedOut: () => reader.reset(),
      guard,
    });
    const link = connector.open({
      onOpen: () =>
        guard(() => {
          const ignore = (): void => undefined;
          const hear = (frame: Buffer): void => void scheduler.hear(frame, new Map());
          frames = new FrameStream(link, reader, driver.timing, { hear, lostFrame: ignore, warn: ignore, guard });
        }),
      onData: (chunk) =>
        guard(() => {
          heardBytes += chunk.length;
          frames?.receive(chunk);
        }),
      onClose(reason): void {
        hungUp = true;
        if (frames) scheduler.close(reason);
        else resolve({ kind: "unreachable", reason });
      },
    });
  });
}

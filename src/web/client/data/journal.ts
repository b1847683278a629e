import type { Line as CapturedLine } from "../../../doctor/capture.js";
import { formatValue } from "../../../model/value.js";
import { Cell } from "./cell.js";
import { follow } from "./stream.js";

const MOST_LINES = 5000;
const REDRAW_SPACING = 80;

export interface Line extends CapturedLine {
  readonly serial: number;
}

/** "21:07:45.120", in local time. */
export function timeOf({ time }: Line): string {
  const date = new Date(time);
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, "0")}`;
}

/** The newest frames of one device. They come with passwords masked. */
export class Journal {
  readonly lines = new Cell<readonly Line[]>([]);
  private fresh: Line[] = [];
  private count = 0;
  /** The daemon's clock less the browser's, so that notes fall in with frames. */
  private skew = 0;
  private timer: number | undefined;

  /** Records until the returned function is called. */
  record(device: string): () => void {
    let isLost = false;
    const note = (meaning: string): void =>
      this.add({ time: Date.now() + this.skew, direction: "note", bytes: "", meaning });
    return follow(
      `api/devices/${device}/frames`,
      {
        frame: ({ time, direction, bytes, meaning }) => {
          this.skew = time - Date.now();
          this.add({ time, direction, bytes, meaning });
        },
        availability: (news) => {
          isLost = false;
          note(news.online ? "Online." : `Offline. ${news.reason}`);
        },
        result: (result) =>
          "error" in result && note(`${result.property ?? "A command"} ${result.status}: ${result.error}`),
        event: ({ event }) => note(`Event ${formatValue(event)}`),
      },
      ({ reason }) => {
        if (!isLost) note(`The monitor was cut off, so frames are missing here. ${reason ?? ""}`);
        isLost = true;
      },
    );
  }

  clear(): void {
    this.fresh = [];
    this.lines.set([]);
  }

  private add(line: Omit<Line, "serial">): void {
    this.fresh.push({ ...line, serial: this.count++ });
    this.timer ??= window.setTimeout(() => {
      this.timer = undefined;
      this.lines.set(this.lines.value.concat(this.fresh.splice(0)).slice(-MOST_LINES));
    }, REDRAW_SPACING);
  }
}

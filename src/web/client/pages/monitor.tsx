import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { captureText, fileNameFor } from "../../../doctor/capture.js";
import { Mask } from "../../../doctor/mask.js";
import { useCell } from "../data/cell.js";
import { download } from "../data/download.js";
import { Journal, type Line, timeOf } from "../data/journal.js";
import { bridge, type Device, valueCell } from "../data/rack.js";
import { briefBytes, briefMeaning } from "../data/wording.js";
import { Icon, IconButton } from "../parts/icon.js";

const MOST_LINES_DRAWN = 300;
const DIRECTIONS = { out: "To the unit", in: "From the unit", note: "Note" };

function save(device: Device, lines: readonly Line[]): void {
  const { id, model, connection, properties } = device;
  const state = Object.fromEntries(properties.map(({ name }) => [name, valueCell(id, name).value]));
  const origin = { version: bridge.value?.version ?? "", model, connection };
  download(fileNameFor("monitor", model), captureText(origin, [], new Mask({ ...device, state }).lines(lines)));
}

function Frame({ line }: { line: Line }): JSX.Element {
  const { direction, bytes, meaning } = line;
  // The same element each time, which Preact then has no need to compare.
  return useMemo(
    () => (
      <li class={direction}>
        <time>{timeOf(line)}</time>
        <span role="img" aria-label={DIRECTIONS[direction]} title={DIRECTIONS[direction]}>
          <Icon name={direction === "note" ? "info" : direction} />
        </span>
        <div>
          {bytes && <code>{briefBytes(bytes)}</code>}
          <span title={meaning}>{direction === "note" ? meaning : briefMeaning(meaning)}</span>
        </div>
      </li>
    ),
    [line],
  );
}

/** Each frame on one device's wire. It goes on recording while it is paused. */
export function Monitor({ device, onClose }: { device: Device; onClose: () => void }): JSX.Element {
  const journal = useMemo(() => new Journal(), []);
  const recorded = useCell(journal.lines);
  const [frozen, freeze] = useState<readonly Line[]>();
  const [filter, setFilter] = useState("");
  const scroller = useRef<HTMLElement>(null);
  const isAtEnd = useRef(true);
  useEffect(() => journal.record(device.id), [journal, device.id]);

  const wanted = filter.trim().toLowerCase();
  const lines = (frozen ?? recorded).filter((line) => `${line.bytes} ${line.meaning}`.toLowerCase().includes(wanted));
  const frameCount = recorded.filter(({ direction }) => direction !== "note").length;
  useLayoutEffect(() => {
    if (isAtEnd.current) scroller.current?.scrollTo(0, scroller.current.scrollHeight);
  });
  const onScroll = ({ scrollHeight, scrollTop, clientHeight }: HTMLElement): void => {
    isAtEnd.current = scrollHeight - scrollTop - clientHeight < 40;
  };
  const clear = (): void => {
    journal.clear();
    freeze(undefined);
  };
  return (
    <aside class="monitor" aria-label="Wire monitor">
      <header>
        <h2>Wire monitor</h2>
        <span class="caption">
          {frameCount} {frameCount === 1 ? "frame" : "frames"}
          {frozen && ", paused"}
        </span>
        <IconButton
          icon={frozen ? "play" : "pause"}
          label={frozen ? "Resume the monitor" : "Pause the monitor"}
          onClick={() => freeze(frozen ? undefined : recorded)}
        />
        <IconButton icon="trash" label="Clear" onClick={clear} />
        <IconButton icon="save" label="Save for a bug report" onClick={() => save(device, recorded)} />
        <IconButton icon="close" label="Close the monitor" onClick={onClose} />
      </header>
      <label class="search">
        <Icon name="search" />
        <input
          type="search"
          aria-label="Filter frames"
          placeholder="Filter by bytes or meaning"
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
      </label>
      <section
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
        tabIndex={0}
        class="frames"
        aria-label="Frames"
        ref={scroller}
        onScroll={({ currentTarget }) => onScroll(currentTarget)}
      >
        {lines.length > MOST_LINES_DRAWN && (
          <p>Filter or save to see {lines.length - MOST_LINES_DRAWN} earlier lines.</p>
        )}
        <ol>
          {lines.slice(-MOST_LINES_DRAWN).map((line) => (
            <Frame key={line.serial} line={line} />
          ))}
        </ol>
        {frameCount === 0 && <p>Nothing has crossed the wire yet. Use a control, and its bytes appear here.</p>}
      </section>
    </aside>
  );
}

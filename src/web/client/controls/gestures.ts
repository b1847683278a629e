// A finger that comes down on a control may only mean to scroll, so nothing here acts on a touch's start.

/** Pixels that a finger may wander before it has a direction. */
const SLOP = 8;
/** A tap's click follows the lift within this many milliseconds. */
const CLICK_TIME = 400;
const HOLD_DELAY = 450;
const REPEAT_SPACING = 180;

/** Follows one press until the pointer lifts, the browser takes it for a scroll, or the page hides. */
function followPress({ pointerId }: PointerEvent, onMove: (move: PointerEvent) => void): AbortController {
  const press = new AbortController();
  const { signal } = press;
  const end = (): void => press.abort();
  // The pointer may be let go anywhere.
  addEventListener("pointermove", (move) => move.pointerId === pointerId && onMove(move), { signal });
  for (const type of ["pointerup", "pointercancel", "blur", "pagehide"]) addEventListener(type, end, { signal });
  document.addEventListener("visibilitychange", end, { signal });
  return press;
}

export interface Slide {
  /** A mouse is here, or a finger has tapped here. */
  onPoint(x: number): void;
  /** A finger has been dragged this far to the right. */
  onShift(distance: number): void;
  onEnd(): void;
}

export function followSlide(down: PointerEvent, { onPoint, onShift, onEnd }: Slide): void {
  if (down.pointerType === "mouse") {
    followPress(down, ({ clientX }) => onPoint(clientX)).signal.addEventListener("abort", onEnd);
    onPoint(down.clientX);
    return;
  }
  const track = down.currentTarget;
  let course: "undecided" | "sideways" | "scrolling" = "undecided";
  const press = followPress(down, ({ clientX, clientY }) => {
    const [across, along] = [clientX - down.clientX, clientY - down.clientY];
    if (course === "undecided" && Math.hypot(across, along) > SLOP)
      course = Math.abs(across) > 2 * Math.abs(along) ? "sideways" : "scrolling";
    if (course === "sideways") onShift(across);
  });
  press.signal.addEventListener("abort", () => {
    // Only the browser can tell a tap from a touch that stops a scroll, and it does so by the click.
    if (course === "undecided")
      track?.addEventListener("click", () => onPoint(down.clientX), {
        once: true,
        signal: AbortSignal.timeout(CLICK_TIME),
      });
    onEnd();
  });
}

/**
 * Calls `send` again and again while a key is held, each time only once the last has its result, so that nothing is
 * left to be sent when the finger lifts. Aborting what this returns stops it.
 */
export function followHold(down: PointerEvent, send: () => Promise<boolean>): AbortController {
  let hasBegun = false;
  const press = followPress(down, ({ clientX, clientY }) => {
    // A thumb rolls a little while it holds a key.
    if (Math.hypot(clientX - down.clientX, clientY - down.clientY) > (hasBegun ? 4 * SLOP : SLOP)) press.abort();
  });
  const sleep = (time: number): Promise<void> => new Promise((resume) => setTimeout(resume, time));
  const run = async (): Promise<void> => {
    await sleep(HOLD_DELAY);
    while (!press.signal.aborted) {
      hasBegun = true;
      const [isDone] = await Promise.all([send(), sleep(REPEAT_SPACING)]);
      if (!isDone) press.abort();
    }
  };
  void run();
  return press;
}

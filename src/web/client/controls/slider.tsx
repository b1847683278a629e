import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { gripOn, isLoudness, scaleOf } from "../data/scale.js";
import { shownValue, UNKNOWN } from "../data/wording.js";
import { followSlide } from "./gestures.js";
import { type ControlProps, useControl } from "./use-control.js";

/** A unit's report can trail its acknowledgement by this many milliseconds. */
const REPORT_TIME = 800;

/** Sets the value for each position of one press of a hand or a key, and returns it. */
type Follower = (position: number) => number;

/** The number that the unit said. Typing over it and pressing Enter sets another. */
export function Readout({ property }: ControlProps): JSX.Element {
  const { value, isDisabled, label, set } = useControl(property);
  const [typed, setTyped] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  // Further digits must replace the number, not join it.
  useLayoutEffect(() => {
    if (typed === undefined && document.activeElement === input.current) input.current?.select();
  }, [typed, value]);
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === "Enter" && typed !== undefined) set(typed);
    if (key === "Enter" || key === "Escape") setTyped(undefined);
  };
  return (
    <label class="readout">
      <input
        ref={input}
        aria-label={`${label}, as a number`}
        enterkeyhint="send"
        autocomplete="off"
        placeholder={UNKNOWN}
        disabled={isDisabled}
        value={typed ?? String(value ?? "")}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => setTyped(undefined)}
      />
      {property.unit && <span>{property.unit}</span>}
    </label>
  );
}

/** The thumb stays with the hand until the unit has answered, and then shows what the unit said. */
export function Slider({ property }: ControlProps): JSX.Element {
  const { value, activity, isDisabled, label, set } = useControl(property);
  const [wish, setWish] = useState<number>();
  const [isHeld, setHeld] = useState(false);
  const keyGrip = useRef<Follower>(undefined);
  const input = useRef<HTMLInputElement>(null);
  const scale = useMemo(() => scaleOf(property), [property]);

  useEffect(() => {
    if (wish === undefined || isHeld || activity.kind === "waiting") return undefined;
    const timer = setTimeout(() => setWish(undefined), activity.kind === "refused" || value === wish ? 0 : REPORT_TIME);
    return () => clearTimeout(timer);
  }, [wish, isHeld, activity, value]);

  const { min = 0, max = 1, limit = max } = property;
  const isCentred = min < 0 && Math.abs(min + max) <= 1;
  const origin = isCentred ? 0 : min;
  const known = wish ?? (typeof value === "number" ? value : undefined);
  const at = known ?? origin;
  const share = (point: number): number =>
    Math.min(1, Math.max(0, (scale.positionOf(point) - scale.min) / (scale.max - scale.min)));

  const follower = (grip?: (hand: number) => number): Follower => {
    let last = known;
    return (position) => {
      const next = scale.valueAt(grip?.(position) ?? position, last ?? origin);
      if (next !== last) {
        setWish(next);
        set(next, true);
      }
      last = next;
      return next;
    };
  };
  const takeGrip = (): Follower => follower(isLoudness(property) ? gripOn(property, at) : undefined);
  const onInput = (range: HTMLInputElement): void => {
    const position = range.valueAsNumber;
    range.value = String(scale.positionOf((keyGrip.current ?? follower())(position)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // Someone who only means to reach the end of the page must not get a louder volume.
    if (event.key === "End" && isLoudness(property)) event.preventDefault();
    keyGrip.current = takeGrip();
  };
  const letGo = (): void => {
    keyGrip.current = undefined;
  };
  const onPointerDown = (down: PointerEvent & { currentTarget: HTMLElement }): void => {
    if (input.current?.matches(":disabled") || !down.isPrimary || down.button !== 0) return;
    const { left, width } = down.currentTarget.getBoundingClientRect();
    const thumb = Number.parseFloat(getComputedStyle(down.currentTarget).getPropertyValue("--thumb"));
    const perPixel = (scale.max - scale.min) / (width - thumb);
    const moveTo = takeGrip();
    if (down.pointerType === "mouse") {
      down.preventDefault();
      input.current?.focus({ preventScroll: true });
    }
    setHeld(true);
    followSlide(down, {
      onPoint: (x) => moveTo(scale.min + (x - left - thumb / 2) * perPixel),
      onShift: (distance) => moveTo(scale.positionOf(at) + distance * perPixel),
      onEnd: () => setHeld(false),
    });
  };
  const style = { "--from": share(Math.min(origin, at)), "--to": share(Math.max(origin, at)), "--limit": share(limit) };
  const kinds = ["slider", known === undefined && "unknown", limit < max && "limited", isCentred && "centred"];
  return (
    <div
      class={kinds.filter(Boolean).join(" ")}
      style={style}
      title={limit < max ? `Limited to ${limit}` : undefined}
      onPointerDown={onPointerDown}
    >
      <input
        ref={input}
        type="range"
        aria-label={label}
        aria-valuetext={known === undefined ? "unknown" : shownValue(property, known)}
        min={scale.min}
        max={scale.max}
        step={scale.step}
        value={scale.positionOf(at)}
        disabled={isDisabled}
        onInput={({ currentTarget }) => onInput(currentTarget)}
        onKeyUp={letGo}
        onBlur={letGo}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { gripOn, isLoudness, scaleOf } from "../data/scale.js";
import { shownValue, UNKNOWN } from "../data/wording.js";
import { type ControlProps, useControl } from "./use-control.js";

/** A unit's report can trail its acknowledgement by this many milliseconds. */
const REPORT_TIME = 800;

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
  const grip = useRef<(hand: number) => number>(undefined);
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

  const onInput = (input: HTMLInputElement): void => {
    const next = scale.valueAt(grip.current?.(input.valueAsNumber) ?? input.valueAsNumber, at);
    input.value = String(scale.positionOf(next));
    if (next === known) return;
    setWish(next);
    set(next, true);
  };
  const takeGrip = (): void => {
    grip.current = isLoudness(property) ? gripOn(property, at) : undefined;
  };
  const letGo = (): void => {
    if (!isHeld) grip.current = undefined;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // Someone who only means to reach the end of the page must not get a louder volume.
    if (event.key === "End" && isLoudness(property)) event.preventDefault();
    // Another key, pressed during a drag, must not loosen the hand's grip.
    if (!isHeld) takeGrip();
  };
  const hold = (): void => {
    takeGrip();
    const held = new AbortController();
    const release = (): void => {
      held.abort();
      setHeld(false);
    };
    // The pointer may be let go anywhere.
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, { signal: held.signal });
    setHeld(true);
  };
  const style = { "--from": share(Math.min(origin, at)), "--to": share(Math.max(origin, at)), "--limit": share(limit) };
  const kinds = ["slider", known === undefined && "unknown", limit < max && "limited", isCentred && "centred"];
  return (
    <div class={kinds.filter(Boolean).join(" ")} style={style} title={limit < max ? `Limited to ${limit}` : undefined}>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={known === undefined ? "unknown" : shownValue(property, known)}
        min={scale.min}
        max={scale.max}
        step={scale.step}
        value={scale.positionOf(at)}
        disabled={isDisabled}
        onInput={({ currentTarget }) => onInput(currentTarget)}
        onPointerDown={hold}
        onClick={letGo}
        onKeyUp={letGo}
        onBlur={letGo}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { followHold } from "./gestures.js";

interface HeldButtonProps {
  label: string;
  /** Resolves with whether it may be sent again. */
  send(): Promise<boolean>;
  class?: string;
  "data-key"?: string;
  disabled?: boolean;
  children: ComponentChildren;
}

/** A button that sends once for a tap, and repeats while it is held. */
export function HeldButton({ label, send, ...rest }: HeldButtonProps): JSX.Element {
  const press = useRef<AbortController>(undefined);
  const hasRepeated = useRef(false);
  const unanswered = useRef(0);
  useEffect(() => () => press.current?.abort(), []);
  const sendOne = (): Promise<boolean> => {
    unanswered.current++;
    return send().finally(() => unanswered.current--);
  };
  const onPointerDown = (down: PointerEvent & { currentTarget: HTMLElement }): void => {
    press.current?.abort();
    hasRepeated.current = false;
    if (down.button !== 0 || down.currentTarget.matches(":disabled")) return;
    press.current = followHold(down, () => {
      hasRepeated.current = true;
      return sendOne();
    });
  };
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      onPointerDown={onPointerDown}
      // A keyboard's click has no count.
      onClick={({ detail }) => (detail > 0 && hasRepeated.current) || sendOne()}
      onKeyDown={(event) => event.key === "Enter" && event.repeat && unanswered.current > 0 && event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
      {...rest}
    />
  );
}

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Cell, useCell } from "../data/cell.js";

interface Question {
  readonly title: string;
  readonly text: string;
  readonly value: string | undefined;
  /** On the button, where that is not "Send". */
  readonly verb?: string;
  proceed(): void;
}

export const question = new Cell<Question | undefined>(undefined);

/** Asks the pending question. Cancel comes first, so that it has the focus. */
export function Confirmation(): JSX.Element {
  const asked = useCell(question);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    if (asked) dialog.current?.showModal();
  }, [asked]);
  const answer = (isYes: boolean): void => {
    dialog.current?.close();
    if (isYes) asked?.proceed();
  };
  return (
    <dialog ref={dialog} class="card confirmation" aria-labelledby="question">
      <h2 id="question">{asked?.title}</h2>
      <p>{asked?.text}</p>
      {asked?.value && <pre>{asked.value}</pre>}
      <div class="buttons">
        <button type="button" class="button" onClick={() => answer(false)}>
          Cancel
        </button>
        <button type="button" class="button danger" onClick={() => answer(true)}>
          {asked?.verb ?? "Send"}
        </button>
      </div>
    </dialog>
  );
}

import { useEffect, useRef, useState } from "preact/hooks";
import type { Paste } from "../../../config/editing/refusal.js";
import { authorization } from "../data/token.js";

/** The daemon's reason, and what to change by hand where it could not write. */
export class Refused extends Error {
  constructor(
    message: string,
    readonly paste: readonly Paste[] = [],
  ) {
    super(message);
  }
}

/** A GET, or with a body a POST. Throws `Refused`. */
export async function ask<T>(path: string, body?: object, signal?: AbortSignal): Promise<T> {
  const response = await fetch(`api/${path}`, {
    headers: { "Content-Type": "application/json", ...authorization() },
    ...(body && { method: "POST", body: JSON.stringify(body) }),
    ...(signal && { signal }),
  }).catch(() => {
    throw new Refused("The daemon did not answer.");
  });
  const answer = await response.json().catch(() => undefined);
  if (response.ok && answer !== undefined) return answer;
  throw new Refused(answer?.error ?? `The server answered with status ${response.status}.`, answer?.paste);
}

export interface Task {
  readonly isBusy: boolean;
  readonly refusal: Refused | undefined;
  /** Does nothing while it is busy, so that a double click counts once. */
  run(work: () => Promise<unknown>): void;
}

export function useTask(): Task {
  const [state, setState] = useState<Omit<Task, "run">>({ isBusy: false, refusal: undefined });
  const isRunning = useRef(false);
  const end = (refusal: Refused | undefined): void => {
    isRunning.current = false;
    setState({ isBusy: false, refusal });
  };
  const run: Task["run"] = (work) => {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true, refusal: undefined });
    work().then(
      () => end(undefined),
      (error: Error) => end(error instanceof Refused ? error : new Refused(error.message)),
    );
  };
  return { ...state, run };
}

export interface Fetched<T> extends Task {
  readonly value: T | undefined;
  again(): void;
}

export function useFetched<T>(path: string): Fetched<T> {
  const [value, setValue] = useState<T>();
  const task = useTask();
  const again = (): void => task.run(async () => setValue(await ask<T>(path)));
  useEffect(again, [path]);
  return { ...task, value, again };
}

import { HEARTBEAT, type StreamEvents } from "../../api.js";
import { authorization } from "./token.js";

const RETRY_DELAY = 1500;
/** A phone that has just woken may send its request before its network is back. */
const LONGEST_OPENING = 5000;
const LONGEST_SILENCE = 2.5 * HEARTBEAT;

export type Handlers = { readonly [Name in keyof StreamEvents]?: (data: StreamEvents[Name]) => void };

export interface Loss {
  readonly needsToken: boolean;
  /** The server's words, if it answered at all. */
  readonly reason?: string;
}

/** The sentence in an error's body. A proxy's error has none. */
export async function errorOf(response: Response): Promise<string> {
  const body: { error?: string } | undefined = await response.json().catch(() => undefined);
  return body?.error ?? `The server answered with status ${response.status}.`;
}

function dispatch(block: string, handlers: Handlers): void {
  const [, name, data] = /^event: (\w+)\ndata: (.*)$/s.exec(block) ?? [];
  if (name && data) handlers[name as keyof StreamEvents]?.(JSON.parse(data));
}

/** Reads one response's events to its end. With a body the request is a POST. */
export async function listen(path: string, handlers: Handlers, attempt: AbortController, body?: object): Promise<Loss> {
  const giveUpSoon = (time = LONGEST_SILENCE): number => window.setTimeout(() => attempt.abort(), time);
  let watchdog = giveUpSoon(body ? LONGEST_SILENCE : LONGEST_OPENING);
  try {
    const response = await fetch(path, {
      ...(body && { method: "POST", body: JSON.stringify(body) }),
      headers: { "Content-Type": "application/json", ...authorization() },
      signal: attempt.signal,
    });
    if (!response.ok || !response.body) return { needsToken: response.status === 401, reason: await errorOf(response) };
    clearTimeout(watchdog);
    watchdog = giveUpSoon();
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = giveUpSoon();
      const blocks = (rest + chunk.value).split("\n\n");
      rest = blocks.pop() ?? "";
      for (const block of blocks) dispatch(block, handlers);
    }
    return { needsToken: false };
  } catch {
    return { needsToken: false };
  } finally {
    clearTimeout(watchdog);
    attempt.abort();
  }
}

/** Follows server-sent events until the returned function is called. EventSource cannot send the token in a header. */
export function follow(path: string, handlers: Handlers, lost: (loss: Loss) => void): () => void {
  let attempt: AbortController;
  let retry: number | undefined;
  let isWanted = true;
  const open = async (): Promise<void> => {
    attempt = new AbortController();
    const loss = await listen(path, handlers, attempt);
    if (!isWanted) return;
    lost(loss);
    if (!loss.needsToken) retry = window.setTimeout(open, RETRY_DELAY);
  };
  void open();
  return () => {
    isWanted = false;
    clearTimeout(retry);
    attempt.abort();
  };
}

import type { Result } from "../../../device/commands/result.js";
import type { Json } from "../../../model/value.js";
import type { StreamEvents } from "../../api.js";
import { cellsByProperty } from "./cell.js";
import { errorOf } from "./stream.js";
import { authorization } from "./token.js";

const LONGEST_HANDOVER = 4000;
/** A browser has only six connections to a host, so a result that takes longer is left to the event stream. */
const LONGEST_HELD_CONNECTION = 1500;
/** Seconds, on top of the daemon's own longest wait. */
const MARGIN = 10;
const DRAG_SPACING = 60;
const DONE_TIME = 1000;
const UNREACHABLE = "The daemon did not answer, so this may not have been sent.";
const GONE = "The daemon went away before the unit answered.";
const NO_RESULT = "The daemon has given no result, so this may not have happened.";

/** Marks this page's results among those of other browsers and of MQTT. */
const SENDER_ID = `console-${Math.random().toString(36).slice(2, 8)}`;

/** What became of the newest command for a property. */
export type Activity =
  { readonly kind: "idle" | "waiting" | "done" } | { readonly kind: "refused"; readonly error: string };

export const activityCell = cellsByProperty<Activity>({ kind: "idle" });

interface Order {
  readonly verb: "set" | "get";
  readonly device: string;
  readonly property: string;
  readonly value: Json;
  /** The device's `longest_wait`, in seconds. */
  readonly longestWait: number;
  /** A point on a slider's way, which a newer one replaces. */
  readonly isDragged?: boolean;
}

type Letter = Order & { readonly id: string; conclude(activity: Activity): void };

let waiting: Letter[] = [];
let isPosting = false;
let count = 0;
/** The commands that the daemon has taken, and not yet answered, by their ids. */
const unanswered = new Map<string, Letter>();

function activityOf(result: Result | undefined): Activity {
  return result && "error" in result ? { kind: "refused", error: result.error } : { kind: "done" };
}

/** Resolves once the daemon has the order; its result comes later. */
async function post(letter: Letter): Promise<void> {
  const { id, verb, device, property, value, conclude } = letter;
  const connection = new AbortController();
  const hangUpAfter = (time: number): number => window.setTimeout(() => connection.abort(), time);
  const handover = hangUpAfter(LONGEST_HANDOVER);
  if (verb === "set") unanswered.set(id, letter);
  const response = await fetch(`api/devices/${device}/${verb}`, {
    method: "POST",
    headers: { "Content-Type": "application/json", ...authorization() },
    body: JSON.stringify({ [property]: value, id }),
    signal: connection.signal,
  }).finally(() => clearTimeout(handover));
  if (!response.ok) return conclude({ kind: "refused", error: await errorOf(response) });
  if (verb === "get") return conclude({ kind: "done" });
  hangUpAfter(LONGEST_HELD_CONNECTION);
  response.json().then(
    ([result]: Result[]) => conclude(activityOf(result)),
    () => connection.signal.aborted || conclude({ kind: "refused", error: GONE }),
  );
}

/** One request at a time, since two could arrive in the wrong order and leave a volume at the older value. */
async function postInTurn(): Promise<void> {
  isPosting = true;
  for (let order = waiting.shift(); order; order = waiting.shift()) {
    try {
      await post(order);
      if (order.isDragged) await new Promise((resume) => setTimeout(resume, DRAG_SPACING));
    } catch {
      // Nothing is kept for later: by then it would come as a surprise.
      for (const lost of [order, ...waiting.splice(0)]) lost.conclude({ kind: "refused", error: UNREACHABLE });
    }
  }
  isPosting = false;
}

/** Resolves with what became of it. */
export function submit(order: Order): Promise<Activity> {
  const cell = activityCell(order.device, order.property);
  const mine: Activity = { kind: "waiting" };
  const id = `${SENDER_ID}-${++count}`;
  cell.set(mine);
  return new Promise((resolve) => {
    const deadline = setTimeout(
      () => conclude({ kind: "refused", error: NO_RESULT }),
      (order.longestWait + MARGIN) * 1000,
    );
    const conclude = (activity: Activity): void => {
      clearTimeout(deadline);
      unanswered.delete(id);
      resolve(activity);
      if (cell.value !== mine) return;
      cell.set(activity);
      if (activity.kind === "done") setTimeout(() => cell.value === activity && cell.set({ kind: "idle" }), DONE_TIME);
    };
    const isReplaced = (old: Letter): boolean =>
      !!old.isDragged && old.device === order.device && old.property === order.property;
    for (const old of waiting.filter(isReplaced)) old.conclude({ kind: "idle" });
    waiting = [...waiting.filter((old) => !isReplaced(old)), { ...order, id, conclude }];
    if (!isPosting) void postInTurn();
  });
}

/** A slow command's result, and that of a query that goes wrong, come on the event stream alone. */
export function noteResult(result: StreamEvents["result"]): void {
  const id = String(result.id);
  unanswered.get(id)?.conclude(activityOf(result));
  if (id.startsWith(`${SENDER_ID}-`) && result.request === "get" && result.property !== null)
    activityCell(result.device, result.property).set(activityOf(result));
}

/** The stream has a gap, in which results may be lost. The state that follows it tells what became of the commands. */
export function stopAwaiting(isDaemonLost: boolean): void {
  for (const { conclude } of unanswered.values())
    conclude(isDaemonLost ? { kind: "refused", error: GONE } : { kind: "idle" });
}

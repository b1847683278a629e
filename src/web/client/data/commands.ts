import type { Result } from "../../../device/commands/result.js";
import type { Json } from "../../../model/value.js";
import type { StreamEvents } from "../../api.js";
import { cellsByProperty } from "./cell.js";
import { errorOf } from "./stream.js";
import { authorization } from "./token.js";

const LONGEST_HANDOVER = 4000;
const DRAG_SPACING = 60;
const DONE_TIME = 1000;
const UNREACHABLE = "The daemon did not answer, so this may not have been sent.";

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
  /** A point on a slider's way, which a newer one replaces. */
  readonly isDragged?: boolean;
}

type Letter = Order & { conclude(activity: Activity): void };

let waiting: Letter[] = [];
let isPosting = false;

function activityOf(result: Result | undefined): Activity {
  return result && "error" in result ? { kind: "refused", error: result.error } : { kind: "done" };
}

/** Resolves once the daemon has the order; its result comes later. */
async function post({ verb, device, property, value, conclude }: Letter): Promise<void> {
  const handover = new AbortController();
  const timer = setTimeout(() => handover.abort(), LONGEST_HANDOVER);
  const response = await fetch(`api/devices/${device}/${verb}`, {
    method: "POST",
    headers: { "Content-Type": "application/json", ...authorization() },
    body: JSON.stringify({ [property]: value, id: SENDER_ID }),
    signal: handover.signal,
  }).finally(() => clearTimeout(timer));
  if (!response.ok) return conclude({ kind: "refused", error: await errorOf(response) });
  if (verb === "get") return conclude({ kind: "done" });
  response.json().then(
    ([result]: Result[]) => conclude(activityOf(result)),
    () => conclude({ kind: "refused", error: "The daemon went away before the unit answered." }),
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

export function submit(order: Order): void {
  const cell = activityCell(order.device, order.property);
  const mine: Activity = { kind: "waiting" };
  cell.set(mine);
  const conclude = (activity: Activity): void => {
    if (cell.value !== mine) return;
    cell.set(activity);
    if (activity.kind === "done") setTimeout(() => cell.value === activity && cell.set({ kind: "idle" }), DONE_TIME);
  };
  waiting = waiting.filter((old) => !(old.isDragged && old.device === order.device && old.property === order.property));
  waiting.push({ ...order, conclude });
  if (!isPosting) void postInTurn();
}

/** A query that goes wrong says so on the event stream alone. */
export function noteResult(result: StreamEvents["result"]): void {
  if (result.id !== SENDER_ID || result.request !== "get" || result.property === null) return;
  activityCell(result.device, result.property).set(activityOf(result));
}

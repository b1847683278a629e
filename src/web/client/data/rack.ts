import type { Availability } from "../../../device/device.js";
import type { Value } from "../../../model/value.js";
import type { BridgeView, DeviceView, Values } from "../../api.js";
import { Cell, cellsByProperty } from "./cell.js";
import { noteResult, stopAwaiting } from "./commands.js";
import { saved } from "./saved.js";
import { follow, type Handlers } from "./stream.js";

export type Link =
  | { readonly kind: "connecting" | "live" }
  | { readonly kind: "lost"; readonly reason: string | undefined }
  | { readonly kind: "locked"; readonly wasRefused: boolean };

/** Its values are in `valueCell`. */
export type Device = Omit<DeviceView, "state">;

/** The browser's link to the daemon. */
export const link = new Cell<Link>({ kind: "connecting" });
export const bridge = new Cell<BridgeView | undefined>(undefined);
export const devices = new Cell<readonly Device[] | undefined>(undefined);
export const valueCell = cellsByProperty<Value>(null);

function store(device: string, values: Values): void {
  for (const [name, value] of Object.entries(values)) valueCell(device, name).set(value);
}

function adopt({ state, ...device }: DeviceView): Device {
  const unknown = Object.fromEntries(device.properties.map(({ name }) => [name, null]));
  store(device.id, { ...unknown, ...state });
  return device;
}

function change(id: string, changed: (device: Device) => Device): void {
  devices.set(devices.value?.map((device) => (device.id === id ? changed(device) : device)));
}

const HANDLERS: Handlers = {
  bridge: (view) => bridge.set(view),
  devices(views): void {
    devices.set(views.map(adopt));
    link.set({ kind: "live" });
  },
  device: (view) => change(view.id, () => adopt(view)),
  availability: ({ device, ...rest }) => change(device, (old) => ({ ...old, availability: rest as Availability })),
  state: ({ device, values }) => store(device, values),
  result: noteResult,
  event({ device, event }): void {
    if (!event.event_type.startsWith("activity_")) return;
    change(device, (old) => ({ ...old, failure: event.event_type === "activity_failed" ? event : undefined }));
  },
};

let disconnect: (() => void) | undefined;

/** Follows the daemon afresh, while the page can be seen. */
export function connect(): void {
  disconnect?.();
  stopAwaiting(false);
  if (link.value.kind === "live") link.set({ kind: "connecting" });
  if (document.hidden) return;
  disconnect = follow("api/events", HANDLERS, ({ needsToken, reason }) => {
    stopAwaiting(true);
    link.set(needsToken ? { kind: "locked", wasRefused: saved("token") !== undefined } : { kind: "lost", reason });
  });
}

export function isRoom({ activities }: Device): boolean {
  return activities !== undefined;
}

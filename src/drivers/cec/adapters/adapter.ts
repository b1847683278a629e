import type { Procedure } from "../../../model/index.js";

/** What the bridge can call itself. A TV or audio system would take that role from the real one. */
export const OWN_TYPES = ["recorder", "playback", "tuner"] as const;
export type OwnType = (typeof OWN_TYPES)[number];

export interface Identity {
  /** 15 while the bridge has none. */
  readonly logical: number;
  /** FFFF while it is unknown. */
  readonly physical: number;
}

export type Delivery =
  | { readonly kind: "delivered" }
  /** Nobody has that address, or somebody rejected the broadcast. */
  | { readonly kind: "unacknowledged" }
  /** No unit has the frame. `reason` is a sentence. */
  | { readonly kind: "unsent"; readonly reason: string }
  /** The unit may have the frame, so it must not be sent again if it is a key. */
  | { readonly kind: "unknown" };

export const DELIVERED: Delivery = { kind: "delivered" };
export const UNACKNOWLEDGED: Delivery = { kind: "unacknowledged" };
export const UNKNOWN: Delivery = { kind: "unknown" };
export const BUS_FAULT: Delivery = { kind: "unsent", reason: "The CEC line is busy or faulty. Check the HDMI cables." };

/** A way onto the bus. */
export interface Adapter {
  /** A new object whenever it changes. */
  readonly identity: Identity;
  /** Takes the adapter over, claims a logical address and announces it. */
  open(): Procedure;
  /** Keeps the adapter ours, and fails if it has gone. */
  keepAlive(): Procedure;
  /**
   * Sends one frame, again only where it cannot have arrived. It keeps the turn, so the caller's next frame
   * follows at once unless the caller waits.
   */
  transmit(frame: Buffer): Procedure<Delivery>;
  /** Sees all that comes from the link. Gives the CEC frame in it, if there is one. */
  receive(bytes: Buffer): Buffer | undefined;
  /** Hands the adapter back, after a last frame where it can send one without being waited for. */
  farewell(last?: Buffer): Buffer;
}

export function noFreeAddress(type: OwnType): string {
  return `Other units hold all the ${type} addresses on this bus. Set device_type to another type.`;
}

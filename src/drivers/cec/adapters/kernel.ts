import {
  ANSWERED,
  CONFIRMED,
  exchange,
  type FrameReader,
  type Procedure,
  type Request,
  type Unit,
} from "../../../model/index.js";
import { RECORD, TRANSMITTED } from "../../../transport/linux-cec-records.js";
import type { CecAddress } from "../address.js";
import { formatPhysical, NO_PHYSICAL_ADDRESS, UNREGISTERED } from "../protocol/addresses.js";
import { bigEndian } from "../protocol/fields.js";
import { describeFrame } from "../protocol/frames.js";
import { DEVICE_TYPES } from "../protocol/names.js";
import {
  type Adapter,
  BUS_FAULT,
  DELIVERED,
  type Delivery,
  type Identity,
  noFreeAddress,
  type OwnType,
  UNACKNOWLEDGED,
  UNKNOWN,
} from "./adapter.js";
import { addressFromDisplays } from "./edid.js";

/** The kernel gives a frame 2.1 s, retries included. */
const TRANSMIT_TIMEOUT = 3000;
const CLAIM_TIME = 5000;

const OFF_THE_BUS: Delivery = {
  kind: "unsent",
  reason: "The adapter has no address, as when the TV drops its hot-plug signal in standby. Switch the TV on first.",
};
const DECLINED: Delivery = {
  kind: "unsent",
  reason: "The kernel would not send the frame. It sends only from the bridge's own logical address.",
};

/** The link keeps its records apart, so there is nothing to cut. */
export const recordReader: FrameReader = { push: (chunk) => [chunk], reset: () => false };

export function describeRecord(record: Buffer): string | undefined {
  if (record[0] === RECORD.received) return describeFrame(record.subarray(1));
  return Object.entries(RECORD).find(([, kind]) => kind === record[0])?.[0];
}

function request(record: readonly number[], ...answers: readonly number[]): Request {
  return { bytes: Buffer.from(record), answer: (reply) => (answers.includes(reply[0] ?? 0) ? ANSWERED : undefined) };
}

function deliveryOf(status: number): Delivery {
  if (status & TRANSMITTED.ok) return DELIVERED;
  if (status & TRANSMITTED.unsure) return UNKNOWN;
  return status & TRANSMITTED.nack ? UNACKNOWLEDGED : BUS_FAULT;
}

/** A /dev/cecN device. The kernel polls for the address, announces it, retries, and claims again after a hot-plug. */
export class KernelAdapter implements Adapter {
  identity: Identity = { logical: UNREGISTERED, physical: NO_PHYSICAL_ADDRESS };

  constructor(
    private readonly unit: Unit<CecAddress>,
    private readonly type: OwnType,
    private readonly configured: number | undefined,
  ) {}

  *open(): Procedure {
    const inquiry = yield* this.inquire();
    if (inquiry.status === "failed") return inquiry;
    const isPlaced = this.identity.physical !== NO_PHYSICAL_ADDRESS;
    const wanted = this.configured ?? (isPlaced ? NO_PHYSICAL_ADDRESS : addressFromDisplays());
    const claim = yield* exchange(
      request([RECORD.claim, DEVICE_TYPES[this.type], ...bigEndian(wanted, 2)], RECORD.addresses),
    );
    if (claim.status === "failed") return claim;
    if (!(yield* this.awaitClaim())) return { status: "failed", code: "refused", error: noFreeAddress(this.type) };
    const { physical } = this.identity;
    if (this.configured !== undefined && physical !== this.configured && physical !== NO_PHYSICAL_ADDRESS) {
      this.unit.warn(`physical_address is ignored, since this adapter finds its own: ${formatPhysical(physical)}.`);
    }
    return CONFIRMED;
  }

  *keepAlive(): Procedure {
    const inquiry = yield* this.inquire();
    if (inquiry.status !== "failed" && !(yield* this.awaitClaim())) {
      this.unit.reconnect("The adapter has lost its logical address.");
    }
    return inquiry;
  }

  *transmit(frame: Buffer): Procedure<Delivery> {
    const transmission = request([RECORD.transmit, ...frame], RECORD.result, RECORD.declined);
    const reply = yield { ...transmission, timeout: TRANSMIT_TIMEOUT, retries: 0, keepTurn: true };
    if (reply.kind !== "answered") return UNKNOWN;
    if (reply.frame[0] === RECORD.result) return deliveryOf(reply.frame.readUInt8(1));
    return this.identity.logical === UNREGISTERED ? OFF_THE_BUS : DECLINED;
  }

  receive(record: Buffer): Buffer | undefined {
    const [kind, logical = UNREGISTERED] = record;
    if (kind === RECORD.overflow) this.unit.refresh();
    if (kind === RECORD.addresses) {
      const physical = record.readUInt16BE(2);
      if (logical !== this.identity.logical || physical !== this.identity.physical)
        this.identity = { logical, physical };
    }
    return kind === RECORD.received ? record.subarray(1) : undefined;
  }

  /** The link gives the address back when it closes, and with it the kernel drops any frame that waits. */
  farewell(): Buffer {
    return Buffer.alloc(0);
  }

  private inquire(): Procedure {
    return exchange(request([RECORD.inquire], RECORD.addresses));
  }

  /** Without a physical address the kernel claims nothing yet, and that is no failure. */
  private *awaitClaim(): Procedure<boolean> {
    const isSettled = (): boolean =>
      this.identity.logical !== UNREGISTERED || this.identity.physical === NO_PHYSICAL_ADDRESS;
    if (!isSettled()) yield { wait: CLAIM_TIME, until: isSettled };
    return isSettled();
  }
}

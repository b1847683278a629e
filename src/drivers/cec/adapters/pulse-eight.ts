import {
  ANSWERED,
  CONFIRMED,
  type Outcome,
  outcomeOf,
  type Procedure,
  type Request,
  TIMED_OUT,
  type Unit,
  type Verdict,
} from "../../../model/index.js";
import type { CecAddress } from "../address.js";
import { BROADCAST, BUS_UNITS, formatPhysical, NO_PHYSICAL_ADDRESS, UNREGISTERED } from "../protocol/addresses.js";
import { bigEndian } from "../protocol/fields.js";
import { compose, frameOf } from "../protocol/frames.js";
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
import { CODES, frameIn, packet, packetsOf, transmitPackets } from "./pulse-eight-packets.js";

/** Table 4, in bit periods. */
const SIGNAL_FREE = { retry: 3, newInitiator: 5, sameInitiator: 7 };
/** A second for the reply, on top of the longest frame. */
const TRANSMIT_TIMEOUT = 1500;
/** A busy unit does not acknowledge either, so a message gets one more chance than a poll. */
const ATTEMPTS = { poll: 2, message: 3 };
const FIRST_WITH_CONTROLLED_MODE = 2;

const REJECTED: Delivery = { kind: "unsent", reason: "The adapter rejects commands. Is another program using it?" };
const SILENT: Delivery = { kind: "unsent", reason: "The adapter does not answer." };
const RESULTS: ReadonlyMap<number, Delivery> = new Map([
  [CODES.sent, DELIVERED],
  [CODES.not_acknowledged, UNACKNOWLEDGED],
  [CODES.line_problem, BUS_FAULT],
  [CODES.data_timeout, UNKNOWN],
  [CODES.line_timeout, UNKNOWN],
]);

/** A request to the adapter itself. Old firmware does not say which command it accepts or rejects. */
export function command(code: number, ...parameters: readonly number[]): Request {
  const answer = (bytes: Buffer): Verdict | undefined => {
    const [reply] = packetsOf(bytes);
    const isAboutThis = (reply?.parameters[0] ?? code) === code;
    if (reply?.code === CODES.rejected && isAboutThis)
      return { kind: "refused", reason: "the adapter rejects commands" };
    if (code === CODES.firmware_version)
      return reply?.code === code && reply.parameters.length >= 2 ? ANSWERED : undefined;
    return reply?.code === CODES.accepted && isAboutThis ? ANSWERED : undefined;
  };
  return { bytes: packet(code, ...parameters), answer, retries: 1, keepTurn: true };
}

export class PulseEight implements Adapter {
  identity: Identity = { logical: UNREGISTERED, physical: NO_PHYSICAL_ADDRESS };
  private signalFreeTime: number | undefined;
  private spokeLast = false;
  private wasRejected = false;
  /** A frame has timed out, so its result may still come. */
  private isResultOverdue = false;

  constructor(
    private readonly unit: Unit<CecAddress>,
    private readonly type: OwnType,
    private readonly configured: number | undefined,
  ) {}

  *open(): Procedure {
    const ping = yield { ...command(CODES.ping), retries: 2 };
    if (ping.kind === "timeout") return TIMED_OUT;
    const reply = yield command(CODES.firmware_version);
    const [high = 0, low = 1] = (reply.kind === "answered" && packetsOf(reply.frame)[0]?.parameters) || [];
    const firmware = high * 256 + low;
    this.unit.report("firmware", String(firmware));
    if (firmware >= FIRST_WITH_CONTROLLED_MODE) {
      const control = outcomeOf(yield command(CODES.controlled_mode, 1));
      if (control.status === "failed") return control;
    }
    const claim = yield* this.claim();
    if (claim.status === "failed") return claim;
    yield* this.findPlace();
    return CONFIRMED;
  }

  *keepAlive(): Procedure {
    const ping = yield { ...command(CODES.ping), retries: 2 };
    if (ping.kind === "timeout") return TIMED_OUT;
    if (ping.kind === "refused") yield* this.regainControl();
    // A TV that was off at the start may have given no EDID.
    if (this.identity.physical === NO_PHYSICAL_ADDRESS) yield* this.findPlace();
    return CONFIRMED;
  }

  *transmit(frame: Buffer): Procedure<Delivery> {
    let attempts = frame.length === 1 ? ATTEMPTS.poll : ATTEMPTS.message;
    let signalFreeTime = this.spokeLast ? SIGNAL_FREE.sameInitiator : SIGNAL_FREE.newInitiator;
    let hasRegainedControl = false;
    for (;;) {
      this.wasRejected = false;
      const delivery = yield* this.attempt(frame, signalFreeTime);
      if (this.wasRejected && !hasRegainedControl) {
        hasRegainedControl = true;
        yield* this.regainControl();
        if (delivery === REJECTED) continue;
      }
      if ((delivery !== UNACKNOWLEDGED && delivery !== BUS_FAULT) || --attempts === 0) return delivery;
      signalFreeTime = SIGNAL_FREE.retry;
    }
  }

  receive(bytes: Buffer): Buffer | undefined {
    const frame = frameIn(bytes);
    if (frame) this.spokeLast = false;
    return frame;
  }

  farewell(last?: Buffer): Buffer {
    return Buffer.concat([
      ...(last ? transmitPackets(last) : []),
      packet(CODES.ack_mask, 0, 0),
      packet(CODES.controlled_mode, 0),
    ]);
  }

  /** Section 10.2.1. The last address comes first, so that a reconnection does not rename anybody. */
  private *claim(): Procedure {
    const cleared = yield* this.setMask();
    if (cleared.status === "failed") return cleared;
    const last = this.unit.memory.get("logical_address");
    const candidates = BUS_UNITS.filter(({ type }) => type === this.type).map(({ logical }) => logical);
    for (const logical of candidates.toSorted((a, b) => Number(b === last) - Number(a === last))) {
      const delivery = yield* this.transmit(Buffer.from([logical * 0x11]));
      if (delivery.kind === "delivered") continue;
      if (delivery.kind === "unknown") return TIMED_OUT;
      if (delivery.kind === "unsent") return { status: "failed", code: "refused", error: delivery.reason };
      this.identity = { ...this.identity, logical };
      this.unit.memory.set("logical_address", logical);
      return yield* this.setMask();
    }
    return { status: "failed", code: "refused", error: noFreeAddress(this.type) };
  }

  /** Over TCP the adapter hangs on some other computer, whose displays are not these. */
  private *findPlace(): Procedure<void> {
    const physical = this.configured ?? (this.unit.link === "tcp" ? NO_PHYSICAL_ADDRESS : addressFromDisplays());
    if (physical === NO_PHYSICAL_ADDRESS) return;
    this.identity = { ...this.identity, physical };
    const fields = { physical_address: formatPhysical(physical), device_type: this.type };
    yield* this.transmit(frameOf(this.identity.logical, compose(BROADCAST, "report_physical_address", fields)));
  }

  private *setMask(): Procedure<Outcome> {
    const { logical } = this.identity;
    return outcomeOf(yield command(CODES.ack_mask, ...bigEndian(logical === UNREGISTERED ? 0 : 1 << logical, 2)));
  }

  /** An adapter that has missed its pings runs by itself, with settings of its own. */
  private *regainControl(): Procedure<void> {
    this.signalFreeTime = undefined;
    yield command(CODES.controlled_mode, 1);
    yield* this.setMask();
  }

  private *attempt(frame: Buffer, signalFreeTime: number): Procedure<Delivery> {
    if (signalFreeTime !== this.signalFreeTime) {
      this.signalFreeTime = undefined;
      const reply = yield command(CODES.signal_free_time, signalFreeTime);
      this.wasRejected = reply.kind === "refused";
      if (reply.kind !== "answered") return this.wasRejected ? REJECTED : SILENT;
      this.signalFreeTime = signalFreeTime;
    }
    const packets = transmitPackets(frame);
    const isBroadcast = (frame.readUInt8(0) & 0x0f) === BROADCAST;
    const replies = { accepted: 0, rejected: 0 };
    let delivery = UNKNOWN;
    const answer = (bytes: Buffer): Verdict | undefined => {
      const code = packetsOf(bytes)[0]?.code ?? 0;
      if (code === CODES.accepted) replies.accepted++;
      if (code === CODES.rejected) {
        this.wasRejected = true;
        // Each packet gets its own reply, and none may be left over to be taken for the next command's.
        if (++replies.rejected + replies.accepted < packets.length) return undefined;
        delivery = REJECTED;
        return ANSWERED;
      }
      const result = RESULTS.get(code);
      if (!result || (this.isResultOverdue && replies.accepted === 0)) return undefined;
      // With a packet rejected, what went out may have been some other frame.
      delivery = replies.rejected > 0 ? UNKNOWN : result;
      // During a broadcast, success may still follow a "not acknowledged".
      return isBroadcast && result === UNACKNOWLEDGED ? undefined : ANSWERED;
    };
    const reply = yield {
      bytes: Buffer.concat(packets),
      answer,
      timeout: TRANSMIT_TIMEOUT,
      retries: 0,
      keepTurn: true,
    };
    this.isResultOverdue = reply.kind === "timeout";
    this.spokeLast = true;
    return delivery;
  }
}

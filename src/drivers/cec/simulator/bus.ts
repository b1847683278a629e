import type { Model, SimulatorHost, Value } from "../../../model/index.js";
import type { CecAddress } from "../address.js";
import { BROADCAST, type BusUnit, unitAt } from "../protocol/addresses.js";
import { decodeFrame } from "../protocol/frames.js";
import { SimulatedAudioSystem } from "./audio-system.js";
import type { SimulatedMember } from "./member.js";
import { SimulatedSource } from "./source.js";
import { SimulatedTv } from "./tv.js";

const ANSWER_DELAY = 8;

/** The CEC line, and the units on it. */
export class SimulatedBus {
  readonly members = new Map<number, SimulatedMember>();
  /** The addresses that the adapter acknowledges. */
  hostMask = 0;
  /** What the TV shows, and the unit that counts itself the active source. */
  input = "0.0.0.0";
  claimant: number | undefined;
  /** The adapter hears every frame but its own. */
  onFrame: (frame: Buffer) => void = () => undefined;

  constructor(
    readonly model: Model<CecAddress>,
    readonly host: SimulatorHost,
  ) {}

  /** Puts a unit of the address's type on the bus, switched on and without a word. */
  add(logical: number, place: string): SimulatedMember {
    const role = unitAt(logical) as BusUnit;
    const Member = role.type === "tv" ? SimulatedTv : role.type === "audio" ? SimulatedAudioSystem : SimulatedSource;
    const member = new Member(this, role, place);
    this.members.set(logical, member);
    return member;
  }

  /** Takes a frame to its followers, and returns whether it was acknowledged. */
  carry(frame: Buffer, sender?: SimulatedMember): boolean {
    const to = frame.readUInt8(0) & 0x0f;
    const followers = [...this.members.values()].filter(
      (member) => member !== sender && (to === BROADCAST || to === member.role.logical),
    );
    const message = decodeFrame(frame);
    if (message?.name === "active_source") this.claimant = sender?.role.logical;
    if (message) for (const member of followers) member.hear(message);
    return to === BROADCAST || followers.length > 0;
  }

  /** A unit's frame, after the time that it takes to think. */
  transmit(sender: SimulatedMember, frame: Buffer): void {
    this.host.after(ANSWER_DELAY, () => {
      const isForHost = (this.hostMask >> (frame.readUInt8(0) & 0x0f)) & 1;
      if (this.carry(frame, sender) || isForHost) this.onFrame(frame);
    });
  }

  state(): Record<string, Value> {
    const entries = [...this.members.values()].flatMap((member) => Object.entries(member.state()));
    // Only a source can be asked which input is shown.
    const source = this.members.get(this.claimant ?? BROADCAST);
    if (source?.isOn && this.members.get(0)?.isOn) entries.push(["active_source", source.place]);
    return Object.fromEntries(entries.filter(([name]) => name in this.model.properties));
  }
}

import type { FrameReader, Simulator, SimulatorHost, Value } from "../../../model/index.js";
import { idleReader } from "../../../simulator/idle-reader.js";
import {
  CODES,
  type Packet,
  PacketReader,
  packet,
  packetsOf,
  receivedPackets,
} from "../adapters/pulse-eight-packets.js";
import { LONGEST_FRAME } from "../protocol/frames.js";
import type { SimulatedBus } from "./bus.js";

const WATCHDOG = 30_000;
/** Far less than on a real bus, where each byte takes 24 ms. */
const FRAME_TIME = 4;
const FIRMWARE = 12;

const BOOTLOADER = 0x16;
const WRITE_EEPROM = 0x27;
const BUS_COMMANDS = [0x0a, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f];
const ACTIVE_SOURCE_FLAG = 0x29;
/** Each is set by the next code. */
const STORED_SETTINGS: readonly [number, number[]][] = [
  [0x19, [1]],
  [0x1b, [4]],
  [0x1d, [0x09, 0x10]],
  [0x1f, [0x10, 0x00]],
  [0x21, [4]],
  [0x25, [...Buffer.from("CEC adapter")]],
  [0x2a, [0]],
];
const FACTS: ReadonlyMap<number, readonly number[]> = new Map([
  [CODES.firmware_version, [0, FIRMWARE]],
  [0x17, [0x5e, 0xa8, 0x1a, 0x00]],
  [0x28, [1]],
]);

/** A Pulse-Eight adapter with firmware 12. It runs by itself until a host takes control, and when the pings stop. */
export class SimulatedAdapter implements Simulator {
  readonly singleClient = true;
  isControlled = false;
  private readonly reader: FrameReader;
  private readonly settings = new Map<number, readonly number[]>(STORED_SETTINGS);
  private frame: number[] = [];
  private isBroadcast = false;
  private isSending = false;
  private pingedAt = 0;

  constructor(
    readonly bus: SimulatedBus,
    private readonly host: SimulatorHost,
  ) {
    this.reader = idleReader(host, new PacketReader());
    bus.onFrame = (frame) => {
      if (this.isControlled) host.send(receivedPackets(frame));
    };
  }

  connect(): void {
    this.reader.reset();
    this.isControlled = false;
  }

  receive(chunk: Buffer): void {
    if (this.isControlled && this.host.now() - this.pingedAt > WATCHDOG) {
      this.host.violation("no ping for 30 s");
      this.isControlled = false;
    }
    for (const command of this.reader.push(chunk).flatMap(packetsOf)) {
      const answer = FACTS.get(command.code) ?? this.settings.get(command.code);
      if (answer) this.host.send(packet(command.code, ...answer));
      else this.host.send(packet(this.obey(command) ? CODES.accepted : CODES.rejected, command.code));
    }
  }

  state(): Readonly<Record<string, Value>> {
    return this.bus.state();
  }

  private obey({ code, parameters }: Packet): boolean {
    const [first = 0, second = 0] = parameters;
    if (BUS_COMMANDS.includes(code) && !this.isControlled) return false;
    switch (code) {
      case CODES.controlled_mode:
        this.isControlled = first === 1;
        this.pingedAt = this.host.now();
        return true;
      case CODES.ping:
        this.pingedAt = this.host.now();
        return true;
      case CODES.ack_mask:
        this.bus.hostMask = first * 256 + second;
        return true;
      case CODES.ack_polarity:
        this.isBroadcast = first === 1;
        this.frame = [];
        return true;
      case CODES.transmit:
      case CODES.transmit_last:
        return parameters.length === 1 && this.load(first, code === CODES.transmit_last);
      case BOOTLOADER:
      case WRITE_EEPROM:
        this.host.violation(code === BOOTLOADER ? "the bootloader was entered" : "the EEPROM was written");
        return code === WRITE_EEPROM;
      default:
        if (this.settings.has(code - 1)) this.settings.set(code - 1, parameters);
        return this.settings.has(code - 1) || BUS_COMMANDS.includes(code) || code === ACTIVE_SOURCE_FLAG;
    }
  }

  private load(byte: number, isLast: boolean): boolean {
    if (this.isSending) this.host.violation("a frame while another is in flight");
    if (this.isSending || this.frame.length >= LONGEST_FRAME) return false;
    this.frame.push(byte);
    if (!isLast) return true;
    const frame = Buffer.from(this.frame);
    const fitsPolarity = ((frame.readUInt8(0) & 0x0f) === 0x0f) === this.isBroadcast;
    this.frame = [];
    this.isSending = true;
    this.host.after(FRAME_TIME, () => {
      this.isSending = false;
      this.host.send(packet(fitsPolarity && this.bus.carry(frame) ? CODES.sent : CODES.not_acknowledged));
    });
    return true;
  }
}

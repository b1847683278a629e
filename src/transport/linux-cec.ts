import { constants } from "node:os";
import { getSystemErrorName } from "node:util";
import type { Connector, Link, LinkEvents } from "./link.js";
import { type CecDevice, openCecDevice } from "./linux-cec-device.js";
import { RECORD } from "./linux-cec-records.js";

// Numbers and layouts are those of linux/cec.h, and the same on x86 and ARM with 32 or 64 bits.
const IOCTL = {
  getCapabilities: 0xc04c6100,
  getPhysicalAddress: 0x80026101,
  setPhysicalAddress: 0x40026102,
  getLogicalAddresses: 0x805c6103,
  setLogicalAddresses: 0xc05c6104,
  transmit: 0xc0386105,
  receive: 0xc0386106,
  dequeueEvent: 0xc0506107,
  setMode: 0x40046109,
};
const CAPS = { capabilities: 68, physicalAddress: 0x01, logicalAddresses: 0x02, transmit: 0x04 };
const MESSAGE = { length: 16, sequence: 24, frame: 32, txStatus: 50 };
const ADDRESSES = { mask: 4, version: 6, count: 7, vendor: 8, deviceType: 31, addressType: 35, allTypes: 39 };
const EVENT = { kind: 8, stateChange: 1, lostMessages: 2 };
const POLL = { message: 0x01, event: 0x02, gone: 0x38 };

/** The only initiator and the only follower, with no answers by the kernel. */
const EXCLUSIVE_PASSTHROUGH = 0x32;
const VERSION_1_4 = 5;
const NO_VENDOR = 0xffffffff;
const NO_PHYSICAL_ADDRESS = 0xffff;
const UNREGISTERED = 15;
/** By CEC device type: the kernel's address type, and the bit among all device types. */
const CLAIMS: Readonly<Record<number, readonly [number, number]>> = { 1: [1, 0x40], 3: [2, 0x20], 4: [3, 0x10] };

const { EAGAIN, EBUSY, ENODEV, ENOTTY } = constants.errno;

/** An ioctl's number holds the size of its structure. */
function structureFor(request: number): Buffer {
  return Buffer.alloc((request >>> 16) & 0x3fff);
}

class CecLink implements Link {
  private device: CecDevice | undefined;
  private capabilities = 0;
  private hasClaimed = false;
  private sequence = 0;
  private isClosed = false;

  constructor(
    private readonly path: string,
    private readonly events: LinkEvents,
  ) {}

  async run(opening: Promise<CecDevice>): Promise<void> {
    try {
      const device = await opening;
      if (this.isClosed) return device.close();
      this.device = device;
      this.capabilities = this.call(IOCTL.getCapabilities).readUInt32LE(CAPS.capabilities);
      if (!(this.capabilities & CAPS.transmit)) throw new Error(`${this.path} can only listen, and cannot transmit.`);
      this.call(IOCTL.setMode, (mode) => mode.writeUInt32LE(EXCLUSIVE_PASSTHROUGH));
      this.events.onOpen();
      while (!this.isClosed) this.fetch(await device.poll(POLL.message | POLL.event));
    } catch (error) {
      this.fail((error as Error).message);
    }
  }

  /** The work comes later, since the writer is not ready for an answer until this has returned. */
  write(record: Buffer): void {
    queueMicrotask(() => {
      if (this.isClosed) return;
      try {
        if (record[0] === RECORD.transmit) return this.transmit(record.subarray(1));
        if (record[0] === RECORD.claim) this.claim(record.readUInt8(1), record.readUInt16BE(2));
        this.tellAddresses();
      } catch (error) {
        this.fail((error as Error).message);
      }
    });
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    // Closing alone would leave the address claimed, with nobody to answer for it.
    if (this.hasClaimed) this.device?.ioctl(IOCTL.setLogicalAddresses, structureFor(IOCTL.setLogicalAddresses));
    this.device?.close();
  }

  private claim(deviceType: number, physical: number): void {
    const canClaim = (this.capabilities & CAPS.logicalAddresses) !== 0;
    // The kernel claims nothing while an earlier program's addresses stand.
    if (canClaim) this.call(IOCTL.setLogicalAddresses);
    if (physical !== NO_PHYSICAL_ADDRESS && this.capabilities & CAPS.physicalAddress) {
      this.call(IOCTL.setPhysicalAddress, (address) => address.writeUInt16LE(physical));
    }
    if (!canClaim) return;
    const [addressType = 0, typeBit = 0] = CLAIMS[deviceType] ?? [];
    this.call(IOCTL.setLogicalAddresses, (addresses) => {
      addresses[ADDRESSES.version] = VERSION_1_4;
      addresses[ADDRESSES.count] = 1;
      addresses.writeUInt32LE(NO_VENDOR, ADDRESSES.vendor);
      addresses[ADDRESSES.deviceType] = deviceType;
      addresses[ADDRESSES.addressType] = addressType;
      addresses[ADDRESSES.allTypes] = typeBit;
    });
    this.hasClaimed = true;
  }

  private transmit(frame: Buffer): void {
    const message = structureFor(IOCTL.transmit);
    message.writeUInt32LE(frame.length, MESSAGE.length);
    frame.copy(message, MESSAGE.frame);
    const errno = this.device?.ioctl(IOCTL.transmit, message) ?? ENODEV;
    if (errno === ENODEV) throw this.faultOf(errno);
    this.sequence = message.readUInt32LE(MESSAGE.sequence);
    const status = message.readUInt8(MESSAGE.txStatus);
    if (errno) this.tell(RECORD.declined, errno);
    else if (status) this.tell(RECORD.result, status);
  }

  private fetch(ready: number): void {
    if (ready & POLL.gone) throw this.faultOf(ENODEV);
    // Events first: a frame may be meant for the address that one of them announces.
    for (const event of this.queued(ready & POLL.event, IOCTL.dequeueEvent)) {
      const kind = event.readUInt32LE(EVENT.kind);
      if (kind === EVENT.stateChange) this.tellAddresses();
      if (kind === EVENT.lostMessages) this.tell(RECORD.overflow);
    }
    for (const message of this.queued(ready & POLL.message, IOCTL.receive)) {
      const status = message.readUInt8(MESSAGE.txStatus);
      const end = MESSAGE.frame + message.readUInt32LE(MESSAGE.length);
      if (!status) this.tell(RECORD.received, ...message.subarray(MESSAGE.frame, end));
      else if (message.readUInt32LE(MESSAGE.sequence) === this.sequence) this.tell(RECORD.result, status);
    }
  }

  private *queued(isReady: number, request: number): Iterable<Buffer> {
    while (isReady && !this.isClosed) {
      const item = structureFor(request);
      const errno = this.device?.ioctl(request, item) ?? ENODEV;
      if (errno === EAGAIN) return;
      if (errno) throw this.faultOf(errno);
      yield item;
    }
  }

  private tellAddresses(): void {
    const physical = this.call(IOCTL.getPhysicalAddress).readUInt16LE();
    const addresses = this.call(IOCTL.getLogicalAddresses);
    const logical = addresses.readUInt16LE(ADDRESSES.mask)
      ? Math.min(addresses.readUInt8(0), UNREGISTERED)
      : UNREGISTERED;
    this.tell(RECORD.addresses, logical, physical >> 8, physical & 0xff);
  }

  private tell(...record: number[]): void {
    if (!this.isClosed) this.events.onData(Buffer.from(record));
  }

  private call(request: number, fill?: (structure: Buffer) => void): Buffer {
    const structure = structureFor(request);
    fill?.(structure);
    const errno = this.device?.ioctl(request, structure) ?? ENODEV;
    if (errno) throw this.faultOf(errno);
    return structure;
  }

  private faultOf(errno: number): Error {
    if (errno === EBUSY) return new Error(`${this.path} is held by another program, such as Kodi.`);
    if (errno === ENODEV) return new Error(`${this.path} has gone away. Was the adapter unplugged?`);
    if (errno === ENOTTY) return new Error(`${this.path} is not a CEC device.`);
    return new Error(`${this.path} has failed with ${getSystemErrorName(-errno)}.`);
  }

  private fail(reason: string): void {
    if (this.isClosed) return;
    this.close();
    this.events.onClose(reason);
  }
}

/** A link to a kernel CEC device, which carries the records of linux-cec-records.ts. */
export function linuxCecConnector(path: string, openDevice: typeof openCecDevice = openCecDevice): Connector {
  return {
    kind: "cec",
    byteTime: 0,
    open(events: LinkEvents): Link {
      const link = new CecLink(path, events);
      void link.run(openDevice(path));
      return link;
    },
  };
}

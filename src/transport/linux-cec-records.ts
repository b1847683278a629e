/**
 * What passes over the link to a kernel CEC device. Each write and each chunk is one whole record,
 * whose first byte is its kind.
 */
export const RECORD = {
  /** To the kernel: asks for an `addresses` record. */
  inquire: 0x01,
  /** To the kernel: the CEC device type, then the physical address to set, or FFFF to leave it. */
  claim: 0x02,
  /** To the kernel: a CEC frame. */
  transmit: 0x03,
  /** From the kernel, asked for or on a change: the logical address, or 15, then the physical address. */
  addresses: 0x11,
  /** From the kernel: the `TRANSMITTED` bits of the last frame. */
  result: 0x12,
  /** From the kernel: it would not send the last frame, for this errno. */
  declined: 0x13,
  /** From the kernel: a CEC frame. */
  received: 0x14,
  /** From the kernel: it has dropped frames that were not fetched in time. */
  overflow: 0x15,
} as const;

/** Bits of the kernel's tx_status. */
export const TRANSMITTED = { ok: 0x01, arbitrationLost: 0x02, nack: 0x04, lowDrive: 0x08, unsure: 0xd0 } as const;

import { closeSync, constants, openSync } from "node:fs";

/** The system calls on one open /dev/cecN. */
export interface CecDevice {
  /** Gives 0, or the errno. */
  ioctl(request: number, data: Buffer): number;
  /** Resolves with poll's revents, or with 0 after a short while. */
  poll(events: number): Promise<number>;
  close(): void;
}

/** A waiting poll holds the device and a pool thread, and cannot be cancelled, so it is kept short. */
const POLL_TIME = 200;

async function loadSystemCalls(): Promise<(descriptor: number) => CecDevice> {
  const { default: koffi } = await import("koffi");
  // The process's own symbols, so that it makes no difference which C library this is.
  const libc = koffi.load(null);
  const ioctl = libc.func("int ioctl(int fd, unsigned long request, void *data)");
  const poll = libc.func("int poll(void *fds, unsigned long count, int timeout)");
  return (descriptor) => ({
    ioctl: (request, data) => (ioctl(descriptor, request, data) < 0 ? koffi.errno() : 0),
    poll(events: number): Promise<number> {
      const entry = Buffer.alloc(8);
      entry.writeInt32LE(descriptor, 0);
      entry.writeInt16LE(events, 4);
      return new Promise((resolve, reject) => {
        poll.async(entry, 1, POLL_TIME, (error: unknown, ready: number) =>
          error ? reject(error) : resolve(ready > 0 ? entry.readInt16LE(6) : 0),
        );
      });
    },
    close: () => closeSync(descriptor),
  });
}

let systemCalls: ReturnType<typeof loadSystemCalls> | undefined;

function explain({ code, message }: NodeJS.ErrnoException, path: string): string {
  switch (code) {
    case "ENOENT":
    case "ENXIO":
    case "ENODEV":
      return `${path} does not exist. Is the adapter plugged in? A Raspberry Pi needs the vc4-kms-v3d overlay, and a container needs the device.`;
    case "EACCES":
    case "EPERM":
      return `${path} may not be opened. Add this user to the group that owns it, usually video.`;
    default:
      return `${path} cannot be opened: ${message}.`;
  }
}

/** Rejects with a sentence that says what to check. */
export async function openCecDevice(path: string): Promise<CecDevice> {
  systemCalls ??= loadSystemCalls();
  const wrap = await systemCalls.catch((error: Error) => {
    const cause = error.message.split("\n", 1)[0];
    throw new Error(
      `${path} needs the optional package koffi, which did not load: ${cause}. Install it, or use a Pulse-Eight adapter.`,
    );
  });
  try {
    return wrap(openSync(path, constants.O_RDWR | constants.O_NONBLOCK));
  } catch (error) {
    throw new Error(explain(error as NodeJS.ErrnoException, path));
  }
}

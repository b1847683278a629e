import { readSync } from "node:fs";
import { SerialPort } from "serialport";
import type { SerialSettings } from "../model/index.js";
import { byteTimeOf, type Connector, type Link, type LinkEvents } from "./link.js";
import { isLocked } from "./port-lock.js";

type Port = Awaited<ReturnType<typeof SerialPort.binding.open>>;

const READ_SIZE = 4096;

function explain(error: unknown, path: string): string {
  const { message } = error as Error;
  if (/no such file|file not found/i.test(message)) return `${path} does not exist. Is the adapter plugged in?`;
  if (/permission denied/i.test(message)) {
    return `${path} may not be opened. Add this user to the group that owns it, usually dialout.`;
  }
  if (/lock|busy|access denied/i.test(message)) return `${path} is held by another program.`;
  return `${path} cannot be opened as a serial port: ${message}.`;
}

/**
 * Resolves with the number of bytes read, and with 0 after a hang-up. On Unix, serialport's own
 * read retries an empty read for ever, which spins a core when an adapter is pulled during traffic.
 */
async function read(port: Port, buffer: Buffer): Promise<number> {
  if (!("poller" in port)) return (await port.read(buffer, 0, buffer.length)).bytesRead;
  for (;;) {
    await new Promise<void>((resolve, reject) => port.poller.once("readable", (e) => (e ? reject(e) : resolve())));
    try {
      return port.fd === null ? 0 : readSync(port.fd, buffer);
    } catch (error) {
      if (!["EAGAIN", "EINTR"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
}

class SerialLink implements Link {
  private port: Port | undefined;
  private isClosed = false;
  private isAborted = false;
  private writes: Promise<void> = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly events: LinkEvents,
  ) {}

  async run(settings: SerialSettings): Promise<void> {
    const { baud: baudRate, data_bits: dataBits, parity, stop_bits: stopBits } = settings;
    try {
      if (await isLocked(this.path)) throw new Error("locked");
      this.port = await SerialPort.binding.open({ path: this.path, baudRate, dataBits, parity, stopBits });
    } catch (error) {
      return this.fail(explain(error, this.path));
    }
    if (this.isClosed) return this.release();
    this.events.onOpen();
    const buffer = Buffer.allocUnsafe(READ_SIZE);
    while (!this.isClosed) {
      const length = await read(this.port, buffer).catch(() => 0);
      if (length === 0) return this.unplugged();
      if (!this.isClosed) this.events.onData(Buffer.from(buffer.subarray(0, length)));
    }
  }

  write(bytes: Buffer): void {
    this.writes = this.writes
      .then(() => (this.isAborted ? undefined : this.port?.write(bytes)))
      .catch(() => this.unplugged());
  }

  close(last?: Buffer): void {
    if (this.isClosed) return;
    this.isClosed = true;
    if (!last) return this.release();
    this.write(last);
    void this.writes.then(() => this.release());
  }

  /** Closing a port would send what its buffer still holds, so that is discarded first. */
  abort(): void {
    if (this.isClosed) return;
    this.isClosed = this.isAborted = true;
    const release = (): void => this.release();
    this.port?.flush().then(release, release);
  }

  private unplugged(): void {
    this.fail(`${this.path} has gone away. Was the adapter unplugged?`);
  }

  private fail(reason: string): void {
    if (this.isClosed) return;
    this.abort();
    this.events.onClose(reason);
  }

  private release(): void {
    // Closing a port that has vanished fails, but frees its descriptor all the same.
    if (this.port?.isOpen) this.port.close().catch(() => undefined);
  }
}

export function serialConnector(path: string, settings: SerialSettings): Connector {
  return {
    kind: "serial",
    byteTime: byteTimeOf(settings),
    open(events: LinkEvents): Link {
      const link = new SerialLink(path, events);
      void link.run(settings);
      return link;
    },
  };
}

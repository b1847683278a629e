import type { SerialSettings } from "../model/index.js";
import type { Connector, Link, LinkEvents } from "./link.js";
import { opensWithNegotiation, TelnetStream } from "./telnet-stream.js";

/** How long a server gets to begin its negotiation before the first byte is written. */
const GREETING_TIME = 300;
const SETTING_TIME = 3000;
const MOST_EARLY_BYTES = 64 * 1024;

const COM_PORT = 0x2c;
const SETTINGS = { baud: 1, data_bits: 2, parity: 3, stop_bits: 4 } as const;
const PARITIES = { none: 1, odd: 2, even: 3 } as const;
const NO_FLOW_CONTROL = [5, 1];
const PURGE_BOTH_BUFFERS = [12, 3];
/** The server's answer to a setting has the setting's number and this. */
const ANSWER = 100;

function valuesOf({ baud, data_bits, parity, stop_bits }: SerialSettings): Record<keyof SerialSettings, Buffer> {
  const speed = Buffer.alloc(4);
  speed.writeUInt32BE(baud);
  return {
    baud: speed,
    data_bits: Buffer.of(data_bits),
    parity: Buffer.of(PARITIES[parity]),
    stop_bits: Buffer.of(stop_bits),
  };
}

/** Telnet over a TCP link. With `line`, it also sets the server's serial port (RFC 2217). */
class TelnetLink implements Link {
  private readonly socket: Link;
  private readonly stream: TelnetStream;
  /** Undefined until the server's first bytes have shown it. A port that does not negotiate is a raw one. */
  private isTelnet: boolean | undefined;
  private opening: Buffer = Buffer.alloc(0);
  /** What arrived before the link was declared open; undefined from then on. */
  private early: Buffer | undefined = Buffer.alloc(0);
  /** The settings that the server has yet to answer, by the number of the answer. */
  private unanswered: Map<number, { readonly name: string; readonly value: Buffer }> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    tcp: Connector,
    private readonly address: string,
    private readonly line: SerialSettings | undefined,
    private readonly events: LinkEvents,
  ) {
    this.stream = new TelnetStream(line ? [COM_PORT] : [], {
      send: (bytes) => this.socket.write(bytes),
      settled: (option, isAgreed) => option === COM_PORT && this.setLine(isAgreed),
      subnegotiation: (option, parameters) => option === COM_PORT && this.hearSetting(parameters),
    });
    this.socket = tcp.open({
      onOpen: () => this.begin(),
      onData: (chunk) => this.receive(chunk),
      onClose: (reason, isOrderly) => {
        this.stop();
        events.onClose(reason, isOrderly);
      },
    });
  }

  write(bytes: Buffer): void {
    this.socket.write(this.encode(bytes));
  }

  close(last?: Buffer): void {
    this.stop();
    this.socket.close(last && this.encode(last));
  }

  abort(): void {
    this.stop();
    this.socket.abort?.();
  }

  private encode(bytes: Buffer): Buffer {
    return this.isTelnet ? this.stream.encode(bytes) : bytes;
  }

  private begin(): void {
    if (this.line) {
      this.isTelnet = true;
      this.stream.negotiate();
    }
    this.timer = setTimeout(() => this.stopWaiting(), this.line ? SETTING_TIME : GREETING_TIME);
  }

  private stopWaiting(): void {
    if (this.line && !this.unanswered) return this.setLine(false);
    if (this.line) this.events.onNotice?.(`${this.address} did not confirm the line settings.`);
    this.declareOpen();
  }

  private receive(chunk: Buffer): void {
    let bytes = chunk;
    if (this.isTelnet === undefined) {
      bytes = this.opening = Buffer.concat([this.opening, chunk]);
      this.isTelnet = opensWithNegotiation(bytes);
      if (this.isTelnet === undefined) return;
      if (this.isTelnet) this.stream.negotiate();
    }
    const data = this.isTelnet ? this.stream.decode(bytes) : bytes;
    if (this.early) this.early = Buffer.concat([this.early, data]).subarray(-MOST_EARLY_BYTES);
    else if (data.length > 0 && !this.isClosed) this.events.onData(data);
    if (!this.line || this.unanswered?.size === 0) this.declareOpen();
  }

  private setLine(isAgreed: boolean): void {
    if (!this.line || this.isClosed) return;
    if (!isAgreed) {
      this.abort();
      return this.events.onClose(
        `${this.address} does not let its line be set (RFC 2217). Switch that on there, or use telnet:// or tcp://.`,
      );
    }
    this.unanswered = new Map();
    for (const [name, value] of Object.entries(valuesOf(this.line))) {
      const setting = SETTINGS[name as keyof SerialSettings];
      this.unanswered.set(setting + ANSWER, { name, value });
      this.stream.subnegotiate(COM_PORT, [setting, ...value]);
    }
    this.stream.subnegotiate(COM_PORT, NO_FLOW_CONTROL);
    this.stream.subnegotiate(COM_PORT, PURGE_BOTH_BUFFERS);
  }

  private hearSetting(parameters: Buffer): void {
    const [answer = 0] = parameters;
    const asked = this.unanswered?.get(answer);
    this.unanswered?.delete(answer);
    if (asked && !asked.value.equals(parameters.subarray(1))) {
      this.events.onNotice?.(`${this.address} did not take the line's ${asked.name}, so the unit may not understand.`);
    }
  }

  private declareOpen(): void {
    const { early } = this;
    if (!early || this.isClosed) return;
    clearTimeout(this.timer);
    this.early = undefined;
    this.events.onOpen();
    if (early.length > 0 && !this.isClosed) this.events.onData(early);
  }

  private stop(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
  }
}

export function telnetConnector(tcp: Connector, address: string, line?: SerialSettings): Connector {
  // Only a device server has a serial line to set.
  return {
    ...tcp,
    ...(line && { peer: () => undefined }),
    open: (events) => new TelnetLink(tcp, address, line, events),
  };
}

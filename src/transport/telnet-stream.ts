export const IAC = 0xff;
const SUBNEGOTIATION = 0xfa;
const SUBNEGOTIATION_END = 0xf0;
const [WILL, WONT, DO, DONT] = [0xfb, 0xfc, 0xfd, 0xfe];
const BINARY = 0x00;
const SUPPRESS_GO_AHEAD = 0x03;
const CR = 0x0d;
const LF = 0x0a;
const LONGEST_SUBNEGOTIATION = 256;

export interface TelnetEvents {
  send(bytes: Buffer): void;
  /** The server has agreed or refused that we use an option. */
  settled(option: number, isAgreed: boolean): void;
  subnegotiation(option: number, parameters: Buffer): void;
}

/** One side's options, and the verbs by which we accept or refuse them. */
interface Side {
  readonly wanted: readonly number[];
  readonly yes: number;
  readonly no: number;
  readonly states: Map<number, "asked" | "on" | "off">;
}

/** Whether a stream that begins with these bytes is a telnet server's; undefined while there are too few to tell. */
export function opensWithNegotiation([first, second]: Buffer): boolean | undefined {
  if (first !== undefined && first !== IAC) return false;
  return second === undefined ? undefined : second >= WILL && second <= DONT;
}

function escaped(bytes: Iterable<number>): number[] {
  return [...bytes].flatMap((byte) => (byte === IAC ? [IAC, IAC] : [byte]));
}

/** The client's side of telnet (RFC 854), as a clean 8-bit stream with no echo. */
export class TelnetStream {
  private readonly ours: Side;
  private readonly theirs: Side = { wanted: [BINARY, SUPPRESS_GO_AHEAD], yes: DO, no: DONT, states: new Map() };
  private isAfterIac = false;
  private isAfterCr = false;
  private verb: number | undefined;
  private parameters: number[] | undefined;

  constructor(
    moreOptions: readonly number[],
    private readonly events: TelnetEvents,
  ) {
    this.ours = { wanted: [BINARY, SUPPRESS_GO_AHEAD, ...moreOptions], yes: WILL, no: WONT, states: new Map() };
  }

  negotiate(): void {
    const requests = [this.ours, this.theirs].flatMap(({ wanted, yes, states }) => {
      for (const option of wanted) states.set(option, "asked");
      return wanted.flatMap((option) => [IAC, yes, option]);
    });
    this.events.send(Buffer.from(requests));
  }

  subnegotiate(option: number, parameters: readonly number[]): void {
    this.events.send(Buffer.from([IAC, SUBNEGOTIATION, option, ...escaped(parameters), IAC, SUBNEGOTIATION_END]));
  }

  encode(data: Buffer): Buffer {
    const bytes = escaped(data);
    if (this.ours.states.get(BINARY) !== "off") return Buffer.from(bytes);
    // Outside binary mode a CR that stands alone is followed by NUL.
    return Buffer.from(bytes.flatMap((byte, at) => (byte === CR && bytes[at + 1] !== LF ? [CR, 0] : [byte])));
  }

  /** The data in a chunk. Commands are dealt with on the way. */
  decode(chunk: Buffer): Buffer {
    const data: number[] = [];
    for (const byte of chunk) {
      if (this.verb !== undefined) this.hearOption(this.verb, byte);
      else if (byte === IAC && !this.isAfterIac) this.isAfterIac = true;
      else if (byte !== IAC && this.isAfterIac) this.hearCommand(byte);
      else {
        this.isAfterIac = false;
        if (this.parameters) {
          if (this.parameters.push(byte) > LONGEST_SUBNEGOTIATION) this.parameters = undefined;
          continue;
        }
        const isPadding = byte === 0 && this.isAfterCr && this.theirs.states.get(BINARY) === "off";
        this.isAfterCr = byte === CR;
        if (!isPadding) data.push(byte);
      }
    }
    return Buffer.from(data);
  }

  private hearCommand(command: number): void {
    const [option, ...parameters] = this.parameters ?? [];
    this.isAfterIac = false;
    this.parameters = command === SUBNEGOTIATION ? [] : undefined;
    if (command >= WILL) this.verb = command;
    if (command === SUBNEGOTIATION_END && option !== undefined)
      this.events.subnegotiation(option, Buffer.from(parameters));
  }

  /** An answer is never answered, and neither is a request for what holds already, so that no loop can start. */
  private hearOption(verb: number, option: number): void {
    this.verb = undefined;
    const side = verb === DO || verb === DONT ? this.ours : this.theirs;
    const isRequested = verb === DO || verb === WILL;
    const isAgreed = isRequested && side.wanted.includes(option);
    const before = side.states.get(option);
    side.states.set(option, isAgreed ? "on" : "off");
    if (before !== "asked" && isRequested !== (before === "on")) {
      this.events.send(Buffer.of(IAC, isAgreed ? side.yes : side.no, option));
    }
    if (side === this.ours && before !== side.states.get(option)) this.events.settled(option, isAgreed);
  }
}

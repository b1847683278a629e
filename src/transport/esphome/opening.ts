import { foldName, type SerialSettings } from "../../model/index.js";
import { type EsphomeConnection, portParameter } from "../link.js";
import { ID, type Message, message, REQUEST } from "./messages.js";
import { Fields, ProxyFault } from "./protobuf.js";

/** The minor versions of API 1 that brought the list of capabilities, and results for a port's requests. */
const SINCE = { capabilities: 15, results: 16 } as const;
const STATUS = { done: 0, assumedDone: 1, inUse: 5 } as const;
const PARITIES = { none: 0, even: 1, odd: 2 } as const;
const NO_FLOW_CONTROL = 0;
const MOST_PORTS_NAMED = 16;
const LONGEST_NAME_SHOWN = 64;
/** The firmware hands its backlog over in pieces, one every 16 ms. */
const QUIET_TIME = 150;
/** A unit that talks all the time must not keep the link from opening. */
const MOST_QUIET_TRIES = 10;

export type Step =
  | { readonly send: readonly Message[]; readonly answer: number; readonly accepts?: (fields: Fields) => boolean }
  | { readonly wait: number };

/** It is resumed with the answer's fields, and with none after a wait. */
export type Steps<Result> = Generator<Step, Result, Fields>;

export interface OpeningOwner {
  /** From now on, the bytes of this port count. */
  chosen(index: number): void;
  /** Whether the port has delivered bytes since the last call. */
  hasDiscarded(): boolean;
  warn(message: string): void;
}

const PING: Step = { send: [message(ID.ping)], answer: ID.pingReply };

function* portNames(version: number): Steps<string[]> {
  const ports =
    version >= SINCE.capabilities
      ? (yield { send: [message(ID.capabilities)], answer: ID.capabilitiesReply }).repeated(4)
      : (yield { send: [message(ID.deviceInfo)], answer: ID.deviceInfoReply }).repeated(25);
  return ports.map((port) => new Fields(port).bytes(1).toString());
}

/** An address reads "+" as a space. */
function loosely(name: string): string {
  return foldName(name.replaceAll("+", " "));
}

function indexOf(wanted: string | undefined, names: readonly string[]): number | undefined {
  if (wanted === undefined) return names.length === 1 ? 0 : undefined;
  if (names.includes(wanted)) return names.indexOf(wanted);
  if (/^\d+$/.test(wanted)) return Number(wanted) < names.length ? Number(wanted) : undefined;
  const alike = names.flatMap((name, index) => (loosely(name) === loosely(wanted) ? index : []));
  return alike.length === 1 ? alike[0] : undefined;
}

function choosePort(wanted: string | undefined, names: readonly string[]): number {
  if (names.length === 0)
    throw new ProxyFault("has no serial ports. Add serial_proxy to its configuration, with ESPHome 2026.3 or later.");
  const index = indexOf(wanted, names);
  if (index !== undefined) return index;
  const choices = names.slice(0, MOST_PORTS_NAMED).map((name) => portParameter(name.slice(0, LONGEST_NAME_SHOWN)));
  const fault = wanted === undefined ? "has several serial ports" : "names a serial port that the device does not have";
  throw new ProxyFault(`${fault}. Use ${choices.join(" or ")} in the address.`);
}

/** Whether the port has done it. Old firmware gives no result, so a ping only shows that it has read the request. */
function* ask(request: Message, type: number, index: number, version: number): Steps<boolean> {
  if (version < SINCE.results) {
    yield { send: [request, message(ID.ping)], answer: ID.pingReply };
    return true;
  }
  const accepts = (fields: Fields): boolean => fields.number(1) === index && fields.number(2) === type;
  const status = (yield { send: [request], answer: ID.result, accepts }).number(3);
  if (status !== STATUS.inUse) return status === STATUS.done || status === STATUS.assumedDone;
  throw new ProxyFault(
    "is in use. Stop the Home Assistant integration or other program that holds the port. After a network fault, the device may keep it for our old connection for 150 s.",
  );
}

function lineRequest(index: number, { baud, parity, stop_bits, data_bits }: SerialSettings): Message {
  return message(ID.configure, index, baud, NO_FLOW_CONTROL, PARITIES[parity], stop_bits, data_bits);
}

/** What the unit said while nobody listened comes first. It would pass for the answers to new questions. */
function* drain(owner: OpeningOwner): Steps<void> {
  for (let tries = 0; tries < MOST_QUIET_TRIES; tries++) {
    owner.hasDiscarded();
    yield { wait: QUIET_TIME };
    // A stalled network is quiet too. The answer comes behind all that was sent before it.
    yield PING;
    if (!owner.hasDiscarded()) return;
  }
}

/** From hello to a port that is ours, set and empty. Gives what may explain a silent unit. Throws `ProxyFault`. */
export function* openPort({ portName, settings }: EsphomeConnection, owner: OpeningOwner): Steps<string | undefined> {
  const hello = yield { send: [message(ID.hello, "av2mqtt", 1, SINCE.results)], answer: ID.helloReply };
  const [major, version] = [hello.number(1), hello.number(2)];
  if (major !== 1) throw new ProxyFault(`speaks version ${major} of ESPHome's API, and av2mqtt only version 1.`);
  const index = choosePort(portName, yield* portNames(version));
  owner.chosen(index);
  // Only the subscriber may set the line.
  if (!(yield* ask(message(ID.request, index, REQUEST.subscribe), REQUEST.subscribe, index, version)))
    throw new ProxyFault("would not open the serial port. The device's own log may say why.");
  if (!(yield* ask(lineRequest(index, settings), REQUEST.configure, index, version)))
    owner.warn("did not take the line settings, so the unit may not understand. Set them under uart: in the device.");
  yield* drain(owner);
  if (version >= SINCE.results) return undefined;
  return "is open, but the unit does not answer. Check its cable and standby setting, and that no other program holds the port: before 2026.9, ESPHome does not say so.";
}

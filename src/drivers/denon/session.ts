import { exchange, type Session, timingOf, type Unit } from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import { Commands } from "./commands.js";
import { frameOf, lineOf } from "./framing.js";
import { Listener } from "./listener.js";
import { Queries } from "./queries.js";

const POWER_ON = /^(PW|ZM|Z\d|PAPW)ON$/;

export function openSession(unit: Unit<DenonAddress>): Session<DenonAddress> {
  const listener = new Listener(unit);
  const queries = new Queries(unit, listener);
  const commands = new Commands(unit, listener, queries);
  const { wake } = timingOf(unit.model, unit.link);
  return {
    handshake: () => queries.probe(),
    probe: () => queries.probe(),
    receive: (frame) => listener.hear(lineOf(frame)),
    set: (name, property, value) => commands.run(name, property, value),
    query: (name, property) => queries.read(name, property),
    raw: (text) => exchange({ bytes: frameOf(text), pause: POWER_ON.test(text) ? wake : undefined }),
  };
}

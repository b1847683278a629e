import { exchange, type Session, timingOf, type Unit } from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import { Commands } from "./commands.js";
import { DeafSpells } from "./deaf-spells.js";
import { lineOf } from "./framing.js";
import { Listener } from "./listener.js";
import { Queries } from "./queries.js";

const POWER_ON = /^(PW|ZM|Z\d|PAPW)ON$/;

export function openSession(unit: Unit<DenonAddress>): Session<DenonAddress> {
  const listener = new Listener(unit);
  const queries = new Queries(unit, listener);
  const deafSpells = new DeafSpells(unit, listener, queries);
  const commands = new Commands(unit, listener, queries, deafSpells);
  const { wake } = timingOf(unit.model, unit.link);
  return {
    handshake: () => queries.probe(),
    probe: () => queries.probe(),
    receive: (frame) => listener.hear(lineOf(frame)),
    prepare: (name) => commands.prepare(name),
    set: (name, property, value, move) => commands.run(name, property, value, move),
    query: (name, property) => queries.query(name, property),
    raw: (text) => exchange({ ...deafSpells.writing(text), pause: POWER_ON.test(text) ? wake : undefined }),
  };
}

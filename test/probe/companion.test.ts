import { expect, test } from "vitest";
import { rivalOf } from "../../src/config/devices.js";
import { loadAllBuiltIn, loadBuiltIn } from "../../src/model-files/catalogue.js";
import { attemptsFor } from "../../src/probe/attempts.js";
import { unlessAdded } from "../../src/probe/companion.js";
import { whyHeld } from "../../src/probe/explanations.js";
import { memoryConnector } from "../../src/simulator/memory.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { timed } from "./timed.js";

const [models, heos] = [await loadAllBuiltIn(), await loadBuiltIn("heos")];
const connection = { kind: "tcp", host: "192.0.2.10", port: 1255 } as const;

function port(opening: (events) => void) {
  const open = (events) => {
    setTimeout(() => opening(events), 1);
    return { write: () => undefined, close: () => undefined };
  };
  return { kind: "tcp", byteTime: 0, open };
}
const CLOSED = port(({ onClose }) => onClose("Refused."));
const HUNG = port(({ onOpen }) => onOpen());
const simulated = async (id: string) => memoryConnector(await SimulatedUnit.create(await loadBuiltIn(id)));

async function found(ports: object) {
  const connect = async (to) => ports[to.port] ?? CLOSED;
  const { finding } = await timed(attemptsFor("192.0.2.10", models), undefined, { connect });
  return [finding.models[0].id, finding.companion];
}

test("a receiver is found before its player, which is offered only if it answers", async () => {
  const [receiver, player] = [await simulated("marantz-avr"), await simulated("heos")];
  expect(await found({ 23: receiver, 1255: player })).toEqual(["marantz-sr6015", { model: heos, connection }]);
  expect(await found({ 23: receiver, 1255: HUNG })).toEqual(["marantz-sr6015", undefined]);
  expect(await found({ 23: receiver })).toEqual(["marantz-sr6015", undefined]);
  expect(await found({ 1255: player })).toEqual(["heos", undefined]);
});

test("a player's port may be probed, and shared with another player, but the same one is not offered again", () => {
  const own = { id: "music", model: heos, connection, options: { speaker: false } };
  const kitchen = { ...own, id: "kitchen", options: { player: "Kitchen" } };
  const companion = { model: heos, connection };
  expect(whyHeld(attemptsFor("192.0.2.10", models), [own])).toBeUndefined();
  expect([rivalOf(kitchen, [own]), rivalOf(kitchen, [own, kitchen])]).toEqual([undefined, kitchen]);
  expect([unlessAdded(companion, [kitchen]), unlessAdded(companion, [own])]).toEqual([companion, undefined]);
});

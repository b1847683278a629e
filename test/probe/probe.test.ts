import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadAllBuiltIn, loadBuiltIn } from "../../src/model-files/catalogue.js";
import { attemptsFor } from "../../src/probe/attempts.js";
import { suggest } from "../../src/probe/suggestion.js";

const connection = { kind: "tcp", host: "192.0.2.10", port: 23 };
const suggestFor = async (...ids) => suggest(await Promise.all(ids.map(loadBuiltIn)), connection);

test("models with one volume scale get a usable entry that names them all", async () => {
  const { yaml, isDecided } = await suggestFor("denon-avr-x1200w", "denon-avr-x2200w");
  expect([isDecided, parse(yaml).devices.denon_avr_x1200w.model]).toEqual([true, "denon-avr-x1200w"]);
  expect(yaml).toMatch(/^#.*denon-avr-x2200w/);
});

test("it never guesses between a receiver and the DRA-100, on which the receiver's silence is full power", async () => {
  const { yaml, isDecided } = await suggestFor("denon-avr-x4200w", "denon-dra-100");
  expect([isDecided, parse(yaml).devices.my_unit.model]).toEqual([false, "FILL-IN"]);
});

test("it stays on the one address, and on the one port if that is given", async () => {
  const models = await loadAllBuiltIn();
  const places = (text) =>
    new Set(attemptsFor(text, models).map(({ connection: { host, port } }) => `${host}:${port}`));
  expect(places("192.0.2.10:4001")).toEqual(new Set(["192.0.2.10:4001"]));
  const usual = [23, 1255, 3629, 4352, 8000, 9590, 14999, 20060, 20554, 50000, 60128];
  expect(places("192.0.2.10")).toEqual(new Set(usual.map((port) => `192.0.2.10:${port}`)));
});

test("a serial port is tried at each protocol's line settings", async () => {
  const labels = attemptsFor("COM3", await loadAllBuiltIn()).map(({ label }) => label);
  expect(labels).toEqual(
    expect.arrayContaining(["denon at 9600 8N1", "arcam at 38400 8N1", "denon-changer at 9600 8E1"]),
  );
});

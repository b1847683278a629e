import { expect, test, vi } from "vitest";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { attemptsFor } from "../../src/probe/attempts.js";
import { whyNotFound } from "../../src/probe/explanations.js";
import { timed } from "./timed.js";

const models = await loadAllBuiltIn();
const ON_TCP = attemptsFor("192.0.2.10:4001", models);

/** A port that answers each write with what `reply` makes of it, after `delay` ms. */
function port(reply: (bytes: Buffer) => Buffer | undefined, delay = 1) {
  const open = (events) => {
    let isOpen = true;
    setTimeout(events.onOpen, 1);
    const write = (bytes) => setTimeout(() => isOpen && reply(bytes) && events.onData(reply(bytes)), delay);
    return { write, close: () => (isOpen = false) };
  };
  return { kind: "tcp", byteTime: 0, open };
}

test.each([
  ["says nothing", () => undefined],
  ["echoes", (bytes) => bytes],
  ["talks nonsense", () => Buffer.from("What?\r\n")],
])("a TCP port that %s takes less than 10 s, whichever port it is", async (_, reply) => {
  for (const address of ["192.0.2.10:4001", "192.0.2.10:23"]) {
    const { finding, took } = await timed(attemptsFor(address, models), port(reply));
    // The rest is for starting the program.
    expect([finding.kind, took < 8500], `${took} ms`).toEqual(["unknown", true]);
  }
});

test("a slow unit is found on its usual port, and on any other with patience", async () => {
  const slow = port(
    (bytes) => (String(bytes) === "Main.Model?\r" ? Buffer.from("\nMain.Model=T778\r") : undefined),
    600,
  );
  const kindOf = async (address, options?) => (await timed(attemptsFor(address, models), slow, options)).finding.kind;
  expect(await kindOf("192.0.2.10:23")).toBe("found");
  expect(await kindOf("192.0.2.10:4001")).toBe("unknown");
  expect(await kindOf("192.0.2.10:4001", { timeForAPort: Number.POSITIVE_INFINITY })).toBe("found");
});

test("a port that cannot be opened is tried once", async () => {
  const open = vi.fn((events) => void setTimeout(() => events.onClose("Refused."), 1));
  expect((await timed(ON_TCP, { kind: "tcp", open })).finding).toEqual({ kind: "unreachable", reasons: ["Refused."] });
  expect(open).toHaveBeenCalledOnce();
});

test("a port that accepts and hangs up is first put down to another controller", async () => {
  const open = (events) => {
    setTimeout(events.onOpen, 1);
    setTimeout(() => events.onClose("Closed."), 2);
    return { write: () => undefined, close: () => undefined };
  };
  const advice = async (connector) => whyNotFound((await timed(ON_TCP, connector)).finding, ON_TCP, {});
  expect(await advice({ kind: "tcp", byteTime: 0, open })).toMatch(/^.*hung up.*another controller.*\n- Another/);
  expect(await advice(port(() => undefined))).toMatch(/^Nothing answered/);
});

test("an address from a browser is probed as its host", () => {
  const labels = (text) => attemptsFor(text, models).map(({ label }) => label);
  expect(labels("https://192.0.002.010:10443/general/index.html")).toEqual(labels("192.0.2.10"));
});

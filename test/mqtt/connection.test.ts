import { EventEmitter } from "node:events";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Connection } from "../../src/mqtt/connection.js";

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "setTimeout", "clearTimeout", "performance"] });
});
afterEach(() => vi.useRealTimers());

/** Its broker answers nothing by itself. */
function connect(terms = {}) {
  const stream = { write: vi.fn(), destroy: vi.fn(), writableLength: 0 };
  const verbs = ["subscribe", "unsubscribe", "publish", "end", "reschedulePing"];
  const client = Object.assign(new EventEmitter(), { stream }, ...verbs.map((verb) => ({ [verb]: vi.fn() })));
  const events = { message: vi.fn(), notice: vi.fn(), closed: vi.fn() };
  const usual = { version: 5, qos: 1, retain: true, largestPacket: 2 ** 28, mostUnanswered: 20, hasWildcards: true };
  return { client, events, connection: new Connection({ client, terms: { ...usual, ...terms } }, "av2mqtt", events) };
}

test("a large packet puts off the ping by a second for each megabyte, and no longer", () => {
  const { client, connection } = connect();
  const start = performance.now();
  let putOffAt = start;
  client.reschedulePing = () => (putOffAt = performance.now());
  connection.publish({ topic: "list", payload: Array(50).fill(Buffer.alloc(1_000_000)), retain: true });
  client.stream.writableLength = 50_000_000;
  vi.advanceTimersByTime(100_000);
  expect([putOffAt - start, connection.canTake]).toEqual([50_000, false]);
});

test.each(["subscribe", "unsubscribe"])("a lost answer to %s is logged, and asked for again", async (verb) => {
  const { client, events, connection } = connect();
  const done = connection[verb](["a/+"], { qos: 0 });
  vi.advanceTimersByTime(5000);
  expect(events.notice.mock.calls).toEqual([
    ["warn", expect.stringMatching(/has not answered .* in 5 s; asking again/)],
  ]);
  client[verb].mock.calls[1].at(-1)();
  await done;
  vi.advanceTimersByTime(60_000);
  expect([client[verb].mock.calls.length, events.closed.mock.calls]).toEqual([2, []]);
});

test("a broker that never answers is given up on, though the stream does not close", async () => {
  const { events, connection } = connect();
  const done = connection.subscribe(["a/+"], { qos: 0 });
  vi.advanceTimersByTime(21_000);
  await done;
  expect(events.closed.mock.calls).toEqual([[new Error("it does not answer a subscription")]]);
});

test("an answer is not overdue while retained messages arrive ahead of it", () => {
  const { client, events, connection } = connect();
  void connection.unsubscribe(["a/+"]);
  for (let second = 0; second < 60; second++) {
    client.emit("message", "a/b", Buffer.alloc(1), { retain: true });
    vi.advanceTimersByTime(1000);
  }
  expect([events.notice.mock.calls, events.closed.mock.calls]).toEqual([[], []]);
});

test("a goodbye that the broker ignores ends after a second, with a line in the log", async () => {
  const { client, events, connection } = connect();
  const done = connection.close();
  vi.advanceTimersByTime(1000);
  await done;
  expect(events.notice.mock.calls).toEqual([["warn", expect.stringContaining("has not closed the connection")]]);
  expect(client.stream.destroy).toHaveBeenCalled();
});

test("no more publications await an answer than the broker allows", () => {
  const { client, connection } = connect({ mostUnanswered: 1 });
  const publish = (topic) => connection.publish({ topic, payload: "1", retain: true });
  publish("homeassistant/a");
  publish("av2mqtt/a");
  client.publish.mock.calls[0].at(-1)();
  publish("av2mqtt/b");
  expect(client.publish.mock.calls.map(([topic]) => topic)).toEqual(["homeassistant/a", "av2mqtt/b"]);
});

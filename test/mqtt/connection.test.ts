import { EventEmitter } from "node:events";
import { afterEach, expect, test, vi } from "vitest";
import { Connection } from "../../src/mqtt/connection.js";
import { SizeLimit } from "../../src/mqtt/size-limit.js";

afterEach(() => vi.useRealTimers());

test("a large packet puts off the ping by a second for each megabyte, and no longer", () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  const start = performance.now();
  let putOffAt = start;
  const client = Object.assign(new EventEmitter(), {
    stream: { write: () => true, writableLength: 0 },
    unsubscribe: () => undefined,
    reschedulePing: () => (putOffAt = performance.now()),
  });
  const terms = { version: 4, qos: 1, retain: true, largestPacket: 2 ** 28 };
  const connection = new Connection({ client, terms }, "av2mqtt", new SizeLimit(), {});
  connection.publish({ topic: "list", payload: Array(50).fill(Buffer.alloc(1_000_000)), retain: true });
  vi.advanceTimersByTime(100_000);
  expect([putOffAt - start, connection.canTake]).toEqual([50_000, false]);
});

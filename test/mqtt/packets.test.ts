import { expect, test } from "vitest";
import { PacketWriter, publishPacket } from "../../src/mqtt/packet-writer.js";
import { embeddedBroker } from "../support/bridge.js";
import { observe } from "../support/observer.js";
import { eventually } from "../support/waiting.js";

test("a publication has the bytes that MQTT 3.1.1 gives it", () => {
  expect(publishPacket("a/é", "45", true).toString("hex")).toBe("31080004612fc3a93435");
  expect(publishPacket("a", "", false).toString("hex")).toBe("3003000161");
});

test.each([
  [127, "7f"],
  [128, "8001"],
  [16_383, "ff7f"],
  [16_384, "808001"],
  [2_097_152, "80808001"],
])("a length of %d is written %s", (length, bytes) => {
  const packet = publishPacket("a", "x".repeat(length - 3), false);
  expect(packet.subarray(1, -length).toString("hex")).toBe(bytes);
});

test("the first packet of a tick leaves at once, and the rest in one write", async () => {
  const writes = [];
  const writer = new PacketWriter({ write: (bytes) => writes.push(String(bytes)), writableLength: 0 }, () => undefined);
  for (const text of ["a", "b", "c"]) writer.write(Buffer.from(text));
  expect([writes, writer.unsentBytes]).toEqual([["a"], 2]);
  await eventually(() => expect(writes).toEqual(["a", "bc"]));
});

test("the embedded broker forwards retained and plain messages in order, and loses none", async () => {
  const mqtt = await observe(await embeddedBroker());
  const sent = Array.from({ length: 50 }, (_, index) => String(index));
  for (const text of sent) mqtt.client.publish("a", text, { retain: Number(text) % 2 === 0 });
  await eventually(() => expect(mqtt.on("a")).toEqual(sent));
});

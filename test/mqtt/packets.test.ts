import fc from "fast-check";
import packets from "mqtt-packet";
import { expect, test } from "vitest";
import { PacketWriter, publishPacket } from "../../src/mqtt/packet-writer.js";
import { embeddedBroker } from "../support/bridge.js";
import { observe } from "../support/observer.js";
import { eventually } from "../support/waiting.js";

test("a publication has the bytes that MQTT 3.1.1 gives it", () => {
  expect(publishPacket({ topic: "a/é", payload: "45", retain: true }, 4).toString("hex")).toBe("31080004612fc3a93435");
  expect(publishPacket({ topic: "a", payload: "", retain: false }, 4).toString("hex")).toBe("3003000161");
});

test.each([
  [127, "7f"],
  [128, "8001"],
  [16_383, "ff7f"],
  [16_384, "808001"],
  [2_097_152, "80808001"],
])("a length of %d is written %s", (length, bytes) => {
  const packet = publishPacket({ topic: "a", payload: "x".repeat(length - 3), retain: false }, 4);
  expect(packet.subarray(1, -length).toString("hex")).toBe(bytes);
});

test.each([4, 5])("publications at protocol level %d are what mqtt-packet makes of them", (protocolVersion) => {
  const text = fc.string({ unit: "binary", maxLength: 100, size: "max" });
  const bytes = fc.uint8Array({ minLength: 1, maxLength: 200, size: "max" }).map((array) => Buffer.from(array));
  const publications = fc.record({
    topic: text,
    payload: fc.oneof(text, fc.array(bytes, { maxLength: 3 })),
    retain: fc.boolean(),
    correlation: fc.option(bytes, { nil: undefined }),
  });
  fc.assert(
    fc.property(publications, (publication) => {
      const { topic, payload, retain, correlation } = publication;
      const pieces = typeof payload === "string" ? undefined : payload;
      const properties = correlation && { correlationData: correlation };
      const theirs = { cmd: "publish", topic, payload: pieces ? Buffer.concat(pieces) : payload, retain, properties };
      const ours = Buffer.concat([publishPacket(publication, protocolVersion), ...(pieces ?? [])]);
      expect(ours.toString("hex")).toBe(packets.generate(theirs, { protocolVersion }).toString("hex"));
    }),
  );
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

import net from "node:net";
import packets from "mqtt-packet";
import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { eventually } from "../support/waiting.js";
import { tcpServer } from "./support/faults.js";
import { daemon, mosquitto } from "./support/processes.js";

const amp = { model: "arcam-sa30", connection: "simulator" };
const MQTT_5 = { protocolVersion: 5 };
const same = (packet) => packet;

/** Mosquitto behind a relay. `up` and `down` give what goes on in place of each packet, or nothing. */
async function meddledBroker({ up = same, down = same }) {
  const broker = await mosquitto();
  const relay = (from, to, meddle) => {
    let turn = Promise.resolve();
    const parser = packets.parser(MQTT_5).on("packet", (packet) => {
      turn = turn.then(async () => {
        const passed = await meddle(packet, from);
        if (passed) to.write(packets.generate(passed, MQTT_5));
      });
    });
    from.on("data", (chunk) => parser.parse(chunk)).on("error", () => undefined);
    from.on("close", () => turn.then(() => to.end()));
  };
  const { port } = await tcpServer((near) => {
    const far = net.connect(broker.port, "127.0.0.1");
    relay(near, far, up);
    relay(far, near, down);
  });
  return { url: `mqtt://127.0.0.1:${port}`, mqtt: await observe(broker.url) };
}

const naming = (properties) => (packet) => (packet.cmd === "connack" ? { ...packet, properties } : packet);
const retain = (mqtt, topic, text) => mqtt.client.publishAsync(topic, text, { retain: true, qos: 1 });

/** The switch is published again, and never as OFF. */
async function expectReleased(mqtt, id) {
  await mqtt.sees("av2mqtt/bridge/state", "online");
  await eventually(() => expect(mqtt.json(`av2mqtt/${id}`)?.release_link).toBe("ON"));
  expect(mqtt.on(`av2mqtt/${id}/release_link`)).not.toContain("OFF");
}

test("an acknowledgement that is lost only delays the start", async () => {
  let count = 0;
  const { url, mqtt } = await meddledBroker({ down: (packet) => (packet.cmd !== "unsuback" || count++ > 0) && packet });
  const bridge = await daemon({ mqtt: { url } });
  await bridge.prints("has not answered the end of a subscription");
  await mqtt.sees("av2mqtt/bridge/state", "online");
  expect(bridge.output).not.toContain("Lost the broker");
});

test("a released link outlasts a survey with gaps", async () => {
  let isByName = false;
  const { url, mqtt } = await meddledBroker({
    up(packet) {
      isByName ||= packet.subscriptions?.[0].topic === "av2mqtt/amp/release_link";
      return packet;
    },
    down: (packet) => (isByName || !packet.topic?.startsWith("av2mqtt/amp/")) && packet,
  });
  for (let at = 0; at < 100; at++) await retain(mqtt, `av2mqtt/gone${at}/availability`, "offline");
  await retain(mqtt, "av2mqtt/amp/release_link", "ON");
  await daemon({ mqtt: { url }, devices: { amp } });
  await expectReleased(mqtt, "amp");
  await mqtt.sees("av2mqtt/gone99/availability", "");
});

test("a survey that a lost connection cuts short is made again", async () => {
  let cuts = 0;
  const up = (packet, socket) =>
    packet.subscriptions?.[0].topic === "av2mqtt/amp/+" && cuts++ === 0 ? void socket.destroy() : packet;
  const { url, mqtt } = await meddledBroker({ up });
  await retain(mqtt, "av2mqtt/amp/availability", "offline");
  await retain(mqtt, "av2mqtt/amp/release_link", "ON");
  await daemon({ mqtt: { url }, devices: { amp } });
  await expectReleased(mqtt, "amp");
  expect(cuts).toBe(2);
});

test("a retained command that arrives during the survey does not run", async () => {
  const { url, mqtt } = await meddledBroker({
    async up(packet) {
      if (packet.unsubscriptions?.includes("av2mqtt/amp/+")) await retain(mqtt, "av2mqtt/amp/set", '{"volume":60}');
      return packet;
    },
  });
  await retain(mqtt, "av2mqtt/amp/availability", "offline");
  const bridge = await daemon({ mqtt: { url, run_retained: false }, devices: { amp } });
  await bridge.prints("Dropped a retained command");
  await mqtt.sees("av2mqtt/amp/availability", "online");
  await mqtt.ask("av2mqtt/amp/set/volume", "21");
  expect(mqtt.on("av2mqtt/amp/result").map((text) => JSON.parse(text).value)).toEqual([21]);
});

test("connections that end on a large packet set no limit", async () => {
  let cuts = 0;
  const up = (packet, socket) =>
    packet.length > 4096 && !socket.destroyed && ++cuts <= 2 ? void socket.destroy() : !socket.destroyed && packet;
  const { url, mqtt } = await meddledBroker({ up });
  await daemon({ mqtt: { url }, devices: { amp } });
  await eventually(() => expect(mqtt.json("homeassistant/device/av2mqtt/amp/config")).not.toBeNull());
  expect(cuts).toBeGreaterThan(2);
});

test("a broker that takes no wildcards is sent none, and every kind of command works", async () => {
  const filters = [];
  const { url, mqtt } = await meddledBroker({
    up(packet) {
      filters.push(...(packet.subscriptions?.map(({ topic }) => topic) ?? []), ...(packet.unsubscriptions ?? []));
      return packet;
    },
    down: naming({ wildcardSubscriptionAvailable: false }),
  });
  await retain(mqtt, "av2mqtt/held/release_link", "ON");
  const bridge = await daemon({ mqtt: { url }, devices: { held: amp } });
  await expectReleased(mqtt, "held");
  bridge.write({ mqtt: { url }, devices: { held: amp, amp } });
  bridge.child.kill("SIGHUP");
  await mqtt.sees("av2mqtt/amp/availability", "online");
  expect(await mqtt.ask("av2mqtt/amp/set/volume", "21")).toMatchObject({ status: "confirmed" });
  expect(await mqtt.ask("av2mqtt/held/set", '{"release_link":"OFF"}')).toMatchObject({ status: "confirmed" });
  expect(filters.filter((filter) => /[+#]/.test(filter))).toEqual([]);
});

test("the broker's keep-alive replaces ours", async () => {
  let pings = 0;
  const { url } = await meddledBroker({
    up(packet) {
      if (packet.cmd === "pingreq") pings++;
      return packet;
    },
    down: naming({ serverKeepAlive: 1 }),
  });
  await daemon({ mqtt: { url, keepalive: 600 } });
  await eventually(() => expect(pings).toBeGreaterThan(0));
});

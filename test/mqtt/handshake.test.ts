import { once } from "node:events";
import net from "node:net";
import { Aedes } from "aedes";
import packets from "mqtt-packet";
import { expect, onTestFinished, test } from "vitest";
import { shakeHands } from "../../src/mqtt/handshake.js";
import { explainFailure } from "../../src/mqtt/reasons.js";
import { configFor, embeddedBroker, startBridge } from "../support/bridge.js";
import { eventually } from "../support/waiting.js";

async function listen(onSocket) {
  const server = net.createServer({ allowHalfOpen: true }, (socket) => onSocket(socket.on("error", () => undefined)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `mqtt://127.0.0.1:${server.address().port}`;
}

const SILENCE = null;

/** Answers each CONNECT with the hex that `answer` gives, or hangs up. All else gets `rest`. */
async function scriptedBroker(answer, rest = "") {
  const offers = [];
  const url = await listen((socket) => {
    const parser = packets.parser().on("packet", ({ cmd, protocolVersion }) => {
      const bytes = cmd === "connect" ? answer(protocolVersion, offers.push(protocolVersion)) : rest;
      if (bytes) socket.write(Buffer.from(bytes, "hex"));
      else if (bytes !== SILENCE) socket.end();
    });
    socket.on("data", (chunk) => parser.parse(chunk));
  });
  return { url, offers };
}

const settingsFor = (url, version = "auto") => configFor(url, [], { AV2MQTT_MQTT_VERSION: version }).mqtt;

async function termsOn(url, version?, options = {}) {
  const { client, terms } = await shakeHands(settingsFor(url, version), { options, willTopic: "state" });
  client.end(true);
  return terms;
}

const ACCEPTED = { 4: "20020000", 5: "2003000000" };

test.each([
  ["3.1.1's refusal", "20020001"],
  ["5's refusal", "2003008400"],
  ["a hang-up", undefined],
  ["silence", SILENCE],
])("a broker that meets MQTT 5 with %s is spoken to in 3.1.1", async (_, refusal) => {
  const { url } = await scriptedBroker((version) => (version === 5 ? refusal : ACCEPTED[4]));
  const terms = await termsOn(url, "auto", { connectTimeout: refusal === SILENCE ? 1000 : 10_000 });
  expect(terms).toMatchObject({ version: 4, qos: 1, retain: true, hasSubscriptionIds: false });
});

test.each(["20020001", "20020003", "2003008000", "2003008400"])(
  "one passing refusal, %s, is not the last word",
  async (refusal) => {
    const { url, offers } = await scriptedBroker((version, count) => (count === 1 ? refusal : ACCEPTED[version]));
    expect([(await termsOn(url)).version, offers]).toEqual([5, [5, 4, 5]]);
  },
);

test("a broker that leaves a connection open after our goodbye does not hold up the next", async () => {
  const { url } = await scriptedBroker((version) => (version === 5 ? "20020001" : ACCEPTED[4]), SILENCE);
  const warnings = [];
  const { client } = await shakeHands(settingsFor(url), { options: {}, warn: (line) => warnings.push(line) });
  client.end(true);
  expect(warnings).toEqual([expect.stringContaining("has not closed the connection")]);
});

test.each([1, 2, 3])("a broker that hangs up %d times as it starts is not taken for an old one", async (times) => {
  const { url } = await scriptedBroker((version, count) => count > times && ACCEPTED[version]);
  expect(await termsOn(url)).toMatchObject({ version: 5, qos: 1, retain: true });
});

test("the broker's terms are read from its answer", async () => {
  // Maximum QoS 0, no retain, packets of 131,072 bytes, no subscription identifiers or wildcards, and 2 unanswered.
  const { url } = await scriptedBroker(() => "201300001024002500270002000029002800210002");
  expect(await termsOn(url)).toEqual({
    version: 5,
    qos: 0,
    retain: false,
    largestPacket: 131_072,
    mostUnanswered: 2,
    hasSubscriptionIds: false,
    hasWildcards: false,
  });
});

test.each([
  ["2003008600", /refused the user name or password/],
  ["2003008a00", /Connection refused: Banned\.$/],
])("the refusal %s is named, and no reason to fall back", async (refusal, words) => {
  const { url, offers } = await scriptedBroker(() => refusal);
  expect(await termsOn(url).catch((failure) => explainFailure(settingsFor(url), failure))).toMatch(words);
  expect(offers).toEqual([5]);
});

test("a version that is forced is kept to", async () => {
  const url = await embeddedBroker();
  expect(await termsOn(url, "5").catch((failure) => explainFailure(settingsFor(url, "5"), failure))).toBe(
    "The broker does not speak MQTT 5; remove mqtt.version.",
  );
  expect(await termsOn((await scriptedBroker((version) => ACCEPTED[version])).url, "3.1.1")).toMatchObject({
    version: 4,
  });
});

test("the reason for which a broker ends the connection is logged", async () => {
  const { url } = await scriptedBroker(() => ACCEPTED[5], "e0029700");
  const { lines } = await startBridge(url, []);
  await eventually(() => expect(lines).toContain("warn: Lost the broker (Quota exceeded); reconnecting."));
});

test("the one subscription that is refused is named", async () => {
  const authorizeSubscribe = (_client, wanted, done) => done(null, wanted.topic === "av2mqtt/+/get/#" ? null : wanted);
  const broker = await Aedes.createBroker({ authorizeSubscribe });
  onTestFinished(() => broker.close());
  const { lines } = await startBridge(await listen(broker.handle), []);
  await eventually(() =>
    expect(lines.filter((line) => line.startsWith("error"))).toEqual([
      "error: The broker refused a subscription to av2mqtt/+/get/#; check its access list.",
    ]),
  );
});

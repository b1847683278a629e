import mqtt, { type IClientOptions } from "mqtt";
import { expect } from "vitest";
import { atEnd } from "./lifetime.js";
import { eventually } from "./waiting.js";

/** An MQTT client that remembers what it sees, and ends with the test. */
export async function observe(url: string, options: IClientOptions = {}, filter = "#") {
  const client = await mqtt.connectAsync(url, { reconnectPeriod: 100, ...options });
  atEnd(() => client.endAsync(true));
  const seen: { topic: string; text: string; retain: boolean; at: number }[] = [];
  const last = new Map<string, string>();
  client.on("error", () => undefined);
  client.on("message", (topic, payload, { retain }) => {
    seen.push({ topic, text: payload.toString(), retain, at: performance.now() });
    last.set(topic, payload.toString());
  });
  await client.subscribeAsync(filter);
  const on = (topic: string) => seen.filter((message) => message.topic === topic).map(({ text }) => text);
  return {
    client,
    seen,
    last,
    on,
    json: (topic: string) => JSON.parse(last.get(topic) || "null"),
    sees: (topic: string, text: string, timeout?: number) =>
      eventually(() => expect(last.get(topic)).toBe(text), timeout),
    /** Publishes to `<device>/set…` or `<device>/get…`, and resolves with the device's next result. */
    async ask(topic: string, payload: string | Buffer) {
      const resultTopic = topic.replace(/\/(set|get)(\/.*)?$/, "/result");
      const count = on(resultTopic).length;
      await client.publishAsync(topic, payload);
      await eventually(() => expect(on(resultTopic).length).toBeGreaterThan(count));
      return JSON.parse(on(resultTopic)[count]);
    },
  };
}

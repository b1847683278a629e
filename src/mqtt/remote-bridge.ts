import { randomUUID } from "node:crypto";
import type { MqttClient } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import type { Result } from "../device/result.js";
import { clientOptions } from "./client-options.js";
import { shakeHands } from "./handshake.js";
import { explainFailure, type Failure } from "./reasons.js";
import { Topics } from "./topics.js";

const CONNECT_TIMEOUT = 5000;
const RETAINED_TIMEOUT = 3000;
/** Longer than the slowest unit takes to be given up on. */
const ANSWER_TIMEOUT = 60_000;

type Picker<T> = (topic: string, text: string, isRetained: boolean) => T | undefined;

/** A running daemon, reached through its broker. */
export class RemoteBridge {
  private readonly topics: Topics;

  /** Runs `work` once the daemon is known to be online. */
  static async with<T>(settings: MqttSettings, work: (bridge: RemoteBridge) => Promise<T>): Promise<T> {
    const options = { ...clientOptions(settings), connectTimeout: CONNECT_TIMEOUT };
    const { client, terms } = await shakeHands(settings, { options }).catch((failure: Failure) => {
      throw new Error(explainFailure(settings, failure));
    });
    const bridge = new RemoteBridge(client, settings.base_topic);
    try {
      if (!terms.retain) throw new Error("The broker takes no retained messages, and this command needs them.");
      const topic = bridge.topics.bridge("state");
      if ((await bridge.retained(topic)) !== "online")
        throw new Error(`The daemon is not running: ${topic} is not "online".`);
      return await work(bridge);
    } finally {
      await client.endAsync(true);
    }
  }

  private constructor(
    private readonly client: MqttClient,
    base: string,
  ) {
    this.topics = new Topics(base);
  }

  availability(device: string): Promise<string | undefined> {
    return this.retained(this.topics.of(device, "availability"));
  }

  wholeState(device: string): Promise<string | undefined> {
    return this.retained(this.topics.device(device));
  }

  deviceList(): Promise<string | undefined> {
    return this.retained(this.topics.bridge("devices"));
  }

  set(device: string, property: string, value: string): Promise<Result> {
    return this.ask(device, "set", property, value) as Promise<Result>;
  }

  /** The value as it stands on its topic, or the result that says why there is none. */
  get(device: string, property: string, argument: string): Promise<string | Result> {
    return this.ask(device, "get", property, argument);
  }

  private async ask(device: string, verb: "set" | "get", property: string, payload: string): Promise<string | Result> {
    const id = randomUUID();
    const resultTopic = this.topics.of(device, "result");
    const pick: Picker<string | Result> = (topic, text, isRetained) => {
      if (topic !== resultTopic) return isRetained ? undefined : text;
      return text.includes(id) ? JSON.parse(text) : undefined;
    };
    const filters = [resultTopic, ...(verb === "get" ? [this.topics.of(device, property)] : [])];
    const send = (): unknown =>
      this.client.publish(this.topics.request(device, verb), JSON.stringify({ [property]: payload, id }));
    const answer = await this.first(filters, pick, ANSWER_TIMEOUT, send);
    if (answer === undefined) throw new Error("The daemon did not answer.");
    return answer;
  }

  private retained(topic: string): Promise<string | undefined> {
    return this.first([topic], (_topic, text) => text || undefined, RETAINED_TIMEOUT);
  }

  /** The first message on these topics that `pick` takes; undefined after `timeout` ms, or if the broker goes away. */
  private first<T>(
    topics: string[],
    pick: Picker<T>,
    timeout: number,
    onSubscribed?: () => unknown,
  ): Promise<T | undefined> {
    const { client } = this;
    return new Promise((resolve) => {
      const finish = (found?: T): void => {
        clearTimeout(timer);
        client.off("message", onMessage).off("close", giveUp);
        resolve(found);
      };
      const giveUp = (): void => finish();
      const onMessage = (topic: string, payload: Buffer, { retain }: { retain: boolean }): void => {
        const found = topics.includes(topic) ? pick(topic, payload.toString(), retain) : undefined;
        if (found !== undefined) finish(found);
      };
      const timer = setTimeout(giveUp, timeout);
      client.on("message", onMessage).on("close", giveUp);
      client.subscribe(topics, (error) => (error ? giveUp() : onSubscribed?.()));
    });
  }
}

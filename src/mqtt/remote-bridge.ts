import { randomUUID } from "node:crypto";
import type { MqttClient } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import type { Result } from "../device/commands/result.js";
import type { Progress, Report } from "../doctor/findings.js";
import { clientOptions } from "./client-options.js";
import type { DoctorMessage } from "./doctor-desk.js";
import { shakeHands } from "./handshake.js";
import { hangUp } from "./hang-up.js";
import type { Health } from "./health.js";
import { explainFailure, type Failure } from "./reasons.js";
import { Topics } from "./topics.js";

const CONNECT_TIMEOUT = 5000;
const RETAINED_TIMEOUT = 3000;
/** Longer than the slowest unit takes to be given up on, unless it has to warm or cool. */
const ANSWER_TIMEOUT = 60_000;
/** For the way to the daemon and back, beside the time that it may take. */
const TRAVEL_TIME = 10_000;

/** `stillWaiting` starts the time-out afresh. */
type Picker<T> = (topic: string, text: string, isRetained: boolean, stillWaiting: () => void) => T | undefined;

/** The broker cannot be reached, or the daemon is not on it. */
export class NoDaemon extends Error {}

/** A running daemon, reached through its broker. */
export class RemoteBridge {
  private readonly topics: Topics;

  /** Runs `work` once the daemon is known to be online. */
  static async with<T>(settings: MqttSettings, work: (bridge: RemoteBridge) => Promise<T>): Promise<T> {
    const options = { ...clientOptions(settings), connectTimeout: CONNECT_TIMEOUT };
    const { client, terms } = await shakeHands(settings, { options }).catch((failure: Failure) => {
      throw new NoDaemon(explainFailure(settings, failure));
    });
    const bridge = new RemoteBridge(client, settings.base_topic);
    try {
      if (!terms.retain) throw new NoDaemon("The broker takes no retained messages, and this command needs them.");
      const topic = bridge.topics.bridge("state");
      if ((await bridge.retained(topic)) !== "online")
        throw new NoDaemon(`The daemon is not running: ${topic} is not "online".`);
      return await work(bridge);
    } finally {
      await hangUp(client);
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

  /** From `bridge/health`, since `bridge/devices` may be too large for the broker. */
  async devices(): Promise<Health["devices"]> {
    const health: Health | null = JSON.parse((await this.retained(this.topics.bridge("health"))) ?? "null");
    return health?.devices ?? {};
  }

  players(device: string): Promise<string | undefined> {
    return this.retained(this.topics.players(device));
  }

  set(device: string, property: string, value: string): Promise<Result> {
    return this.ask(device, "set", property, value) as Promise<Result>;
  }

  /** The value as it stands on its topic, or the result that says why there is none. */
  get(device: string, property: string, argument: string): Promise<string | Result> {
    return this.ask(device, "get", property, argument);
  }

  /** Has the daemon examine a device over the link that it holds. */
  async doctor(device: string, onProgress: (progress: Progress) => void): Promise<Report> {
    const id = randomUUID();
    const pieces: string[] = [];
    const pick: Picker<Report | Error> = (topic, text, _isRetained, stillWaiting) => {
      if (topic === this.topics.bridge("state"))
        return text === "online" ? undefined : new Error("The daemon has stopped.");
      if (!text.includes(id)) return undefined;
      stillWaiting();
      const message: DoctorMessage = JSON.parse(text);
      if ("error" in message) return new Error(message.error);
      if ("done" in message) return void onProgress(message);
      pieces.push(message.piece);
      return message.remaining === 0 ? JSON.parse(pieces.join("")) : undefined;
    };
    const send = (): unknown =>
      this.client.publish(this.topics.request("bridge", "get", "doctor"), JSON.stringify({ device, id }));
    const answer = await this.first(
      [this.topics.bridge("doctor"), this.topics.bridge("state")],
      pick,
      2 * ANSWER_TIMEOUT,
      send,
    );
    if (answer === undefined || answer instanceof Error) throw answer ?? new Error("The daemon did not answer.");
    return answer;
  }

  private async ask(device: string, verb: "set" | "get", property: string, payload: string): Promise<string | Result> {
    const id = randomUUID();
    const resultTopic = this.topics.of(device, "result");
    const pick: Picker<string | Result | Error> = (topic, text, isRetained) => {
      if (topic === this.topics.bridge("state"))
        return text === "online" ? undefined : new Error("The daemon has stopped.");
      if (topic !== resultTopic) return isRetained ? undefined : text;
      return text.includes(id) ? JSON.parse(text) : undefined;
    };
    const filters = [
      resultTopic,
      this.topics.bridge("state"),
      ...(verb === "get" ? [this.topics.of(device, property)] : []),
    ];
    const send = (): unknown =>
      this.client.publish(this.topics.request(device, verb), JSON.stringify({ [property]: payload, id }));
    const answer = await this.first(filters, pick, await this.patienceWith(device), send);
    if (answer === undefined || answer instanceof Error) throw answer ?? new Error("The daemon did not answer.");
    return answer;
  }

  /** To give up sooner would report a failure for a command that is still carried out. */
  private async patienceWith(device: string): Promise<number> {
    const seconds = (await this.devices())[device]?.longest_wait;
    return seconds === undefined ? ANSWER_TIMEOUT : seconds * 1000 + TRAVEL_TIME;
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
        const found = topics.includes(topic)
          ? pick(topic, payload.toString(), retain, () => timer.refresh())
          : undefined;
        if (found !== undefined) finish(found);
      };
      const timer = setTimeout(giveUp, timeout);
      client.on("message", onMessage).on("close", giveUp);
      client.subscribe(topics, (error) => (error ? giveUp() : onSubscribed?.()));
    });
  }
}

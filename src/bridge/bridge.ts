import type { Config } from "../config/config.js";
import { Rack } from "../device/rack.js";
import { attachHomeAssistant } from "../homeassistant/extension.js";
import type { Log } from "../log/log.js";
import type { EmbeddedBroker } from "../mqtt/embedded-broker.js";
import { Gateway } from "../mqtt/gateway.js";
import { type Health, healthOf } from "../mqtt/health.js";
import type { WebConsole } from "../web/server.js";

function differs(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

/** The daemon: a rack of devices, and the ways to reach it. */
export class Bridge {
  readonly rack: Rack;
  private gateway: Gateway;
  private embedded: EmbeddedBroker | undefined;
  private web: WebConsole | undefined;

  constructor(
    public config: Config,
    private readonly log: Log,
  ) {
    this.rack = new Rack(log);
    this.gateway = this.createGateway(config);
  }

  /** Undefined while the console is off. */
  get consoleUrl(): string | undefined {
    return this.web?.url;
  }

  get isBrokerConnected(): boolean {
    return this.gateway.broker.isConnected;
  }

  /** Resolves without waiting for the broker or any unit; they may come later. */
  async start(): Promise<void> {
    await this.startEmbedded();
    await this.startConsole();
    await this.rack.apply(this.config.devices);
    this.gateway.start();
  }

  /** Applies a new configuration, and leaves alone all that has not changed. */
  async reload(config: Config): Promise<void> {
    const old = this.config;
    const isBrokerNew = differs(old.mqtt, config.mqtt);
    this.config = config;
    // A console whose port was taken gets another try.
    if (differs(old.web, config.web) || !this.web) await this.startConsole();
    if (!isBrokerNew && !differs(old.homeassistant, config.homeassistant)) return this.rack.apply(config.devices);
    await this.gateway.stop();
    this.gateway = this.createGateway(config);
    await this.rack.apply(config.devices);
    try {
      if (isBrokerNew) await this.startEmbedded();
    } finally {
      this.gateway.start();
    }
  }

  health(): Health {
    return healthOf(this.rack.devices, this.gateway.broker);
  }

  async stop(): Promise<void> {
    // Devices go first, so that the commands that they still hold are answered.
    this.rack.stop();
    await Promise.all([this.gateway.stop(), this.stopConsole()]);
    await this.embedded?.close();
  }

  private createGateway({ mqtt, homeassistant }: Config): Gateway {
    const gateway = new Gateway(mqtt, this.rack, this.log, { homeassistant });
    attachHomeAssistant(homeassistant, this.rack, gateway);
    return gateway;
  }

  private async startConsole(): Promise<void> {
    await this.stopConsole();
    if (!this.config.web.enabled) return;
    const { startConsole } = await import("../web/server.js");
    this.web = await startConsole(this.config.web, this, this.log);
  }

  private async stopConsole(): Promise<void> {
    const { web } = this;
    this.web = undefined;
    await web?.close();
  }

  private async startEmbedded(): Promise<void> {
    await this.embedded?.close();
    this.embedded = undefined;
    if (!this.config.mqtt.embedded) return;
    const { startEmbeddedBroker } = await import("../mqtt/embedded-broker.js");
    this.embedded = await startEmbeddedBroker(this.config.mqtt);
  }
}

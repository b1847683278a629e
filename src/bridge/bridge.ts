import type { Config } from "../config/config.js";
import { Rack } from "../device/rack.js";
import { attachHomeAssistant } from "../homeassistant/extension.js";
import type { Log } from "../log/log.js";
import type { EmbeddedBroker } from "../mqtt/embedded-broker.js";
import { Gateway } from "../mqtt/gateway.js";
import { type Health, healthOf } from "../mqtt/health.js";
import type { House } from "../rooms/house.js";
import type { WebConsole } from "../web/server.js";
import type { Keeper } from "../web/views.js";

function differs(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

/** The daemon: a rack of devices, and the ways to reach it. Its start and reloads run in turn, whoever asks for them. */
export class Bridge {
  readonly rack: Rack;
  private gateway: Gateway;
  private embedded: EmbeddedBroker | undefined;
  private web: WebConsole | undefined;
  /** Loaded with the first room. */
  private house: House | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private isStopping = false;

  constructor(
    public config: Config,
    private readonly log: Log,
    readonly keeper?: Keeper,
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

  get brokerTrouble(): string | undefined {
    return this.gateway.broker.trouble;
  }

  /** Resolves without waiting for the broker or any unit; they may come later. */
  start(): Promise<void> {
    return this.inTurn(async () => {
      await this.prepareEmbedded(this.config);
      await this.startConsole();
      await this.applyDevices();
      this.startGateway();
    });
  }

  /**
   * Applies a new configuration, and leaves alone all that has not changed.
   * Throws, with the old one still in force, if the embedded broker cannot listen where it says.
   */
  reload(config: Config): Promise<void> {
    return this.inTurn(async () => {
      const old = this.config;
      const isBrokerNew = differs(old.mqtt, config.mqtt) || old.awaits !== config.awaits;
      if (isBrokerNew) {
        await this.gateway.drain();
        await this.prepareEmbedded(config);
      }
      if (this.isStopping) return;
      this.config = config;
      await (isBrokerNew ? this.replaceGateway() : this.applyDevices());
      if (!isBrokerNew && differs(old.homeassistant, config.homeassistant)) await this.refitGateway();
      // A console whose port was taken gets another try.
      if (differs({ ...old.web, edit: config.web.edit }, config.web) || !this.web) await this.startConsole();
    });
  }

  health(): Health {
    return healthOf(this.rack.appliances, this.gateway.broker);
  }

  /** Does not wait for a reload, but cuts it short. */
  async stop(): Promise<void> {
    this.isStopping = true;
    // Devices go first, so that the commands that they still hold are answered.
    this.rack.stop();
    await Promise.all([this.gateway.stop(), this.turn.then(() => this.stopConsole())]);
    await this.stopEmbedded();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(() => (this.isStopping ? undefined : work()));
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async applyDevices(): Promise<void> {
    const { devices, rooms = [] } = this.config;
    if (rooms.length > 0) this.house ??= new (await import("../rooms/house.js")).House(this.rack, this.log);
    if (!this.isStopping) await (this.house ? this.house.apply(devices, rooms) : this.rack.apply(devices));
  }

  private startGateway(): void {
    const { awaits } = this.config;
    if (this.isStopping || awaits === "broker") return;
    // The file may only be mislaid, as by a container that was started without its folder.
    if (awaits) this.gateway.skipSurvey();
    this.gateway.start();
  }

  private async replaceGateway(): Promise<void> {
    const old = this.gateway;
    const closed = old.stop();
    // The new one listens to the rack at once, so that no result falls between the two.
    this.gateway = this.createGateway(this.config);
    this.gateway.inherit(old);
    await Promise.all([closed, this.applyDevices()]);
    this.embedded?.dropOutdated();
    if (!this.config.mqtt.embedded) await this.stopEmbedded();
    this.startGateway();
  }

  private async refitGateway(): Promise<void> {
    const { homeassistant } = this.config;
    await this.gateway.refit({ homeassistant }, () =>
      attachHomeAssistant(homeassistant, this.rack, this.gateway, () => this.config.web),
    );
  }

  private createGateway({ mqtt, homeassistant }: Config): Gateway {
    const gateway = new Gateway(mqtt, this.rack, this.log, { homeassistant });
    attachHomeAssistant(homeassistant, this.rack, gateway, () => this.config.web);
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

  private async prepareEmbedded({ mqtt }: Config): Promise<void> {
    if (!mqtt.embedded) return;
    if (this.embedded) return this.embedded.reconfigure(mqtt);
    const { startEmbeddedBroker } = await import("../mqtt/embedded-broker.js");
    this.embedded = await startEmbeddedBroker(mqtt);
  }

  private async stopEmbedded(): Promise<void> {
    await this.embedded?.close((sentence) => this.log.warn(sentence));
    this.embedded = undefined;
  }
}

import type { Config } from "../config/config.js";
import type { ConfigSource } from "../config/source.js";
import type { RootLog } from "../log/logger.js";
import { VERSION } from "../version.js";
import type { Keeper } from "../web/views.js";
import { Bridge } from "./bridge.js";

/** A bridge that follows its configuration's files. */
export class Service implements Keeper {
  readonly bridge: Bridge;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly source: ConfigSource,
    config: Config,
    readonly log: RootLog,
  ) {
    this.bridge = new Bridge(config, log, this);
  }

  async start(): Promise<void> {
    const { bridge, log, source } = this;
    const { devices, warnings, awaits } = bridge.config;
    log.info(`av2mqtt ${VERSION} is starting with ${devices.length} device(s) from ${source.file}.`);
    for (const warning of warnings) log.warn(warning);
    await bridge.start();
    // A warning, so that it is seen at a higher level too.
    if (awaits && bridge.consoleUrl) log.warn(`There is no ${source.file} yet. Set av2mqtt up at ${bridge.consoleUrl}`);
  }

  /** Each reading waits for the one before, so that the newest file wins. A failure is logged, and then thrown. */
  reload(): Promise<void> {
    const done = this.turn.then(() => this.readAgain());
    this.turn = done.catch(({ message }: Error) =>
      this.log.error(`The new configuration cannot be used, so the old one stays in force.\n${message}`),
    );
    return done;
  }

  private async readAgain(): Promise<void> {
    const { bridge, log, source } = this;
    const config = await source.load();
    await bridge.reload(config);
    // A stop has cut it short.
    if (bridge.config !== config) return;
    log.configure(config.log);
    for (const warning of config.warnings) log.warn(warning);
    log.info(`Reloaded ${source.file}.`);
  }
}

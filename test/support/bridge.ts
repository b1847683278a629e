import { onTestFinished } from "vitest";
import { Bridge } from "../../src/bridge/bridge.js";
import type { Config } from "../../src/config/config.js";
import type { DeviceConfig } from "../../src/config/device.js";
import { readGlobals } from "../../src/config/globals.js";
import { startEmbeddedBroker } from "../../src/mqtt/embedded-broker.js";
import { Problems } from "../../src/yaml/problems.js";
import { amplifier } from "./amplifier.js";
import { recordingLog } from "./log.js";
import { settingsFor } from "./rig.js";

const QUICK_AMPLIFIER = amplifier({ events: ["key"] }, { timing: { gap: 0, timeout: 5000, retries: 0 } });

/** An embedded broker on a free port, closed after the test. Resolves with its URL. */
export async function embeddedBroker() {
  const broker = await startEmbeddedBroker({ url: "mqtt://127.0.0.1:0", username: undefined, password: undefined });
  onTestFinished(() => broker.close());
  return `mqtt://127.0.0.1:${broker.port}`;
}

export function simulated(id: string, changes: Partial<DeviceConfig> = {}): DeviceConfig {
  return { ...settingsFor(changes.model ?? QUICK_AMPLIFIER, { id }), connection: { kind: "simulator" }, ...changes };
}

/** `env` holds global settings, as their environment variables. */
export function configFor(url: string, devices: DeviceConfig[], env: Record<string, string> = {}): Config {
  const problems = new Problems();
  const globals = readGlobals(new Map(), ".", { AV2MQTT_MQTT_URL: url, AV2MQTT_WEB_ENABLED: "no", ...env }, problems);
  problems.throwIfAny();
  return { ...globals, devices, warnings: [] };
}

/** The daemon in this process, on real timers, stopped after the test. */
export async function startBridge(...settings: Parameters<typeof configFor>) {
  const log = recordingLog();
  const bridge = new Bridge(configFor(...settings), log);
  onTestFinished(() => bridge.stop());
  await bridge.start();
  return Object.assign(bridge, { lines: log.lines });
}

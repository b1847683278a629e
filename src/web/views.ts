import type { Config } from "../config/config.js";
import type { MqttSettings } from "../config/global-keys.js";
import { shownUrl } from "../config/masked.js";
import type { ConfigSource } from "../config/source.js";
import type { Appliance } from "../device/appliance.js";
import type { Rack } from "../device/rack.js";
import type { RootLog } from "../log/logger.js";
import { brokerUrl, userName } from "../mqtt/client-options.js";
import type { Health } from "../mqtt/health.js";
import { describeConnection } from "../transport/link.js";
import { VERSION } from "../version.js";
import type { BridgeView, DeviceView } from "./api.js";
import { shellWord } from "./shell.js";

/** The daemon's hold on its files and its log. */
export interface Keeper {
  readonly source: ConfigSource;
  readonly log: RootLog;
  /** Rejects, with the old configuration still in force, if the files cannot be used. */
  reload(): Promise<void>;
}

/** As much of the daemon as the console sees. */
export interface Daemon {
  readonly rack: Rack;
  /** A reload replaces it. */
  readonly config: Config;
  readonly isBrokerConnected: boolean;
  readonly brokerTrouble?: string | undefined;
  /** The demo has none. */
  readonly keeper?: Keeper | undefined;
  health(): Health;
}

/** The password is left to a shell variable. */
export function mosquittoOptions(settings: MqttSettings): string {
  const { protocol, hostname, port } = new URL(brokerUrl(settings));
  const { password, ca, cert, key, reject_unauthorized } = settings;
  const isSecure = protocol === "mqtts:" || protocol === "wss:";
  // mosquitto_pub 2.0 has no WebSockets, so it needs the broker's ordinary port.
  const mqttPort = (protocol.startsWith("mqtt") && port) || (isSecure ? "8883" : "1883");
  const option = (flag: string, value: string | undefined): string | false => !!value && `${flag} ${shellWord(value)}`;
  const options = [
    option("-h", hostname.replace(/^\[|\]$/g, "")),
    option("-p", mqttPort),
    option("-u", userName(settings)),
    password !== undefined && '-P "$MQTT_PASSWORD"',
    isSecure && (option("--cafile", ca) || "--tls-use-os-certs"),
    option("--cert", cert),
    option("--key", key),
    isSecure && !reject_unauthorized && "--insecure",
  ];
  return options.filter(Boolean).join(" ");
}

export function bridgeView(daemon: Daemon): BridgeView {
  const { mqtt, web, awaits } = daemon.config;
  return {
    version: VERSION,
    mqtt: {
      url: shownUrl(mqtt.url),
      connected: daemon.isBrokerConnected,
      reason: daemon.brokerTrouble,
      base_topic: mqtt.base_topic,
      mosquitto_options: mosquittoOptions(mqtt),
    },
    files: daemon.keeper && { main: daemon.keeper.source.file, edit: web.edit, awaits },
    add_on: web.ingress === undefined ? undefined : true,
  };
}

export function deviceView(rack: Rack, device: Appliance): DeviceView {
  const config = rack.configOf(device.id);
  return {
    ...device.describe(),
    connection: config ? describeConnection(config.connection) : "",
    availability: device.availability,
    mismatch: device.mismatch,
    failure: device.failure,
    state: Object.fromEntries(device.state),
  };
}

/** In the configuration's order, which the rack loses when a device is replaced. */
export function deviceViews({ rack, config }: Daemon): DeviceView[] {
  return [...config.devices, ...rack.rooms]
    .flatMap(({ id }) => rack.appliance(id) ?? [])
    .map((device) => deviceView(rack, device));
}

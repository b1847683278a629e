import { VERSION } from "../../version.js";

/** The Supervisor's default, so the manifest leaves it out. */
export const INGRESS_PORT = 8099;

/** Each option's type, name and description. All are optional. */
const OPTIONS = {
  mqtt_url: ["str?", "Broker", "Such as mqtt://192.0.2.1:1883. Leave it empty to use the Mosquitto broker add-on."],
  mqtt_username: ["str?", "User name", "Only for a broker that is named above."],
  mqtt_password: ["password?", "Password", "Only for a broker that is named above."],
} as const;

export type Options = { readonly [Name in keyof typeof OPTIONS]?: string };

const options = Object.entries(OPTIONS);

/** The add-on's config.yaml. With no `image`, the Supervisor builds the Dockerfile beside it. */
export const MANIFEST = {
  name: "av2mqtt",
  version: VERSION,
  slug: "av2mqtt",
  description: "Puts hi-fi, home-cinema and installed-audio equipment on MQTT",
  arch: ["aarch64", "amd64"],
  services: ["mqtt:need"],
  uart: true,
  // This is what grants /dev/cecN.
  video: true,
  ingress: true,
  panel_icon: "mdi:audio-video",
  map: [{ type: "addon_config", read_only: false }],
  options: {},
  schema: Object.fromEntries(options.map(([key, [type]]) => [key, type])),
};

export const TRANSLATIONS = {
  configuration: Object.fromEntries(options.map(([key, [, name, description]]) => [key, { name, description }])),
};

/** It runs as root, which alone can read the options and write the add-on's folder. */
export const DOCKERFILE = `FROM node:26-slim
WORKDIR /app
COPY rootfs/app .
RUN npm install --ignore-scripts --omit=dev
ENV NODE_ENV=production AV2MQTT_CONFIG=/config/av2mqtt.yaml
HEALTHCHECK --interval=60s --timeout=15s --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:${INGRESS_PORT}/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["node", "/app/dist/cli/main.js", "run", "--add-on"]
`;

export const DOCS = `# av2mqtt

The add-on uses the Mosquitto broker add-on, unless its options name another broker.

Your devices are in \`av2mqtt.yaml\` in the folder \`addon_configs/local_av2mqtt\` (\`app_configs\` in newer releases),
which the first start makes. Restart the add-on after you change a file there. Each unit then appears under the MQTT
integration, and in the console: press "Open web UI".
`;

/** It leaves the broker and the console to the add-on. */
export const FIRST_CONFIGURATION = `# Add your units with "Open web UI"; or list them under "devices", and restart the add-on.
web:
  edit: true
devices:
  # lounge:
  #   model: denon-avr-x4200w
  #   connection: tcp://192.0.2.10
  #   max_volume: 70
`;

import { resolve } from "node:path";
import convict from "convict";
import { Field, type KeySpec, type Scalar } from "../yaml/field.js";
import type { Place, Problems } from "../yaml/problems.js";
import { decodeText, readBytes } from "../yaml/text-file.js";
import { GLOBAL_KEYS, type GlobalSettings, isLoopback, type MqttSettings, variableFor } from "./global-keys.js";
import { readTlsFiles, TLS_KEYS } from "./tls-files.js";

const LARGEST_SECRET_FILE = 1024 * 1024;

export type Environment = Readonly<Record<string, string | undefined>>;

type Layer = Record<string, Record<string, Scalar>>;
type Complain = (key: string, message: string) => void;

function mapValues<A, B>(record: Readonly<Record<string, A>>, map: (value: A) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

/** Values are checked before convict sees them: it knows no lines, and reads "no" and "off" as true. */
function emptySettings(): convict.Config<GlobalSettings> {
  const leaf = (spec: KeySpec): convict.SchemaObj => ({ doc: spec.description, format: "*", default: spec.default });
  const schema = mapValues(GLOBAL_KEYS, (specs) => mapValues(specs, leaf));
  return convict(schema as unknown as convict.Schema<GlobalSettings>, { env: {}, args: [] });
}

/** An empty variable counts as unset, since Compose passes those for everything that it lacks. */
function fromEnvironment(
  section: string,
  name: string,
  spec: KeySpec,
  env: Environment,
  problems: Problems,
): Field | undefined {
  const key = `${section}.${name}`;
  const variable = variableFor(section, name);
  const [value, path] = [env[variable], spec.secret ? env[`${variable}_FILE`] : undefined];
  if (!path) return value ? Field.of(value, `$${variable}`, key, problems) : undefined;
  const place = { file: `$${variable}_FILE`, key };
  if (value) return problems.add(place, `$${variable} is set too; keep one of them.`);
  try {
    const bytes = readBytes(path, LARGEST_SECRET_FILE);
    if (bytes === "too large") return problems.add(place, "The file that it names is too large for a secret.");
    const text = decodeText(bytes).replace(/\n+$/, "");
    return text ? Field.of(text, place.file, key, problems) : problems.add(place, "The file that it names is empty.");
  } catch (error) {
    return problems.add(place, `The file that it names ${(error as Error).message}.`);
  }
}

function decodeCredential(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return text;
  }
}

type Login = Pick<MqttSettings, "url" | "username" | "password">;

/** Moves credentials out of the URL, so that it can be logged. */
export function withoutCredentials(mqtt: Login): Login {
  const url = new URL(mqtt.url);
  const username = mqtt.username ?? decodeCredential(url.username);
  const password = mqtt.password ?? decodeCredential(url.password);
  url.username = "";
  url.password = "";
  return { url: url.href, username, password };
}

function resolveMqtt(mqtt: MqttSettings, folder: string, complain: Complain): MqttSettings {
  const [ca, cert, key] = TLS_KEYS.map((name) => {
    const path = mqtt[name];
    if (path && !/^(mqtts|wss):/.test(mqtt.url)) complain(`mqtt.${name}`, "TLS files need an mqtts:// or wss:// URL.");
    return path && resolve(folder, path);
  });
  readTlsFiles({ ca, cert, key }, complain);
  return { ...mqtt, ...withoutCredentials(mqtt), ca, cert, key };
}

function checkTogether({ mqtt, web }: GlobalSettings, complain: Complain): void {
  const { protocol, hostname } = new URL(mqtt.url);
  if (!mqtt.cert !== !mqtt.key) complain(mqtt.cert ? "mqtt.cert" : "mqtt.key", "mqtt.cert and mqtt.key go together.");
  if (mqtt.embedded && protocol !== "mqtt:") complain("mqtt.embedded", "The embedded broker needs an mqtt:// URL.");
  if (mqtt.embedded && mqtt.version === "5") complain("mqtt.version", "The embedded broker speaks only MQTT 3.1.1.");
  if (mqtt.embedded && !isLoopback(hostname) && !mqtt.password) {
    complain("mqtt.embedded", "Off loopback the embedded broker needs mqtt.password.");
  }
  if (web.enabled && !isLoopback(web.host) && !web.token)
    complain("web.host", "Off loopback the console needs web.token.");
}

/** The defaults, under the file's sections, under the environment. */
export function readGlobals(
  sections: ReadonlyMap<string, Field>,
  folder: string,
  env: Environment,
  problems: Problems,
): GlobalSettings {
  const layers: [file: Layer, environment: Layer] = [{}, {}];
  const places = new Map<string, Place>();
  for (const [section, specs] of Object.entries(GLOBAL_KEYS)) {
    const fields = sections.get(section)?.section(Object.keys(specs));
    for (const [name, spec] of Object.entries(specs)) {
      const sources = [fields?.get(name), fromEnvironment(section, name, spec, env, problems)];
      for (const [at, layer] of layers.entries()) {
        const field = sources[at];
        const value = field?.read(spec);
        if (!field || value === undefined) continue;
        layer[section] = { ...layer[section], [name]: value };
        places.set(`${section}.${name}`, field.place);
      }
    }
  }
  const complain: Complain = (key, message) => problems.add(places.get(key) ?? { file: folder, key }, message);
  const config = emptySettings();
  for (const layer of layers) config.load(layer);
  const layered = config.validate({ allowed: "strict" }).getProperties();
  const settings = { ...layered, mqtt: resolveMqtt(layered.mqtt, folder, complain) };
  checkTogether(settings, complain);
  return settings;
}

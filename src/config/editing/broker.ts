import { InvalidValue } from "../../model/index.js";
import { anySpelling } from "../../yaml/splice.js";
import type { Written } from "../../yaml/writing.js";
import { type MqttSettings, parseBrokerUrl } from "../global-keys.js";
import { withoutCredentials } from "../globals.js";
import { withoutWebAddress } from "../host.js";
import { shownUrl } from "../masked.js";
import type { ConfigSource } from "../source.js";
import { changedMeanwhile, mustTypeAgain, overriding, plainText, revisionOf, SHARED_LINES } from "./checks.js";
import { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";

export const BROKER_KEYS = ["url", "username", "password", "embedded"] as const;

type Broker = Pick<MqttSettings, (typeof BROKER_KEYS)[number]>;

export interface NewBroker {
  /** That of the broker which this one replaces; absent for the first. */
  readonly revision?: string | undefined;
  readonly url: string;
  readonly username?: string | undefined;
  /** Absent keeps the stored one, and empty removes it. */
  readonly password?: string | undefined;
  readonly embedded?: boolean | undefined;
}

/** The broker as a form may show it. */
export interface ShownBroker {
  readonly revision: string;
  readonly url: string;
  readonly username: string;
  readonly has_password: boolean;
  readonly embedded: boolean;
}

export function shownBroker({ url, username = "", password, embedded }: MqttSettings): ShownBroker {
  const shown = { url: shownUrl(url), username, has_password: password !== undefined, embedded };
  return { revision: revisionOf(shown), ...shown };
}

function parsed(url: string): string {
  try {
    return parseBrokerUrl(withoutWebAddress(url));
  } catch (error) {
    throw error instanceof InvalidValue ? new EditRefused("invalid", error.message) : error;
  }
}

function brokerIn({ url, username = "", password, embedded = false }: NewBroker): Broker {
  const login = { url: parsed(url), username: plainText("user name", username) || undefined };
  return { ...withoutCredentials({ ...login, password: password || undefined }), embedded };
}

function written(draft: Draft, key: keyof Broker, value: Broker[keyof Broker]): Written | undefined {
  if (typeof value !== "string") return value || undefined;
  // A query may hold a token.
  return key === "password" || (key === "url" && value.includes("?")) ? draft.secret(`mqtt_${key}`, value) : value;
}

async function draftChange(source: ConfigSource, old: MqttSettings, typed: NewBroker): Promise<Draft> {
  const url = typed.url === shownUrl(old.url) ? old.url : typed.url;
  if (url !== old.url && url.includes("?") && url === shownUrl(url)) throw mustTypeAgain("mqtt.url");
  const given = brokerIn({ ...typed, url });
  const keys = BROKER_KEYS.filter((key) => !overriding(source, "mqtt", key));
  const isMoved = (["url", "embedded"] as const).some((key) => keys.includes(key) && given[key] !== old[key]);
  const isKept = typed.password === undefined && given.password === undefined;
  if (isMoved && old.password !== undefined) {
    const variable = overriding(source, "mqtt", "password");
    if (variable)
      throw new EditRefused("invalid", `$${variable} would be sent to a new address, so make this change in the file.`);
    if (isKept) throw mustTypeAgain("mqtt.password");
  }
  const wanted = isKept ? { ...given, password: old.password } : given;

  const draft = new Draft(source);
  const put = (key: keyof Broker): void =>
    draft.set(source.file, [anySpelling("mqtt"), anySpelling(key)], written(draft, key, wanted[key]));
  const differing = (now: Broker): (keyof Broker)[] => keys.filter((key) => now[key] !== wanted[key]);
  const changed = differing(old);
  for (const key of changed) put(key);
  // The old URL may have held the login. Writing it afresh takes that out, so the login then needs keys of its own.
  if (changed.length > 0 && keys.includes("url") && differing((await draft.read()).mqtt).length > 0)
    for (const key of keys) put(key);
  const [inherited] = differing((await draft.read()).mqtt);
  if (inherited) throw new EditRefused("invalid", `The broker gets its ${inherited} ${SHARED_LINES}.`);
  return draft;
}

/** The main file with this broker. A password goes to secrets.yaml, even one in the URL. Throws `EditRefused`. */
export async function draftBroker(source: ConfigSource, typed: NewBroker): Promise<Draft> {
  const { awaits, mqtt } = await source.load();
  if (typed.revision === shownBroker(mqtt).revision) return draftChange(source, mqtt, typed);
  if (typed.revision !== undefined) throw changedMeanwhile("The broker");
  if (awaits !== "broker")
    throw new EditRefused(
      "conflict",
      "A configuration has been made meanwhile, so nothing was saved. Reload the files.",
    );
  const draft = new Draft(source);
  const broker = brokerIn(typed);
  draft.set(
    source.file,
    ["mqtt"],
    Object.fromEntries(BROKER_KEYS.map((key) => [key, written(draft, key, broker[key])])),
  );
  return draft;
}

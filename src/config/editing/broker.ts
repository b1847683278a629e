import { InvalidValue } from "../../model/index.js";
import { parseBrokerUrl } from "../global-keys.js";
import { withoutCredentials } from "../globals.js";
import type { ConfigSource } from "../source.js";
import { plainText } from "./checks.js";
import { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";

export interface NewBroker {
  readonly url: string;
  readonly username?: string | undefined;
  readonly password?: string | undefined;
  readonly embedded?: boolean | undefined;
}

function parsed(url: string): string {
  try {
    return parseBrokerUrl(url.trim());
  } catch (error) {
    throw error instanceof InvalidValue ? new EditRefused("invalid", error.message) : error;
  }
}

/** The first main file, with this broker. A password goes to secrets.yaml, even one in the URL. Throws `EditRefused`. */
export async function draftBroker(source: ConfigSource, wanted: NewBroker): Promise<Draft> {
  if ((await source.load()).awaits !== "broker")
    throw new EditRefused(
      "conflict",
      "A configuration has been made meanwhile, so nothing was saved. Reload the files.",
    );
  const { url, username, password } = withoutCredentials({
    url: parsed(wanted.url),
    username: plainText("user name", wanted.username ?? "") || undefined,
    password: wanted.password || undefined,
  });
  const draft = new Draft(source);
  draft.set(source.file, ["mqtt"], {
    // A query may hold a token.
    url: url.includes("?") ? draft.secret("mqtt_url", url) : url,
    username,
    password: password && draft.secret("mqtt_password", password),
    embedded: wanted.embedded || undefined,
  });
  return draft;
}

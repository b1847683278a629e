import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";
import type { Environment } from "../../config/globals.js";

/** The same on every installation. Ingress requests come from it too. */
const USUAL_URL = "http://172.30.32.2";
const TIMEOUT = 10_000;

export interface Broker {
  readonly host: string;
  readonly port: number;
  readonly ssl?: boolean;
  readonly username?: string;
  readonly password?: string;
}

/** Home Assistant's Supervisor, as an add-on reaches it. */
export class Supervisor {
  private readonly url: URL;
  private readonly token: string;

  constructor({ SUPERVISOR_API, SUPERVISOR_TOKEN }: Environment) {
    if (!SUPERVISOR_TOKEN) throw new Error("--add-on is for Home Assistant's Supervisor, which sets SUPERVISOR_TOKEN.");
    this.url = new URL(SUPERVISOR_API || USUAL_URL);
    this.token = SUPERVISOR_TOKEN;
  }

  get address(): string {
    return this.url.hostname;
  }

  /** Not through `fetch`, whose client would stay in the daemon's memory. */
  async broker(): Promise<Broker> {
    const options = { headers: { Authorization: `Bearer ${this.token}` }, signal: AbortSignal.timeout(TIMEOUT) };
    const [response] = (await once(get(new URL("/services/mqtt", this.url), options), "response")) as [IncomingMessage];
    const answer = (await json(response).catch(() => null)) as { data?: Broker; message?: string } | null;
    if (answer?.data?.host) return answer.data;
    throw new Error(answer?.message ?? `status ${response.statusCode}`);
  }
}

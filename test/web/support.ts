import { once } from "node:events";
import http from "node:http";
import { expect, onTestFinished } from "vitest";
import type { DeviceConfig } from "../../src/config/device.js";
import { embeddedBroker, simulated, startBridge } from "../support/bridge.js";
import { eventually, freePort } from "../support/waiting.js";

type Headers = Record<string, string>;

/** Unlike `fetch`, this sends any Host header, and the path as it is. */
async function open(port: number, method: string, path: string, headers: Headers, body?: string) {
  const request = http.request({ host: "127.0.0.1", port, method, path, headers, agent: false });
  onTestFinished(() => void request.destroy());
  const [response] = (await once(request.end(body), "response")) as [http.IncomingMessage];
  request.on("error", () => undefined);
  return response.on("error", () => undefined).setEncoding("utf8");
}

export function client(port: number) {
  const ask = async (method: string, path: string, headers: Headers = {}, body?: string) => {
    const response = await open(port, method, path, headers, body);
    const text = (await response.toArray()).join("");
    return { status: response.statusCode, headers: response.headers, text, json: () => JSON.parse(text) };
  };
  return {
    ask,
    get: (path: string, headers?: Headers) => ask("GET", path, headers),
    post: (path: string, body: unknown, headers: Headers = {}) =>
      ask(
        "POST",
        path,
        { "Content-Type": "application/json", ...headers },
        typeof body === "string" ? body : JSON.stringify(body),
      ),
    /** Follows server-sent events. */
    async stream(path: string) {
      const response = await open(port, "GET", path, {});
      let text = "";
      response.on("data", (chunk) => (text += chunk));
      const all = () =>
        [...text.matchAll(/^event: (\w+)\ndata: (.*)\n\n/gm)].map(([, name, data]) => ({
          name,
          data: JSON.parse(data),
        }));
      const of = (wanted: string) => all().flatMap(({ name, data }) => (name === wanted ? [data] : []));
      const shows = (name: string, data: object) =>
        eventually(() => expect(of(name)).toContainEqual(expect.objectContaining(data)));
      return { response, all, of, shows };
    },
  };
}

export function webSettings(port: number) {
  return { AV2MQTT_WEB_ENABLED: "yes", AV2MQTT_WEB_PORT: String(port) };
}

/** The daemon with its console on a free port, once every simulated unit has told its volume. */
export async function startWithConsole(devices: DeviceConfig[] = [simulated("amp")], env: Headers = {}) {
  const [url, port] = [await embeddedBroker(), await freePort()];
  const bridge = await startBridge(url, devices, { ...webSettings(port), ...env });
  await eventually(() => {
    expect(bridge.health().mqtt.connected).toBe(true);
    for (const device of bridge.rack.devices) expect(new Map(device.state).get("zone2_volume")).toBeTypeOf("number");
  });
  return { bridge, url, port, web: client(port) };
}

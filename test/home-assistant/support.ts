import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { stringify } from "yaml";
import { start } from "../interop/support/processes.js";
import { atEnd } from "../support/lifetime.js";
import type { observe } from "../support/observer.js";
import { freePort, scratchFolder } from "../support/waiting.js";

const INTEGRATION = new URL("../../custom_components", import.meta.url);
/** Loading thousands of entities is slow on a busy machine. */
export const PATIENCE = 120_000;

/** What Home Assistant says of itself, or of its own doings. */
const NOT_OURS = [
  /Skipping pip installation/,
  /We found a custom integration av2mqtt/,
  /zlib_ng and isal are not available/,
  /STANDBY was used from universal/,
  /does not have any enabled IPv4 addresses/,
  // On a busy machine.
  /No ACK from MQTT server in|is taking over \d+ seconds|is taking longer than/,
  // It empties a topic once for each disabled entity that it removes, and then reads that itself.
  /No device components to cleanup|mqtt.discovery is logging too frequently/,
];

function stored(key: string, data: object, version = 1) {
  return { [`.storage/${key}`]: JSON.stringify({ version, minor_version: 1, key, data }) };
}

function filesFor(port: number, brokerPort: number, configuration: object) {
  const mqtt = { broker: "127.0.0.1", port: brokerPort, protocol: "5" };
  return {
    "configuration.yaml": stringify(
      { http: { server_host: "127.0.0.1", server_port: port }, frontend: {}, ...configuration },
      { version: "1.1" },
    ),
    // Onboarding would set up integrations that call out.
    ...stored("onboarding", { done: ["user", "core_config", "analytics", "integration"] }, 4),
    ...stored("core.config_entries", {
      entries: [{ entry_id: "mqtt", domain: "mqtt", title: "MQTT", version: 1, source: "user", data: mqtt }],
    }),
  };
}

/** Home Assistant's WebSocket API, the only way to its registries and to an action's error. */
async function connect(url: string, token: string) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/api/websocket`);
  atEnd(() => socket.close());
  const [waiting, listeners] = [new Map(), new Map()];
  const answer = (id) => new Promise((resolve) => waiting.set(id, resolve));
  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    if (message.type === "auth_required") socket.send(JSON.stringify({ type: "auth", access_token: token }));
    else if (message.type === "event") listeners.get(message.id)(message.event);
    else waiting.get(message.id)?.(message);
  };
  expect(await answer(undefined)).toMatchObject({ type: "auth_ok" });
  let count = 0;
  return async (type: string, fields = {}, onEvent?) => {
    listeners.set(++count, onEvent);
    socket.send(JSON.stringify({ id: count, type, ...fields }));
    const { success, result, error } = await answer(count);
    if (!success) throw Object.assign(new Error(), error);
    return result;
  };
}

/** A real Home Assistant on this broker, with the integration's files installed. It ends with the test. */
export async function homeAssistant(brokerPort: number, configuration = {}, integration: string | URL = INTEGRATION) {
  const root = process.env.HASS_ROOT;
  if (!root) throw new Error('Run these tests with "npm run test:home-assistant".');
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const folder = scratchFolder(filesFor(port, brokerPort, configuration));
  cpSync(integration, join(folder, "custom_components"), { recursive: true });
  const runs = [];
  const rest = async (path: string, body?: object) => {
    const headers = { Authorization: `Bearer ${hass.token}` };
    return (
      await fetch(`${url}/api/${path}`, { headers, ...(body && { method: "POST", body: JSON.stringify(body) }) })
    ).json();
  };
  /** Unlike `eventually`, it leaves Home Assistant time between two questions. */
  const until = (check) => vi.waitFor(check, { timeout: PATIENCE, interval: 300 });
  const hass = {
    url,
    folder,
    token: "",
    ask: undefined,
    rest,
    until,
    async start() {
      const python = ["/opt/hass/bin/python", "/mnt/test/home-assistant/hass.py", folder];
      const run = await start("chroot", [root, "env", "-i", "LANG=C.UTF-8", ...python]);
      runs.push(run);
      await Promise.race([run.prints(/token=.*;/, PATIENCE), run.exited]);
      expect(run.child.exitCode, run.output).toBeNull();
      hass.token = /token=(.*);/.exec(run.output)[1];
      hass.ask = await connect(url, hass.token);
    },
    stop: () => runs.at(-1).stop(),
    /** While it is stopped. */
    enableEveryEntity() {
      const file = join(folder, ".storage/core.entity_registry");
      const registry = JSON.parse(readFileSync(file, "utf8"));
      for (const entity of registry.data.entities) entity.disabled_by = null;
      writeFileSync(file, JSON.stringify(registry));
    },
    state: (id: string) => rest(`states/${id}`),
    shows: (id: string, state: string, attributes = {}) =>
      until(async () => expect(await hass.state(id), id).toMatchObject({ state, attributes })),
    call(action: string, entity_id: string | undefined, service_data = {}) {
      const [domain, service] = action.split(".");
      return hass.ask("call_service", { domain, service, service_data, target: { entity_id } });
    },
    /** A list that grows by each state that these entities take. */
    async watch(...ids: string[]) {
      const states: string[] = [];
      await hass.ask("subscribe_events", { event_type: "state_changed" }, ({ data }) => {
        if (ids.includes(data.entity_id)) states.push(data.new_state?.state);
      });
      return states;
    },
    log: () => runs.at(-1).output,
    entities: () => hass.ask("config/entity_registry/list"),
    async device(identifier: string) {
      const devices = await hass.ask("config/device_registry/list");
      return devices.find(({ identifiers }) => identifiers[0][1] === identifier);
    },
    /** Says yes to the bridge that the integration has found. */
    async addFoundBridge(base = "av2mqtt") {
      const { flow_id } = await until(async () => {
        const flows = await hass.ask("config_entries/flow/progress");
        expect(flows.map(({ context }) => context.unique_id)).toContain(base);
        return flows.find(({ context }) => context.unique_id === base);
      });
      expect(await rest(`config/config_entries/flow/${flow_id}`, {})).toMatchObject({ type: "create_entry" });
    },
    /** Its warnings and errors, in all its runs. */
    complaints(...expected: RegExp[]) {
      const records = runs.flatMap(({ output }) => output.split(/^(?=\d{4}-\d\d-\d\d )/m));
      return records
        .filter((record) => / (WARNING|ERROR|CRITICAL) /.test(record))
        .filter((record) => ![...NOT_OURS, ...expected].some((pattern) => pattern.test(record)));
    },
  };
  await hass.start();
  return hass;
}

export type Hass = Awaited<ReturnType<typeof homeAssistant>>;
export type Observer = Awaited<ReturnType<typeof observe>>;

export function simulated(model: string, settings = {}) {
  return { model, connection: "simulator", ...settings };
}

/** A device's results so far, for the properties that match. */
export function resultsOn(mqtt, device: string, property: RegExp) {
  const results = mqtt.on(`av2mqtt/${device}/result`).map((text) => JSON.parse(text));
  return results.filter((result) => property.test(result.property));
}

import { Counter, Gauge, Registry } from "prom-client";
import type { DeviceHealth, Health } from "../mqtt/health.js";
import { VERSION } from "../version.js";
import type { Daemon } from "./views.js";

type Sample = readonly [labels: Readonly<Record<string, string>>, value: number];
type Row<Source> = readonly [name: string, key: keyof Source, help: string];

const BROKER_METRICS: readonly Row<Health["mqtt"]>[] = [
  ["connected", "connected", "1 while the broker is connected."],
  ["connections_total", "connections", "Connections made to the broker."],
  ["published_total", "published", "Messages published."],
  ["received_total", "received", "Messages received."],
  ["dropped_total", "dropped", "Messages dropped because the broker was away or slow."],
];

const DEVICE_METRICS: readonly Row<DeviceHealth>[] = [
  ["online", "online", "1 while the unit is online."],
  ["connections_total", "connections", "Times that the unit has come online."],
  ["frames_sent_total", "frames_sent", "Frames sent to the unit."],
  ["frames_received_total", "frames_received", "Frames received from the unit."],
  ["timeouts_total", "timeouts", "Requests that the unit did not answer in time."],
  ["commands_total", "commands", "Commands answered with a result."],
  ["failures_total", "failures", "Commands that were rejected or failed."],
  ["waiting_commands", "waiting", "Commands waiting for their turn."],
];

/**
 * Made afresh for each scrape from the counters that the daemon keeps anyway. prom-client's default metrics
 * are left out, since they wake the process a hundred times a second for good.
 */
export async function scrape(daemon: Daemon): Promise<{ readonly type: string; readonly text: string }> {
  const registry = new Registry();
  const add = (name: string, help: string, samples: readonly Sample[]): void => {
    const settings = { name, help, labelNames: Object.keys(samples[0]?.[0] ?? {}), registers: [registry] };
    if (samples.length === 0) return;
    const metric = name.endsWith("_total") ? new Counter(settings) : new Gauge(settings);
    for (const [labels, value] of samples) metric.labels(labels).inc(value);
  };
  const { mqtt, devices } = daemon.health();
  const { user, system } = process.cpuUsage();

  add("av2mqtt_info", "The daemon's version.", [[{ version: VERSION }, 1]]);
  for (const [name, key, help] of BROKER_METRICS) add(`av2mqtt_mqtt_${name}`, help, [[{}, Number(mqtt[key])]]);
  const models = daemon.rack.appliances.map(
    ({ id, settings }): Sample => [{ device: id, model: settings.model.id }, 1],
  );
  add("av2mqtt_device_info", "The model of each device.", models);
  for (const [name, key, help] of DEVICE_METRICS) {
    const samples = Object.entries(devices).map(([device, health]): Sample => [{ device }, Number(health[key])]);
    add(`av2mqtt_device_${name}`, help, samples);
  }
  add("process_cpu_seconds_total", "User and system CPU time.", [[{}, (user + system) / 1e6]]);
  add("process_resident_memory_bytes", "Resident memory.", [[{}, process.memoryUsage.rss()]]);
  add("process_start_time_seconds", "Start time since 1970.", [[{}, Math.round(performance.timeOrigin / 1000)]]);
  return { type: registry.contentType, text: await registry.metrics() };
}

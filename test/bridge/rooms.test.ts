// A room is a device to the broker, to Home Assistant and to the console.
import net from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { Bridge } from "../../src/bridge/bridge.js";
import { configWith } from "../rooms/support.js";
import { configFor, embeddedBroker } from "../support/bridge.js";
import { recordingLog } from "../support/log.js";
import { observe } from "../support/observer.js";
import { eventually, freePort } from "../support/waiting.js";
import { liveTopics } from "./running.js";

const DEVICES = { amp: { model: "arcam-sa30" }, player: { model: "arcam-udp411" } };
const ODD = `Zoë's "{{ 1 }}" mix`;
const DEN = {
  area: "Upstairs",
  activities: {
    Film: { controls: "player", members: { amp: { source: "BD" }, player: {} } },
    [ODD]: { members: { amp: { source: "AUX" } } },
  },
};
const DISCOVERY = "homeassistant/device/av2mqtt/den/config";

async function configOf(url, rooms, devices = DEVICES, env = {}) {
  const loaded = await configWith(devices, rooms);
  return { ...configFor(url, loaded.devices, env), rooms: loaded.rooms };
}

async function run(config) {
  const bridge = new Bridge(config, recordingLog(false));
  onTestFinished(() => bridge.stop());
  await bridge.start();
  return bridge;
}

async function start(env = {}) {
  const url = await embeddedBroker();
  const mqtt = await observe(url);
  const bridge = await run(await configOf(url, { den: DEN }, DEVICES, env));
  await mqtt.sees("av2mqtt/den/power", "ON");
  return { url, mqtt, bridge };
}

test("has a device's topics, and is listed with its activities", async () => {
  const { mqtt } = await start();
  expect(await mqtt.ask("av2mqtt/den/set", '{"activity":"film","id":7}')).toEqual({
    id: 7,
    property: "activity",
    value: "Film",
    status: "confirmed",
  });
  expect([mqtt.last.get("av2mqtt/den/activity"), mqtt.last.get("av2mqtt/den/availability")]).toEqual([
    "Film",
    "online",
  ]);
  expect(mqtt.json("av2mqtt/den/event")).toMatchObject({ event_type: "activity_started", activity: "Film" });
  await eventually(() => expect(mqtt.json("av2mqtt/den")).toMatchObject({ activity: "Film", starting: null }));
  const [amp, , den] = mqtt.json("av2mqtt/bridge/devices");
  expect(den).toMatchObject({ id: "den", model: "room", area: "Upstairs" });
  expect(den.longest_wait).toBeGreaterThan(amp.longest_wait);
  expect(den.activities[0]).toEqual({ name: "Film", members: ["amp", "player"], volume: "amp", controls: "player" });
  expect(await mqtt.ask("av2mqtt/den/set", "Film")).toMatchObject({ property: null, code: "invalid_value" });
});

test("an activity goes to the broker in one write with the input that makes it", async () => {
  const { mqtt, bridge } = await start();
  await mqtt.ask("av2mqtt/den/set/activity", "Film");
  const write = vi.spyOn(net.Socket.prototype, "write");
  bridge.rack.device("amp").mailbox.set([["source", "AUX"]]);
  await mqtt.sees("av2mqtt/den/activity", ODD);
  const [first] = write.mock.calls
    .map(([chunk]) => String(chunk))
    .filter((text) => text.includes("av2mqtt/amp/source"));
  expect(first).toContain("av2mqtt/den/activity");
});

test("discovery gives a select, and a switch for each activity that ends no other", async () => {
  const { mqtt } = await start();
  const { components } = await eventually(() => mqtt.json(DISCOVERY) ?? expect.fail());
  expect(components.activity).toMatchObject({ platform: "select", options: ["Off", "Film", ODD, "Other"] });
  const switches = Object.entries(components).filter(([key]) => key.startsWith("activity-"));
  expect(switches.map(([key, { name }]) => [key, name])).toEqual([
    ["activity-film", "Film"],
    ["activity-zo-eb--27-s_-22--7b--7b-_1_-7d--7d--22-_mix", ODD],
  ]);
  const [[, film], [, odd]] = switches;
  expect(film).toMatchObject({
    platform: "switch",
    unique_id: "av2mqtt/den/activity-film",
    default_entity_id: "switch.den_activity_film",
  });
  for (const [payload, activity] of [
    [odd.payload_on, ODD],
    [film.payload_off, ODD],
    [odd.payload_off, "Off"],
  ]) {
    expect(await mqtt.ask(odd.command_topic, payload)).toMatchObject({ status: "confirmed" });
    expect(mqtt.last.get(odd.state_topic)).toBe(activity);
  }
});

test("the most activities leave the page tidy, with the room's own controls on it", async () => {
  const url = await embeddedBroker();
  const mqtt = await observe(url);
  const activities = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`Film ${at}`, DEN.activities.Film]));
  await run(await configOf(url, { den: { activities } }));
  const { components } = await eventually(() => mqtt.json(DISCOVERY) ?? expect.fail());
  const enabled = Object.keys(components).filter((key) => components[key].enabled_by_default !== false);
  expect(enabled.length).toBeLessThanOrEqual(25);
  expect(enabled).toEqual(
    expect.arrayContaining(["activity", "power", "volume_level", "mute", "waiting_for", "activity-film_0"]),
  );
  expect(components).toHaveProperty("activity-film_49");
});

test("its one player has the activities as sources, and its one remote as activities", async () => {
  const { mqtt } = await start();
  const { players, remotes } = await eventually(() => mqtt.json("av2mqtt/den/meta/players") ?? expect.fail());
  const [reading, command] = [
    { property: "activity", values: { Film: "Film", [ODD]: ODD } },
    { property: "activity", options: ["Film", ODD] },
  ];
  expect(players).toMatchObject([
    { readings: { source: reading }, commands: { select_source: command, turn_off: { property: "power" } } },
  ]);
  expect(remotes).toMatchObject([{ readings: { current_activity: reading }, commands: { select_activity: command } }]);
  expect(remotes[0].keypads.key).toContain("up");
});

test("the console's routes take it, and the doctor names its members", async () => {
  const port = await freePort();
  await start({ AV2MQTT_WEB_ENABLED: "yes", AV2MQTT_WEB_PORT: String(port) });
  const api = `http://127.0.0.1:${port}/api/devices`;
  const post = (verb, body) =>
    fetch(`${api}/den/${verb}`, { method: "POST", headers: { "Content-Type": "application/json" }, body }).then(
      (answer) => answer.json(),
    );
  expect(await post("set", '{"activity":"Off"}')).toEqual([
    { property: "activity", value: "Off", status: "confirmed" },
  ]);
  expect((await (await fetch(api)).json()).at(-1)).toMatchObject({ id: "den", state: { activity: "Off" } });
  expect(await post("doctor", "{}")).toEqual({ error: "den is a room; name one of its members." });
});

test("a restart finds the activity, sends nothing, and replays no retained command", async () => {
  const { url, mqtt, bridge } = await start();
  // The next simulator starts on this input too.
  const source = bridge.rack.device("amp").state.get("source");
  await bridge.stop();
  await mqtt.client.publishAsync("av2mqtt/den/set/activity", "Off", { retain: true, qos: 1 });
  mqtt.seen.length = 0;
  await run(await configOf(url, { den: { activities: { Film: { members: { amp: { source }, player: {} } } } } }));
  await eventually(() => expect(mqtt.on("av2mqtt/den/activity")).toContain("Film"));
  expect(mqtt.on("av2mqtt/den/activity").filter((text) => text !== "None")).toEqual(["Film"]);
  expect(mqtt.seen.filter(({ topic }) => /\/(result|event)$/.test(topic))).toEqual([]);
});

test("is None until a member has been read, and says why it cannot start", async () => {
  const url = await embeddedBroker();
  const mqtt = await observe(url);
  const amp = { model: "arcam-sa30", connection: `tcp://127.0.0.1:${await freePort()}` };
  await run(await configOf(url, { den: { activities: { CD: { members: { amp: {} } } } } }, { amp }));
  await mqtt.sees("av2mqtt/amp/power", "None");
  expect(await mqtt.ask("av2mqtt/den/set/power", "ON")).toMatchObject({ status: "failed", code: "offline" });
  expect(await mqtt.ask("av2mqtt/den/set/power", "toggle")).toMatchObject({ status: "rejected" });
  expect(new Set(mqtt.on("av2mqtt/den/activity"))).toEqual(new Set(["None"]));
});

test("follows a member that a reload has replaced", async () => {
  const { url, mqtt, bridge } = await start();
  await bridge.reload(await configOf(url, { den: DEN }, { ...DEVICES, amp: { ...DEVICES.amp, max_volume: 50 } }));
  await eventually(() => expect(bridge.rack.device("amp").availability.online).toBe(true));
  await mqtt.ask("av2mqtt/den/set", '{"activity":"Film"}');
  await mqtt.ask("av2mqtt/den/set/volume_level", "1");
  await mqtt.sees("av2mqtt/amp/volume", "50");
});

test.each(["a reload", "a restart"])("its topics and entities go when %s removes it", async (how) => {
  const { url, mqtt, bridge } = await start();
  await eventually(() => expect(liveTopics(mqtt, "/den")).toEqual(expect.arrayContaining([DISCOVERY, "av2mqtt/den"])));
  const without = await configOf(url, undefined);
  await (how === "a reload" ? bridge.reload(without) : bridge.stop().then(() => run(without)));
  await eventually(() => expect(liveTopics(mqtt, "/den")).toEqual([]));
});

test("an activity that is removed takes its switch and its member's properties with it", async () => {
  const { url, mqtt, bridge } = await start();
  await eventually(() => expect(mqtt.json(DISCOVERY).components).toHaveProperty("activity-film"));
  await bridge.reload(await configOf(url, { den: { activities: { [ODD]: DEN.activities[ODD] } } }));
  await eventually(() => expect(mqtt.json(DISCOVERY).components).not.toHaveProperty("activity-film"));
  expect(mqtt.on(DISCOVERY).map((text) => JSON.parse(text).components["activity-film"])).toContainEqual({
    platform: "switch",
  });
  expect(mqtt.last.get("av2mqtt/den/activity")).not.toBe("");
});

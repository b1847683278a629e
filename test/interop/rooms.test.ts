import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { freePort, scratchFolder } from "../support/waiting.js";
import { av2mqtt, daemon, mosquitto } from "./support/processes.js";

test("the demo's hints plan Film and start it, with a projector that has to warm up", async () => {
  const demo = await av2mqtt(["demo"], { AV2MQTT_WEB_PORT: String(await freePort()) });
  await demo.prints("av2mqtt/cinema/set/activity -m Film");
  const url = /mqtt:\/\/127\.0\.0\.1:\d+/.exec(demo.stdout)[0];
  const mqtt = await observe(url);
  await mqtt.sees("av2mqtt/projector/power_state", "standby");
  const remote = async (...args) => {
    const run = await av2mqtt(args, { AV2MQTT_MQTT_URL: url, AV2MQTT_CONFIG: join(scratchFolder(), "none.yaml") });
    return [await run.exited, run.output];
  };

  const from = mqtt.seen.length;
  const plan = expect.stringMatching(
    /^projector +power ON\n.*lounge +source Blu-ray\n.*player +needs nothing\ncd +power OFF\n$/s,
  );
  expect(await remote("plan", "cinema", "film")).toEqual([0, plan]);
  expect(await remote("plan", "cinema", "Opera")).toEqual([2, expect.stringContaining("Off, Film, Music")]);
  expect(await remote("plan", "lounge", "Film")).toEqual([2, "lounge is a device, not a room.\n"]);
  expect(mqtt.seen.slice(from).filter(({ topic }) => /(projector|cd)\/result/.test(topic))).toEqual([]);

  expect(await remote("set", "cinema", "activity", "Film")).toEqual([0, expect.stringContaining('"confirmed"')]);
  expect(mqtt.on("av2mqtt/cinema/waiting_for")).toContain("projector is warming up");
  expect(await remote("get", "cinema", "activity")).toEqual([0, "Film\n"]);
  expect(await remote("set", "cinema", "play")).toEqual([0, expect.any(String)]);
  await mqtt.sees("av2mqtt/cinema/playback", "playing");
  expect(await remote("media-player", "cinema")).toEqual([0, expect.stringContaining("av2mqtt/cinema/set/activity")]);
});

test.each([
  [undefined, false],
  [{ den: { activities: { CD: { members: { amp: {} } } } } }, true],
])("a daemon with the rooms %j loads their code: %s", async (rooms, isLoaded) => {
  const hook = `import { appendFileSync } from "node:fs";
    export function load(url, context, next) {
      appendFileSync(new URL("loaded", import.meta.url), url + "\\n");
      return next(url, context);
    }`;
  const register = 'import { register } from "node:module"; register("./hook.mjs", import.meta.url);';
  const folder = scratchFolder({ "hook.mjs": hook, "register.mjs": register });
  const broker = await mosquitto();
  const mqtt = await observe(broker.url);
  const devices = { amp: { model: "arcam-sa30", connection: "simulator" } };
  await daemon(
    { mqtt: { url: broker.url }, devices, rooms },
    { NODE_OPTIONS: `--import ${pathToFileURL(join(folder, "register.mjs"))}` },
  );
  await mqtt.sees("av2mqtt/amp/power", "ON");
  expect(/\/dist\/.*room/.test(readFileSync(join(folder, "loaded"), "utf8"))).toBe(isLoaded);
});

import { expect, test } from "vitest";
import { publishLine } from "../../src/web/shell.js";
import { mosquittoOptions } from "../../src/web/views.js";
import { configFor } from "../support/bridge.js";

test.each([
  ["45", "-m 45"],
  ["", "-n"],
  ["TV Audio", "-m 'TV Audio'"],
  ["it's $(date)", "-m 'it'\\''s $(date)'"],
  ['"quoted"', `-m '"\\"quoted\\""'`],
])("the payload %j stays one word of text in a shell", (payload, ending) => {
  expect(publishLine("-p 1883", "av2mqtt/a/set/b", payload)).toBe(`mosquitto_pub -p 1883 -t av2mqtt/a/set/b ${ending}`);
});

test.each([
  ["mqtt://192.0.2.1", {}, "-h 192.0.2.1 -p 1883"],
  ["mqtt://[::1]:1884", {}, "-h ::1 -p 1884"],
  ["mqtts://192.0.2.1", {}, "-h 192.0.2.1 -p 8883 --tls-use-os-certs"],
  ["ws://192.0.2.1:9001", {}, "-h 192.0.2.1 -p 1883"],
  ["mqtt://me:hunter2@192.0.2.1", {}, '-h 192.0.2.1 -p 1883 -u me -P "$MQTT_PASSWORD"'],
  [
    "mqtt://192.0.2.1",
    { AV2MQTT_MQTT_USERNAME: "the rack", AV2MQTT_MQTT_PASSWORD: "hunter2" },
    `-h 192.0.2.1 -p 1883 -u 'the rack' -P "$MQTT_PASSWORD"`,
  ],
])("mosquitto_pub's options for %s %j", (url, env, options) => {
  expect(mosquittoOptions(configFor(url, [], env).mqtt)).toBe(options);
});

import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { av2mqtt, daemon, mosquitto, serialCable, simulator } from "./support/processes.js";

test("another program can have a serial port while its link is released, and only then", async () => {
  const [broker, cable] = [await mosquitto(), await serialCable()];
  await simulator("AVR30", { serial: cable.far });
  await daemon({ mqtt: { url: broker.url }, devices: { lounge: { model: "Arcam AVR30", connection: cable.near } } });
  const mqtt = await observe(broker.url);
  await mqtt.sees("av2mqtt/lounge/model", "AVR30");
  expect(await (await av2mqtt(["probe", cable.near])).exited).toBe(1);

  await mqtt.ask("av2mqtt/lounge/set/release_link", "ON");
  const probe = await av2mqtt(["probe", cable.near]);
  expect([await probe.exited, probe.stdout]).toEqual([0, expect.stringContaining("model: arcam-avr30")]);

  await mqtt.ask("av2mqtt/lounge/set/release_link", "OFF");
  await mqtt.sees("av2mqtt/lounge/availability", "online");
  expect(await mqtt.ask("av2mqtt/lounge/set/mute", "ON")).toMatchObject({ status: "confirmed" });
});

import type { Locator } from "playwright-core";
import { expect } from "vitest";
import { observe } from "../../support/observer.js";
import { eventually, freePort } from "../../support/waiting.js";
import { daemon, mosquitto } from "./processes.js";

export const LOUNGE = { model: "denon-avr-x4200w", name: "Lounge", connection: "simulator", max_volume: 70 };
export const MIXER = { model: "denon-dn-500mx", name: "Mixer", connection: "simulator", password: "admin" };

export function reads(locator: Locator, text: string | RegExp) {
  return eventually(async () => expect(await locator.innerText({ timeout: 1000 })).toMatch(text));
}

export function holds(input: Locator, value: string) {
  return eventually(async () => expect(await input.inputValue({ timeout: 1000 })).toBe(value));
}

export async function rack(devices: object, web: object = {}, rooms?: object) {
  const [broker, port] = [await mosquitto(), await freePort()];
  const config = { mqtt: { url: broker.url }, web: { port, ...web }, devices, rooms };
  const bridge = await daemon(config);
  await bridge.prints("The console is at");
  const mqtt = await observe(broker.url);
  // The console is up sooner than commands are taken from the broker.
  await mqtt.sees("av2mqtt/bridge/state", "online");
  return { bridge, config, mqtt, url: `http://127.0.0.1:${port}/` };
}

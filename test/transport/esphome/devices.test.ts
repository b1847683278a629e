import { expect, test, vi } from "vitest";
import { loadAllBuiltIn, loadBuiltIn } from "../../../src/model-files/catalogue.js";
import { throughProxy, until } from "./stand-in.js";

const SERIAL_MODELS = (await loadAllBuiltIn()).filter(({ serial }) => serial);

test.each(SERIAL_MODELS.map((model) => [model.id, model]))("%s answers, on its own line settings", async (_, model) => {
  const { device, network } = await throughProxy(model);
  until(() => [...device.state].some(([name, value]) => name !== "release_link" && value !== null));
  expect(network.lines).toEqual([model.serial]);
});

test.each([
  ["denon-avr-x4200w", "volume", "60", "MV60"],
  ["denon-dcm-390", "play", "PRESS", "\x02@"],
  ["denon-dn-500cb", "play", "PRESS", "@02353"],
])("a command to %s that failed on a stalled network never arrives", async (id, name, value, wire) => {
  const { device, network, set } = await throughProxy(await loadBuiltIn(id));
  const arrivals = () => network.written.filter((bytes) => bytes.startsWith(wire)).length;
  vi.advanceTimersByTime(20_000);
  network.isStalled = true;
  expect(set(name, value).status).toBe("failed");
  network.isStalled = false;
  vi.advanceTimersByTime(30_000);
  expect([arrivals(), device.availability.online]).toEqual([0, true]);
  expect([set(name, value).status, arrivals()]).toEqual(["confirmed", 1]);
});

test.each(["denon-dcm-390", "denon-dn-500cb"])("%s is offline on a stalled network, not in standby", async (id) => {
  const { device, network } = await throughProxy(await loadBuiltIn(id));
  until(() => device.state.get("power") === "ON");
  network.isStalled = true;
  until(() => !device.availability.online || device.state.get("power") === "OFF");
  expect(device.state.get("power")).not.toBe("OFF");
});

test("release_link frees the port, and the device waits for one that is taken", async () => {
  const { device, network, set } = await throughProxy(await loadBuiltIn("denon-dcm-390"));
  set("release_link", "ON");
  vi.advanceTimersByTime(100);
  expect(network.holder).toBeUndefined();

  network.holder = "Home Assistant";
  set("release_link", "OFF");
  vi.advanceTimersByTime(60_000);
  expect(device.availability).toMatchObject({ online: false, reason: expect.stringContaining("is in use") });
  network.holder = undefined;
  until(() => device.availability.online);
});

import { expect, onTestFinished, test } from "vitest";
import { saveActivity } from "../../src/config/editing/activities.js";
import { groupsOf, isPlayer } from "../../src/device/description/players.js";
import { Rack } from "../../src/device/rack.js";
import { createLog } from "../../src/log/logger.js";
import { builtInIds } from "../../src/model-files/catalogue.js";
import { presentSettings } from "../../src/web/setup/snapshot.js";
import { editable } from "../config/editing.js";
import { eventually } from "../support/waiting.js";

test("every zone and unit of every model can be saved as an activity that loads without a warning", async () => {
  const lines = builtInIds().map((id) => `  ${id}: { model: ${id}, connection: simulator }\n`);
  const { source } = editable(`devices:\n${lines.join("")}`);
  const config = await source.load();
  const rack = new Rack(createLog(config.log, { write: () => undefined }));
  onTestFinished(() => rack.stop());
  const read = new Set();
  rack.on("added", (device) => device.on("reading", () => read.add(device.id)));
  await rack.apply(config.devices);
  await eventually(() => expect(rack.devices.map(({ id }) => id).filter((id) => !read.has(id))).toEqual([]), 50_000);

  const names = rack.devices.flatMap((device) =>
    groupsOf(device.describe())
      .filter(isPlayer)
      .map(({ name }) => (name ? `${device.id}.${name}` : device.id)),
  );
  const parts = names.map((name) => presentSettings(rack, name, true));
  expect(parts.filter(([, { source, volume }]) => source && volume !== undefined).length).toBeGreaterThan(40);
  for (let at = 0; at < parts.length; at += 30) {
    const members = Object.fromEntries(parts.slice(at, at + 30));
    await saveActivity(source, { room: `room${at}`, new_room: "", name: "All", members });
  }
  expect((await source.load()).warnings).toEqual([]);
});

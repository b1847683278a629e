import { expect, test } from "vitest";
import { advance, startHouse, until } from "../../rooms/support.js";

const DEVICES = { receiver: { model: "denon-avr-x3700h", max_volume: 60 }, music: { model: "heos" } };
const RADIO = {
  controls: "music",
  members: { receiver: { source: "Online Music" }, music: { favorite: "Evening Mix" } },
};

test("a room has the receiver's volume and the player's title, and keeps the volume while the player hangs", async () => {
  const { room, rigs } = await startHouse(DEVICES, { den: { volume: "receiver", activities: { Radio: RADIO } } });
  expect((await room.choose("Radio")).status).toBe("confirmed");
  await room.set("next");
  await advance(1000);
  expect([room.shows(), room.shows("title")]).toEqual(["Radio", "Study No. 2"]);
  expect(room.shows("image_url")).toBe(`${rigs.music.unit.webOrigin}/covers/mix7/2.svg`);

  rigs.music.isCut = true;
  await until(() => !rigs.music.isOnline);
  expect((await room.set("volume_level", 1)).status).toBe("confirmed");
  expect(rigs.receiver.state.volume).toBe(60);
});

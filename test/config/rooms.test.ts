import { expect, test } from "vitest";
import { stringify } from "yaml";
import { maskedConfig } from "../../src/config/masked.js";
import { load, problemsOf } from "./loading.js";

const DEVICES = `devices:
  receiver: { model: denon-avr-x4200w, connection: simulator, max_volume: 70, sources: { CD: Rega, Phono: false }, zones: { zone3: { name: Porch } } }
  study: { model: arcam-sa30, connection: simulator, allow_raw: true, allow_dangerous: true }
  projector: { model: pjlink, connection: simulator }
  player: { model: arcam-udp411, connection: simulator }
  mixer: { model: denon-dn-500mx, connection: simulator }
  hdmi: { model: hdmi-cec, connection: simulator }
  music: { model: heos, connection: simulator }
`;

/** The room's own keys stand on line 11, the activity's name on 13, and its member on 15. */
const file = ({ id = "cinema", keys = "area: Cellar", name = "Film", member = "receiver: {}", more = "" }) =>
  `${DEVICES}rooms:
  ${id}:
    ${keys}
    activities:
      ${name}:
        members:
          ${member}
${more}`;

const shown = async (text) => maskedConfig(await load(text)).rooms.cinema;

test("values are read as a command's are, and check prints what can be read again", async () => {
  const member = "Receiver.Zone 2: { Volume Level: 0.5, source: cd, power: on, mute: no }";
  const text = file({ keys: "keep_on: [mixer]", member });
  expect(await shown(text)).toEqual({
    name: "Cinema",
    keep_on: ["mixer"],
    activities: {
      Film: {
        volume: "receiver.zone2",
        controls: "receiver.zone2",
        members: { "receiver.zone2": { source: "Rega", mute: "OFF", volume: 35 } },
      },
    },
  });
  expect(await shown(DEVICES + stringify({ rooms: { cinema: await shown(text) } }))).toEqual(await shown(text));
});

test("a bus that is kept on keeps all its units on, and a receiver only its main zone", async () => {
  const member = "{ hdmi.tv: {}, receiver: {}, receiver.zone2: {} }";
  expect((await shown(file({ keys: "keep_on: [hdmi, receiver]", member }))).keep_on).toEqual([
    "hdmi.tv",
    "hdmi",
    "receiver",
  ]);
});

test("a file with no rooms has none in its configuration", async () => {
  expect(await load(DEVICES)).not.toHaveProperty("rooms");
});

test.each([
  ["reciever: {}", 'There is no device "reciever". Did you mean "receiver"?'],
  ["receiver.zone4: {}", 'receiver has no zone or unit "zone4". Did you mean "zone2"?'],
  ["player.main: {}", 'Write "player" alone.'],
  ["receiver: { sorce: CD }", 'receiver has no setting "sorce". Did you mean "source"?'],
  ["receiver: { zone2_source: CD }", 'This belongs to the member "receiver.zone2", as "source".'],
  ["receiver: { release_link: on }", "has no setting"],
  ["receiver: { sound_mode: Movi }", 'Did you mean "Movie"?'],
  ["study: { source: Phon }", 'Did you mean "Phono"?'],
  ["receiver: { source: Phono }", '"Phono" is hidden'],
  ["receiver: { volume: 71 }", "volume 71 is above max_volume, 70."],
  ["receiver.zone2: { volume: 71 }", "zone2_volume 71 is above max_volume, 70."],
  ["receiver: { volume_db: 0 }", "volume 80 is above max_volume, 70."],
  ["receiver: { volume: 99 }", "out of range"],
  ["receiver: { volume: }", "This needs a value."],
  ["receiver: { volume: [1] }", "Expected a single value."],
  ["receiver: { volume: 40, volume_level: 0.5 }", "This sets volume a second time."],
  ["receiver: { mute: toggle }", "An activity is a state; use ON or OFF."],
  ["receiver: { power: off }", "leave it out of this activity."],
  ["receiver: { system_power: off }", "leave it out of this activity."],
  ["receiver: Blu-ray", "Expected keys with values"],
  ["player: { play: PRESS }", "An activity holds settings alone"],
  ["player: { key: up }", "An activity holds settings alone"],
  ["player: { playback: playing }", "only reported"],
  ["study: { raw: 21 01 }", "cannot hold a raw command"],
  ["study: { factory_reset: PRESS }", "cannot hold a destructive command"],
  ["{ player: {}, Player: {} }", /listed twice|duplicate/],
])("the member %j is refused on its line", async (member, words) => {
  const problems = await problemsOf(file({ member }));
  expect(problems).toEqual([expect.stringMatching(/^av2mqtt\.yaml:15: rooms\.cinema\.activities\.Film\.members\./)]);
  expect(problems[0]).toMatch(words);
});

test.each([
  [{ id: "player" }, 10, "A device has this id"],
  [{ id: "mixer_zone1" }, 10, 'taken by the zone1 of "mixer"'],
  [{ id: "receiver_zone3" }, 10, 'taken by the zone3 of "receiver"'],
  [{ id: "bridge" }, 10, "choose another room id"],
  [{ id: "Big Room" }, 10, 'Did you mean "big_room"?'],
  [{ keys: "volum: receiver" }, 11, 'Did you mean "volume"?'],
  [{ keys: "volume: study" }, 11, "study is not a member of this room, which has: receiver."],
  [{ keys: "volume: player", member: "player: {}" }, 11, "player has no volume."],
  [{ keys: "keep_on: [mixr]" }, 11, 'Did you mean "mixer"?'],
  [{ name: "off" }, 13, "a room's own words"],
  [{ name: "None" }, 13, "a room's own words"],
  [{ name: "x".repeat(65) }, 13, "at most 64 characters"],
  [{ name: '"a\\nb"' }, 13, "one line"],
  [{ member: "" }, 14, 'An activity needs "members"'],
  [{ more: "        controls: playr" }, 16, 'Did you mean "player"?'],
  [{ more: "      FI-LM: { members: { player: } }" }, 16, 'cannot be told from "Film"'],
  [{ more: "  empty: {}" }, 16, 'A room needs "activities"'],
])("%j is refused on line %d", async (parts, line, words) => {
  const problems = (await problemsOf(file(parts))).join(" ");
  expect(problems.match(/av2mqtt\.yaml:\d+/g)).toEqual([`av2mqtt.yaml:${line}`]);
  expect(problems).toContain(words);
});

test("a secret is neither taken nor shown", async () => {
  const files = {
    "av2mqtt.yaml": file({ member: "receiver: { source: !secret key }" }),
    "secrets.yaml": "key: hunter2",
  };
  const problems = await problemsOf(files);
  expect(problems).toEqual([expect.stringContaining("cannot be a secret")]);
  expect(problems[0]).not.toContain("hunter2");
});

test.each([
  ["receiver: { source: Kodi }", []],
  ["music: { favorite: Radio 4 }", []],
  ["receiver: { source: Blu-rey }", [expect.stringMatching(/:15: .*own menu\. Did you mean "Blu-ray"\?/)]],
])("%j may be the unit's own name, and is taken", async (member, warnings) => {
  expect((await load(file({ member }))).warnings).toEqual(warnings);
});

test("warns of an activity whose volume goes to a member that it leaves off", async () => {
  const text = file({ keys: "volume: receiver", more: "      Radio: { members: { receiver.zone2: } }" });
  expect((await load(text)).warnings).toEqual([
    expect.stringMatching(/:16: .*go to receiver, which it does not switch on/),
  ]);
});

test("a member whose device has a fault of its own is not blamed too", async () => {
  const text = file({ keys: "volume: receiver" }).replace("denon-avr-x4200w", "denon-avr-x4200q");
  expect(await problemsOf(text)).toEqual([expect.stringMatching(/^av2mqtt\.yaml:2: /)]);
});

const many = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`n${at}`, make(at)]));
const activity = (at = 0) => ({ members: { [`n${at}`]: {} } });

test.each([
  ["rooms", 500, (count) => many(count, () => ({ activities: { A: activity() } }))],
  ["activities", 50, (count) => ({ room: { activities: many(count, () => activity()) } })],
  ["members", 32, (count) => ({ room: { activities: many(count, activity) } })],
])("the limit for %s is %d", async (what, limit, make) => {
  const devices = many(33, () => ({ model: "arcam-d33", connection: "simulator" }));
  const text = (count) =>
    JSON.stringify({
      devices,
      rooms: Object.fromEntries(Object.entries(make(count)).map(([id, room]) => [`r${id}`, room])),
    });
  await load(text(limit));
  expect(await problemsOf(text(limit + 1))).toEqual([
    expect.stringContaining(`${limit + 1} ${what}; the limit is ${limit}.`),
  ]);
});

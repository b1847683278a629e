// The pure functions, on rooms and states that are made up at random.
import fc from "fast-check";
import { expect, test } from "vitest";
import { bestFit, fits, isOff, snapshotOf, unchanged } from "../../src/rooms/matching.js";
import { planOf } from "../../src/rooms/planning.js";
import { runs } from "../support/thoroughness.js";

const NAMES = ["a", "b", "c", "d"];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const each = (arbitrary) => fc.record(Object.fromEntries(NAMES.map((name) => [name, arbitrary])));
const [source, mode, volume] = [fc.constantFrom("CD", "TV"), fc.constantFrom("Movie", "Stereo"), fc.nat(3)];

const wishes = fc.dictionary(
  fc.constantFrom(...NAMES),
  fc.record({ source: maybe(source), mode: maybe(mode), volume: maybe(volume) }),
  {
    minKeys: 1,
  },
);
const unit = fc.record({
  online: fc.constantFrom(true, true, true, false),
  power: fc.constantFrom("ON", "ON", "OFF", null),
  source: fc.option(source),
  mode: fc.option(mode),
  volume: fc.option(volume),
});

const worlds = fc
  .record({
    hasPower: each(fc.constantFrom(true, true, false)),
    wanted: fc.array(wishes, { minLength: 1, maxLength: 4 }),
    keep_on: fc.subarray(NAMES, { maxLength: 1 }),
    claimed: fc.subarray(NAMES, { maxLength: 1 }),
    units: each(unit),
    pick: fc.nat(),
  })
  .map(({ hasPower, wanted, keep_on, claimed, units, pick }) => {
    const members = NAMES.map((name) => {
      const properties = { source: "source", volume: "volume", ...(hasPower[name] && { power: "power" }) };
      return { name, device: name, properties, isSwitchable: hasPower[name] };
    });
    const setting = (property, value) => (value === undefined ? undefined : { property, value });
    const activities = wanted.map((parts, at) => ({
      name: `A${at}`,
      parts: Object.entries(parts).map(([name, wish]) => ({
        member: members[NAMES.indexOf(name)],
        source: setting("source", wish.source),
        settings: [setting("mode", wish.mode)].filter(Boolean),
        volume: setting("volume", wish.volume),
      })),
    }));
    const room = { id: "room", keep_on, members, activities };
    const isClaimed = ({ name }) => claimed.includes(name);
    return { room, units, claimed, isClaimed, activity: activities[pick % activities.length] };
  });

const knowing = (units) => ({
  isThere: ({ name }) => units[name].online,
  value: ({ name }, property) => (units[name].online && property ? units[name][property] : null),
  meaning: (_member, { value }) => value,
});

function after(units, plan) {
  const changed = structuredClone(units);
  for (const { member, commands } of plan)
    for (const { property, value } of commands) changed[member][property] = value;
  return changed;
}

const always = (check) => fc.assert(fc.property(worlds, check), { numRuns: runs(2000) });
const planFor = ({ room, units, isClaimed }, name, isRepair = false) =>
  planOf(room, name, isRepair, isClaimed, knowing(units));
const commandsIn = (plan) => plan.flatMap(({ member, commands }) => commands.map((one) => ({ member, ...one })));

test("an activity fits after its plan, exactly if its members are online", () =>
  always((world) => {
    const { activity, units } = world;
    const isReachable = activity.parts.every(({ member }) => units[member.name].online);
    expect(fits(activity, knowing(after(units, planFor(world, activity.name))))).toBe(isReachable);
  }));

test("a plan leaves every wanted value in place, and nothing for a second plan", () =>
  always((world) => {
    const units = after(world.units, planFor(world, world.activity.name));
    for (const { member, source, settings, volume } of world.activity.parts) {
      const wanted = units[member.name].online ? [source, ...settings, volume].filter(Boolean) : [];
      for (const { property, value } of wanted) expect(units[member.name][property]).toBe(value);
    }
    expect(commandsIn(planFor({ ...world, units }, world.activity.name))).toEqual([]);
  }));

test("only what differs is sent, and only to members that are online", () =>
  always((world) => {
    for (const { member, property, value } of commandsIn(planFor(world, world.activity.name))) {
      expect(world.units[member].online).toBe(true);
      expect(world.units[member][property]).not.toBe(value);
    }
  }));

test("a member gets power, source, settings and volume in turn, and a lower volume before its source too", () =>
  always((world) => {
    for (const { member, commands } of planFor(world, world.activity.name)) {
      const order = commands.map(({ property }) => property).join(" ");
      const [now, wanted] = [world.units[member].volume, commands.find(({ property }) => property === "volume")?.value];
      const goesDown = now !== null && wanted < now && order.includes("source");
      expect(`${order} `).toMatch(
        goesDown ? /^(power )?volume source (mode )?volume $/ : /^ $|^(power )?(source )?(mode )?(volume )?$/,
      );
    }
  }));

test("a repair is the same plan without the volume", () =>
  always((world) => {
    const whole = commandsIn(planFor(world, world.activity.name));
    expect(commandsIn(planFor(world, world.activity.name, true))).toEqual(
      whole.filter(({ property }) => property !== "volume"),
    );
  }));

test("a member that is wanted, kept on, needed elsewhere or without power is never switched off", () =>
  always((world) => {
    const { room, activity, claimed } = world;
    const powerless = room.members.filter(({ isSwitchable }) => !isSwitchable).map(({ name }) => name);
    const spared = [...room.keep_on, ...claimed, ...powerless, ...activity.parts.map(({ member }) => member.name)];
    for (const { member, value } of commandsIn(planFor(world, activity.name)))
      if (value === "OFF") expect(spared).not.toContain(member);
  }));

test("a room is Off exactly when Off would switch off nothing that is known to be on, and always after Off", () =>
  always((world) => {
    const { room, units, isClaimed } = world;
    const plan = planFor(world, "Off");
    expect(isOff(room, knowing(units), isClaimed)).toBe(plan.every(({ member }) => units[member].power !== "ON"));
    expect(isOff(room, knowing(after(units, plan)), isClaimed)).toBe(true);
  }));

test("the best fit fits, and none that fits with a member known to be on is larger", () =>
  always(({ room, units }) => {
    const isOn = ({ member }) => member.isSwitchable && units[member.name].power === "ON";
    const agrees = ({ member, source }) => {
      const { online, power, source: now } = units[member.name];
      return online && !(member.isSwitchable && power === "OFF") && (!source || now === null || now === source.value);
    };
    const best = bestFit(room, knowing(units));
    const rivals = room.activities.filter(({ parts }) => parts.every(agrees) && parts.some(isOn));
    expect(best?.parts.every(agrees) ?? true).toBe(true);
    expect(best?.parts.length ?? 0).toBeGreaterThanOrEqual(Math.max(0, ...rivals.map(({ parts }) => parts.length)));
  }));

test("neither the volume nor another setting changes which activity fits", () =>
  always(({ room, units }) => {
    const turned = Object.fromEntries(NAMES.map((name) => [name, { ...units[name], volume: 9, mode: "Game" }]));
    expect(bestFit(room, knowing(turned))).toBe(bestFit(room, knowing(units)));
    expect(unchanged(snapshotOf(room, knowing(units)), snapshotOf(room, knowing(turned)))).toBeDefined();
  }));

test("a value that is unknown for a while hides no change, and is none itself", () => {
  const gap = unchanged([["ON", "CD"]], [["ON", null]]);
  expect(gap).toEqual([["ON", "CD"]]);
  expect(unchanged(gap, [["ON", "TV"]])).toBeUndefined();
  expect(unchanged([[null, null]], [["ON", "TV"]])).toEqual([["ON", "TV"]]);
});

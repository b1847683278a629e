import { describe, expect, test } from "vitest";
import { Mask } from "../../../src/doctor/mask.js";
import { examined } from "../../doctor/support.js";
import type { Rig } from "../../support/rig.js";
import { BROWSE, event, failure, LIST, PID, player, plays, success, told } from "./support.js";

const KITCHEN = { name: "Kitchen", pid: 746210, ip: "192.0.2.21", serial: "SIM0000000002" };
const LOUNGE = { name: "Lounge", pid: -1465850, ip: "127.0.0.1", serial: "SIM0000000001" };
const listOf = (...players: object[]) => success("player/get_players", "", players);
const favoritesOf = ({ device }: Rig) => device.describe().properties.find(({ name }) => name === "favorite")?.options;

describe("which player", () => {
  test("each connection registers for events, finds the player at its address, and beats every 10 s", async () => {
    const rig = await player();
    const opening = ["heos://system/check_account\r\n", "heos://system/register_for_change_events?enable=on\r\n", LIST];
    expect(rig.sent.slice(0, 3)).toEqual(opening);
    expect(rig.state).toMatchObject({ player_name: "Lounge", model_name: "Denon AVR-X3700H", firmware: "3.34.620" });
    rig.advance(10_000);
    expect(rig.sent.splice(0).at(-1)).toBe("heos://system/heart_beat\r\n");
    rig.unit.hangUp();
    rig.until(() => rig.sent.length >= 3);
    expect(rig.sent.slice(0, 3)).toEqual(opening);
  });

  test.each(["kitchen", "SIM0000000002", "746210"])("the option player may be %s", async (name) => {
    const rig = await player({ options: { player: name } });
    expect(rig.set("next").wire[0]).toBe("heos://player/play_next?pid=746210\r\n");
  });

  test.each([
    ["the first list is incomplete", [listOf(), listOf(KITCHEN)]],
    ["the only player has no address", [listOf({ name: "Lounge", pid: "-1465850" })]],
  ])("it is found though %s", async (_, lists) => {
    const rig = await player({ waitFor: "nothing" });
    rig.script(LIST, ...lists);
    rig.until(() => rig.isOnline);
    expect([rig.state.player_name, rig.log.lines.filter((line) => line.startsWith("warn"))]).toEqual(["Lounge", []]);
  });

  test.each([
    [{}, "no player at this address"],
    [{ player: "Attic" }, "no player that the option `player` names"],
  ])("with %j, another room's player is never taken instead", async (options, reason) => {
    const rig = await player({ waitFor: "nothing", options });
    rig.always(LIST, listOf(KITCHEN));
    rig.advance(6500);
    expect(rig.device.availability).toEqual({ online: false, reason: expect.stringContaining(reason) });
    expect(rig.log.lines.join()).toContain('The players that HEOS lists: "Kitchen".');
    expect(rig.sent.join()).not.toContain("pid=");
  });

  test.each([
    ["an event", event("players_changed")],
    ["a refusal", failure("player/play_next", `eid=2&text=ID Not Valid&${PID}`)],
  ])("after %s it is known by its serial number, under a new pid and with no address", async (_, news) => {
    const rig = await player();
    rig.always(LIST, listOf({ ...LOUNGE, pid: 746210, ip: undefined }, { ...KITCHEN, pid: 5 }));
    expect(told(rig, news)).toContain("heos://player/get_play_state?pid=746210\r\n");
  });

  test("it goes offline when its player leaves the list", async () => {
    const rig = await player({ options: { player: "Kitchen" } });
    rig.always(LIST, listOf(LOUNGE));
    told(rig, event("players_changed"));
    expect(rig.isOnline).toBe(false);
  });

  test("a port that hangs takes the device offline, until it answers again", async () => {
    const rig = await player();
    rig.isCut = true;
    rig.advance(120_000);
    expect(rig.isOnline).toBe(false);
    rig.isCut = false;
    rig.until(() => rig.isOnline);
    expect(rig.set("play").status).toBe("confirmed");
  });
});

describe("favourites", () => {
  const page = (names: string[], more = `count=${names.length}`) =>
    success(
      "browse/browse",
      `sid=1028&returned=${names.length}&${more}`,
      names.map((name) => ({ name, mid: `m${name}` })),
    );

  test("they are listed page by page, and the playing one is known by its name or its id", async () => {
    const rig = await player();
    expect(rig.sent.filter((text) => text.includes("browse"))).toEqual([
      BROWSE,
      "heos://browse/browse?sid=1028&range=2,51\r\n",
    ]);
    expect(favoritesOf(rig)).toEqual(["Test Tone Radio", "Sine & Sweep FM", "Evening Mix"]);
    expect(plays(rig, { type: "station", station: "Sine %26 Sweep FM" }).favorite).toBe("Sine & Sweep FM");
    expect(plays(rig, { type: "station", station: "Flow", album_id: "mix7" }).favorite).toBe("Evening Mix");
    expect(plays(rig, { type: "song", song: "Evening Mix" }).favorite).toBeNull();
  });

  test("a burst of events lists them once, and a name then plays its new position", async () => {
    const rig = await player();
    rig.set("favorite", "Evening Mix");
    rig.advance(5000);
    const shown = [];
    rig.device.on("state", (name, value) => name === "favorite" && shown.push(value));
    rig.always(BROWSE, page(["Evening Mix", "News"]));
    expect(told(rig, event("sources_changed"), event("user_changed", "signed_in"), event("sources_changed"))).toEqual([
      BROWSE,
    ]);
    expect([favoritesOf(rig), shown]).toEqual([
      ["Evening Mix", "News"],
      [null, "Evening Mix"],
    ]);
    expect(rig.set("favorite", "Test Tone Radio")).toMatchObject({ code: "invalid_value", wire: [] });
    expect(rig.set("favorite", "Evening Mix").wire[0]).toBe(`heos://browse/play_preset?${PID}&preset=1\r\n`);
  });

  test("a name that is taken goes by its position, and no more than 100 are listed", async () => {
    const rig = await player();
    rig.always(BROWSE, page(["A", "A", ...Array.from({ length: 118 }, (_, at) => `S${at}`)], "count=500"));
    expect(told(rig, event("sources_changed"))).toEqual([BROWSE]);
    expect([favoritesOf(rig).slice(0, 3), favoritesOf(rig).length]).toEqual([["A", "Favorite 2", "S0"], 100]);
  });

  test.each(["eid=8&text=User not logged in", "eid=12&syserrno=-1063"])("%s stops nothing else", async (error) => {
    const rig = await player({ waitFor: "nothing" });
    rig.always(BROWSE, failure("browse/browse", `${error}&sid=1028`));
    rig.advance(1000);
    rig.set("play");
    expect([rig.state.title, favoritesOf(rig)]).toEqual(["Study No. 1", undefined]);
  });

  test("they go with the account, and come back with it", async () => {
    const rig = await player();
    rig.set("favorite", "Evening Mix");
    rig.poke("heos://system/sign_out\r\n", 1500);
    expect([favoritesOf(rig), rig.state.favorite]).toEqual([[], null]);
    rig.poke("heos://system/sign_in?un=a&pw=b\r\n", 1500);
    expect([favoritesOf(rig).length, rig.state.favorite]).toEqual([3, "Evening Mix"]);
  });
});

describe("privacy", () => {
  test("the account's address is in no value, result, event, log, trace or report", async () => {
    const address = "listener@example.com";
    const rig = await player({ waitFor: "nothing", allow_raw: true });
    const seen = [];
    rig.device.on("frame", (trace) => seen.push(trace)).on("state", (...change) => seen.push(change));
    rig.always(BROWSE, success("browse/browse", "sid=1028&count=1", [{ name: `Mix of ${address}` }]));
    rig.advance(1000);
    plays(rig, {
      type: "station",
      station: `Mix of ${address}`,
      image_url: "http://192.0.2.30/?u=Listener%40example.com",
    });
    told(
      rig,
      event("user_changed", `signed_in&un=${address}`),
      event("player_playback_error", `${PID}&error=${address}`),
    );
    rig.script(`heos://player/play_next?${PID}\r\n`, failure("player/play_next", `eid=10&text=No ${address}`));
    rig.set("next");
    for (const raw of ["system/check_account", `system/sign_in?un=${address}&pw=hunter2`, `un=${address}`])
      rig.set("raw", raw);
    const report = await examined(rig);

    expect(rig.answered.join()).toContain(address);
    expect(seen).toContainEqual(["favorite", "Mix of ********"]);
    const { device, results, events, log } = rig;
    const all = JSON.stringify([seen, results, events, log.lines, report, device.describe(), device.learnt]);
    expect(all).not.toMatch(/listener|example\.com|hunter2/i);
  });

  test("a saved capture names no player, address, title or favourite", async () => {
    const rig = await player({ waitFor: "nothing" });
    const lines = [];
    rig.device.on("frame", (trace) => lines.push(trace));
    rig.advance(1000);
    for (const command of [["favorite", "Evening Mix"], ["stop"]] as const) rig.set(...command);
    const { properties } = rig.device.describe();
    const masked = new Mask({ name: "Unit", connection: "simulator", properties, state: rig.state }).lines(lines);
    expect(JSON.stringify(masked)).toContain("state=play");
    expect(JSON.stringify(masked)).not.toMatch(/Kitchen|Lounge|192\.0|SIM0|Study|Evening|Test Tone/);
  });
});

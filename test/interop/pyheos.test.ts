// pyheos is the library behind Home Assistant's own integration, and runs on real units.
import { expect, test } from "vitest";
import { player } from "../drivers/heos/support.js";
import { judge } from "./support/judges.js";
import { simulator } from "./support/processes.js";

const MEDIA = "now_playing_media";

/** pyheos's call, what it must then believe, our command for the same, and the unit's error if there is one. */
const STEPS = [
  [["play"], ["state", "play"], ["play"]],
  [["play"], [`${MEDIA}.duration`, 180_000], ["play"]],
  [["play_next"], [`${MEDIA}.song`, "Study No. 2"], ["next"]],
  [["play_previous"], [`${MEDIA}.song`, "Study No. 1"], ["previous"]],
  [["pause"], ["state", "pause"], ["pause"]],
  [
    ["set_play_mode", "on_one", false],
    ["repeat", "on_one"],
    ["repeat", "one"],
  ],
  [
    ["set_play_mode", "on_one", true],
    ["shuffle", true],
    ["shuffle", "ON"],
  ],
  [
    ["set_volume", 12],
    ["volume", 12],
    ["volume", 12],
  ],
  [["mute"], ["is_muted", true], ["mute", "ON"]],
  [
    ["play_preset_station", 1],
    [`${MEDIA}.station`, "Test Tone Radio"],
    ["favorite", "Test Tone Radio"],
  ],
  [["play_next"], [`${MEDIA}.supported_controls`, ["play", "stop"]], ["next"], 7],
  [["play_preset_station", 9], ["state", "play"], ["favorite", "Favorite 9"], 9],
  [["stop"], ["state", "stop"], ["stop"]],
] as const;

function partsOf(line: string) {
  const [command, fields] = line.split(/\?|\r\n$/);
  return { command, ...Object.fromEntries(new URLSearchParams(fields)) };
}

test("pyheos drives the simulated player and follows its events, with the commands that we send", async () => {
  const { port } = await simulator("heos");
  const calls = STEPS.map(([[method, ...given], read]) => [method, given, ...read]);
  const found = await judge("pyheos_client.py", [port, JSON.stringify(calls)], "pyheos.requirements.txt");
  expect(found).toMatchObject({
    account: "listener@example.com",
    players: { Kitchen: "stop", Lounge: "stop" },
    favorites: ["Test Tone Radio", "Sine & Sweep FM", "Evening Mix"],
    results: STEPS.map(([, [, read], , error = null]) => ({ read, error })),
  });
  expect(new URL(found.cover).hostname).toBe("127.0.0.1");
  expect(await (await fetch(found.cover)).text()).toMatch(/^<svg /);

  const rig = await player({ options: { speaker: true } });
  for (const [at, [, , [name, value]]] of STEPS.entries()) {
    const theirs = partsOf(found.results[at].wire);
    // It sends both modes each time.
    if (name === "repeat") delete theirs.shuffle;
    if (name === "shuffle") delete theirs.repeat;
    expect.soft(partsOf(rig.set(name, value).wire[0]), name).toEqual(theirs);
  }
});

import { describe, expect, test } from "vitest";
import { baseName, foldName, PLAYBACK_STATES, RESERVED_NAMES } from "../../src/model/index.js";
import { builtInIds, loadAllBuiltIn } from "../../src/model-files/catalogue.js";

const models = await loadAllBuiltIn();

const VOCABULARY_TYPES = {
  switch: "power system_power mute picture_mute shuffle media",
  number:
    "volume volume_level volume_db bass treble balance track track_count disc folder elapsed remaining duration sample_rate sleep_timer auto_standby lamp_hours",
  select: "power_state source sound_mode display_brightness playback repeat tray",
  action: "play pause stop next previous record volume_up volume_down",
  text: "title artist album station image_url firmware",
  key: "key",
};
const VOCABULARY_OPTIONS = {
  playback: PLAYBACK_STATES,
  power_state: ["standby", "warming", "on", "cooling", "fault"],
  repeat: ["off", "one", "disc", "all"],
  tray: ["open", "closed", "moving"],
};

test("each model lives in the file of its id", () => {
  expect(models.map(({ id }) => id)).toEqual(builtInIds());
});

describe.each(models)("$id", (model) => {
  const entries = [...model.exposed];
  const offenders = (isWrong: (name: string, property) => unknown) =>
    entries.filter(([name, property]) => isWrong(name, property)).map(([name]) => name);

  test("names are snake_case, unreserved, and carry their group", () => {
    expect(offenders((name) => !/^[a-z][a-z0-9]*(_[a-z0-9]+)*$/.test(name) || RESERVED_NAMES.includes(name))).toEqual(
      [],
    );
    expect(offenders((name, { group }) => group && !name.startsWith(`${group}_`))).toEqual([]);
  });

  test("the vocabulary's names have the vocabulary's types and options", () => {
    for (const [type, names] of Object.entries(VOCABULARY_TYPES)) {
      expect(offenders((name, p) => names.split(" ").includes(baseName(name, p)) && p.type !== type)).toEqual([]);
    }
    for (const [base, options] of Object.entries(VOCABULARY_OPTIONS)) {
      const isForeign = (option) => !options.includes(option);
      expect(offenders((name, p) => baseName(name, p) === base && Object.keys(p.codes).some(isForeign))).toEqual([]);
    }
  });

  test("settable numbers have a range, and volumes are bound by max_volume", () => {
    expect(offenders((_, p) => p.type === "number" && p.writable && !(p.min <= p.max && p.step > 0))).toEqual([]);
    expect(offenders((name, p) => baseName(name, p) === "volume" && !p.isVolume)).toEqual([]);
  });

  test("options can be told apart, and none is called None", () => {
    const isUnclear = (_, { codes }) => {
      const folded = Object.keys(codes ?? {}).map(foldName);
      return folded.includes("none") || new Set(folded).size < folded.length;
    };
    expect(offenders(isUnclear)).toEqual([]);
    expect(offenders((_, p) => p.reportOnly?.some((option) => !(option in p.codes)))).toEqual([]);
  });

  test("properties refer only to properties that exist", () => {
    const references = (p) => [
      ...(p.follows ?? []),
      ...(p.belongsTo ?? []),
      ...(p.refreshes ?? []),
      ...(p.raises ? [p.raises] : []),
    ];
    expect(offenders((_, p) => references(p).some((name) => !model.exposed.has(name)))).toEqual([]);
  });

  test("destructive commands are opt-in, and passwords secret", () => {
    const destructive = /factory_reset|^format_|delete|^rebuild|firmware_update|password|ip_address|gateway|subnet/;
    expect(offenders((name, p) => destructive.test(name) && p.writable && p.needs !== "allow_dangerous")).toEqual([]);
    expect(offenders((name, p) => name.endsWith("password") && !p.secret)).toEqual([]);
  });

  test("it says how to reach it", () => {
    expect(model.serial ?? model.port).toBeDefined();
    expect(model.notes?.cable).toBeTruthy();
  });
});

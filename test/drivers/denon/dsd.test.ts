import { describe, expect, test } from "vitest";
import dsd300 from "../../../src/drivers/denon/models/denon-dsd300.js";
import dsd500 from "../../../src/drivers/denon/models/denon-dsd500.js";
import { startRig } from "../../support/rig.js";
import { DISPLAY_PROPERTIES, each, followsManual, type Manual, onOff, TRANSPORT } from "./manual/manual.js";

const SHARED = {
  settings: {
    power: ["PW?", ...onOff("PWON", "PWSTANDBY")],
    volume: ["MV?", [0, "MV00"], [51, "MV20"], [99, "MV50"]],
    mute: ["MU?", ...onOff("MUON", "MUOFF")],
    sleep_timer: ["SLP?", [1, "SLP01", "SLP 01"], [90, "SLP90", "SLP 90"], [0, "SLPOFF", "SLP OFF"]],
    time_zone: ["CC?", [12, "CCTMZN38"], [9, "CCTMZN41"], [0, "CCTMZN50"], [-12, "CCTMZN62"]],
    summer_time: ["CC?", ...onOff("CCSMTM ON", "CCSMTM OFF")],
  },
  reports: {
    clock_display: ["CC?", ["OFF", "CCOFF"], ["ON", "CCON"]],
    clock_style: ["CC?", ["Digital", "CCDIG"]],
    protocol_version: ["AMX", ["3.8.0", "AMXB<-Make= DENON><-Revision=3.8.0>"]],
  },
  commands: {
    volume_up: "MVUP",
    volume_down: "MVDOWN",
    ...TRANSPORT,
    preset_store: [
      [1, "NSP1 MEM"],
      [2, "NSP2 MEM"],
      [3, "NSP3 MEM"],
    ],
    clock: [
      ["14:50", "CCMAN1450"],
      ["7:05", "CCMAN0705"],
      ["2359", "CCMAN2359"],
    ],
    clock_sync: "CCAUTO",
  },
} satisfies Manual;
const ELSEWHERE = [...DISPLAY_PROPERTIES, "presets", "source"];

describe("DSD500", () => followsManual(dsd500, SHARED, ELSEWHERE));

describe("DSD300", () => {
  const battery = ["BS?", ...each({ Few: "BSFEW", Low: "BSLOW", Middle: "BSMID", Full: "BSFULL" })] as const;
  followsManual(dsd300, { ...SHARED, reports: { ...SHARED.reports, battery } }, ELSEWHERE);
});

describe("sources", () => {
  test.each([
    ["iDevice", "SIIDEVICE\r", "SI IDEVICE\r"],
    ["Internet Radio", "SIIRADIO\r", "SI IRADIO1\r"],
    ["Internet Radio 1", "SIIRADIO1\r", "SI IRADIO1\r"],
    ["Internet Radio 2", "SIIRADIO2\r", "SI IRADIO2\r"],
    ["Internet Radio 3", "SIIRADIO3\r", "SI IRADIO3\r"],
    ["USB", "SIUSB\r", "SI USB\r"],
  ])("selects %s", async (source, line, answer) => {
    const rig = await startRig(dsd500);
    const { status, wire, answers } = rig.set("source", source);
    expect([status, wire[0], answers[0]]).toEqual(["confirmed", line, answer]);
  });

  test.each([
    ["AirPlay", "SI AIRPLAY\r"],
    ["AirPlay", "SIAIRPLAY\r"],
    ["Music Server", "SI SERVER\r"],
    ["AUX", "SI AUX\r"],
  ])("%s is only reported: %j", async (source, line) => {
    const rig = await startRig(dsd500);
    expect(rig.set("source", source)).toMatchObject({ status: "rejected", wire: [] });
    expect(rig.hear(line).source).toBe(source);
  });

  test("the DSD300 has no USB", async () => {
    const rig = await startRig(dsd300);
    expect(rig.set("source", "USB").status).toBe("rejected");
  });
});

describe("volume", () => {
  const numbers = (text: string) => text.trim().split(/\s+/).map(Number);
  const line = (code: number) => `MV${String(code).padStart(2, "0")}\r`;

  test("a report follows the manual's first table", async () => {
    const panel = numbers(`0 6 7 8 11 18 23 28 33 38 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62
      63 65 67 69 71 73 75 77 79 81 83 85 87 89 91 93 95 97 99`);
    const rig = await startRig(dsd300);
    expect(Array.from({ length: 51 }, (_, code) => rig.hear(line(code)).volume)).toEqual(panel);
    expect(rig.hear("MV00\rMV51\r").volume).toBe(0);
  });

  test("a command follows its second", async () => {
    const codes =
      numbers(`0 1 1 1 1 1 1 2 3 4 4 4 5 5 5 5 5 5 5 6 6 6 6 6 7 7 7 7 7 8 8 8 8 8 9 9 9 9 9 10 10 10 11 12 13
      14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 33 34 34 35 35 36 36 37 37 38 38 39 39 40 40 41 41
      42 42 43 43 44 44 45 45 46 46 47 47 48 48 49 49 50 50`);
    const rig = await startRig(dsd300);
    expect(Array.from({ length: 100 }, (_, volume) => rig.set("volume", volume).wire[0])).toEqual(codes.map(line));
    expect(new Set(rig.results.map(({ status }) => status))).toEqual(new Set(["confirmed"]));
  });

  test("max_volume holds after the conversion, for settings, levels and steps", async () => {
    const rig = await startRig(dsd300, { max_volume: 30 });
    expect(rig.set("volume", 29)).toMatchObject({ code: "over_limit", wire: [] });
    expect(rig.set("volume_level", 1).wire).toEqual(["MV07\r"]);
    expect(rig.set("volume_up")).toMatchObject({ code: "over_limit", wire: [] });
    expect(rig.set("volume_down").answers).toEqual(["MV06\r"]);
    expect(rig.set("volume_up").answers).toEqual(["MV07\r"]);
  });

  test("a step too small for the wire to show is confirmed all the same", async () => {
    const rig = await startRig(dsd300);
    rig.set("volume", 18);
    rig.script("MVDOWN\r", "MV05\r");
    expect(rig.set("volume_down")).toMatchObject({ status: "confirmed", wire: ["MVDOWN\r"] });
  });

  test("old firmware needs no conversion, and ends at 50", async () => {
    const rig = await startRig(dsd500, { options: { old_firmware: true }, max_volume: 21 });
    expect(rig.set("volume", 20).wire).toEqual(["MV20\r"]);
    expect(rig.set("volume_up").answers).toEqual(["MV21\r"]);
    expect(rig.set("volume_up").code).toBe("over_limit");
    expect(rig.set("volume", 51).code).toBe("invalid_value");
    expect(rig.hear("MV05\r").volume).toBe(5);
  });
});

test("reads the presets again after storing one", async () => {
  const rig = await startRig(dsd500);
  rig.script("NSP\r", "NSP01Jazz                \rNSP02                    \rNSP03News                \r");
  expect(rig.set("preset_store", 3)).toMatchObject({ status: "confirmed", wire: ["NSP3 MEM\r", "NSP\r"] });
  rig.advance(500);
  expect(rig.state.presets).toEqual([
    { number: 1, name: "Jazz" },
    { number: 3, name: "News" },
  ]);
});

test("a skip is confirmed by its echo, and counts as sent without one", async () => {
  const rig = await startRig(dsd500);
  expect(rig.set("next").status).toBe("confirmed");
  rig.script("NS9D\r");
  expect(rig.set("next").status).toBe("sent");
  expect(rig.sent.filter((line) => line === "NS9D\r")).toHaveLength(2);
});

test.each(["24:00", "12:60", "noon", "1"])("%j is no time of day", async (time) => {
  const rig = await startRig(dsd500);
  expect(rig.set("clock", time)).toMatchObject({ code: "invalid_value", wire: [] });
});

test("a beacon that names the other model is reported loudly", async () => {
  const rig = await startRig(dsd300);
  expect(rig.events).toEqual([]);
  rig.hear("AMXB<-UUID=00-05-CD-00-00-00><-SDK Class= Digital Media Server><-Make= DENON> <-Model=DSD500>\r");
  expect(rig.events).toMatchObject([{ event_type: "model_mismatch", reported: "DSD500" }]);
});

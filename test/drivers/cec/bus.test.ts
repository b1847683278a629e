import { describe, expect, test, vi } from "vitest";
import hdmiCec from "../../../src/drivers/cec/models/hdmi-cec.js";
import { toHex } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";
import { framesDuring, hear, incoming, memberAt, outgoing, plugIn, sentFrames, set, startBus } from "./support.js";

const groupsOf = (rig) => rig.device.describe().groups.map(({ name }) => name);
const sourcesOf = (rig) => rig.device.describe().properties.find(({ name }) => name === "active_source").options;
const startWithTv = (vendorId: string) => startBus({}, (bus) => (bus.members.get(0).vendorId = vendorId));

describe("a good citizen", () => {
  test.each([
    ["01:8F", ["10:90:00"]],
    ["41:8F:01", ["14:90:00"]],
    ["01:9F", ["10:9E:05"]],
    ["01:46", ["10:47:61:76:32:6D:71:74:74"]],
    ["01:83", ["1F:84:20:00:01"]],
    ["F1:83", ["1F:84:20:00:01"]],
    ["01:8D:00", ["10:8E:00"]],
    ["01:8D:01", ["10:8E:01"]],
    ["01:8D:03", ["10:00:8D:03"]],
    ["01:FF", ["10:00:FF:04"]],
    ["01:55", ["10:00:55:00"]],
    ["01:8C", ["10:00:8C:00"]],
    ["01:1A:03", ["10:00:1A:00"]],
    ["01:89:01", ["10:00:89:00"]],
    ...[
      "0F:55",
      "0F:FF",
      "0F:8F",
      "04:8F",
      "04:55",
      "F1:8F",
      "F1:55",
      "F1:91",
      "01:8D",
      "01",
      "01:00:55:00",
      "01:44:01",
      "01:36",
      "0F:85",
    ].map((frame) => [frame, []]),
  ])("answers %s with %j", async (frame, answers) => {
    expect(hear(await startBus(), frame as string)).toEqual(answers);
  });

  test("gives its configured name", async () => {
    expect(hear(await startBus({ options: { osd_name: "Hub" } }), "01:46")).toEqual(["10:47:48:75:62"]);
  });

  test("answers while it waits for a unit to obey", async () => {
    const rig = await startBus();
    memberAt(rig, 4).ignores.add("36");
    rig.device.mailbox.set([["playback1_power", "OFF"]]);
    rig.advance(500);
    expect(hear(rig, "01:8F")).toEqual(["10:90:00"]);
    expect([set(rig, "tv_key", "up").status, rig.results.length]).toEqual(["sent", 1]);
  });

  test("only asks, however long it runs", async () => {
    const rig = await startBus();
    rig.advance(300_000);
    const opcodes = new Set(sentFrames(rig.sent).map((frame) => frame.slice(3, 5)));
    expect([...opcodes].sort().join(" ").trim()).toBe("08 1A 46 71 7D 83 84 85 8C 8D 8F 91 9F");
  });

  test("reads sleeping units without waking them, and then leaves the bus silent", async () => {
    const rig = await startBus({}, (bus) => {
      for (const member of bus.members.values()) member.power = "standby";
    });
    expect(rig.state).toMatchObject({
      tv_power: "OFF",
      tv_name: "TV",
      audio_volume: null,
      playback1_playback: null,
      active_source: null,
    });
    const questions = sentFrames(rig.sent).filter((frame) => frame.length > 2);
    expect(questions.filter((frame) => !/^1[045]:(8F|83|8C|46|9F|91)$/.test(frame))).toEqual(["1F:84:20:00:01"]);
    expect(questions.filter((frame) => frame === "10:8F")).toHaveLength(1);
    expect(framesDuring(rig, () => undefined, 600_000)).toEqual([]);
    expect(rig.device.counters.connections).toBe(1);
  });

  test("asks a unit one thing at a time", async () => {
    const rig = await startRig(hdmiCec, { waitFor: "nothing" });
    memberAt(rig, 4).ignores.add("83");
    rig.until(() => sentFrames(rig.sent).includes("14:83"));
    const frames = framesDuring(rig, () => undefined, 500);
    expect([frames.some((frame) => frame.startsWith("14:")), rig.state.tv_name]).toEqual([false, "TV"]);
    rig.advance(3000);
    expect(rig.state).toMatchObject({ playback1_physical_address: null, playback1_name: "Player 1" });
  });
});

describe("units", () => {
  test("only those on the bus appear, whatever is asked of the others", async () => {
    const rig = await startBus();
    expect(rig.get("tuner2_present").failure.error).toContain("Nothing acknowledges the address of tuner2");
    expect(set(rig, "playback2_key", "ok").frames).toEqual(Array(3).fill("18:44:00"));
    expect(set(rig, "recorder1_play").error).toBe("The bridge itself has the address of recorder1.");
    hear(rig, "88", "CF:84:30:00:04");
    expect(groupsOf(rig)).toEqual(["tv", "audio", "playback1"]);
  });

  test("one that joins is read in full, and what it does not give is unknown", async () => {
    const rig = await startBus();
    const recorder = rig.unit.simulator.bus.add(9, "1.2.0.0");
    recorder.aborts.add("46");
    recorder.ignores.add("08");
    const frames = framesDuring(rig, () => recorder.announce(), 5000);
    const names = rig.device.describe().properties.filter(({ group, state }) => group === "recorder3" && state);
    expect(names.filter(({ name }) => !rig.device.state.has(name))).toEqual([]);
    expect(rig.state).toMatchObject({
      ...recorder.state(),
      recorder3_name: null,
      recorder3_tuner_status: null,
      recorder3_record_status: null,
    });
    expect(frames.filter((frame) => !frame.startsWith("19:"))).toEqual([]);
    expect(sourcesOf(rig)).toContain("1.2.0.0");
  });

  test.each([
    ["scan", "PRESS"],
    ["tuner1_key", "ok"],
  ])("%s finds one that has joined in silence", async (name, value) => {
    const rig = await startBus();
    rig.unit.simulator.bus.add(3, "3.0.0.0");
    set(rig, name, value);
    expect(rig.state.tuner1_name).toBe("Tuner 1");
  });

  test("one that leaves keeps its entities and its name, and is found again", async () => {
    const rig = await startBus();
    const { members } = rig.unit.simulator.bus;
    const player = members.get(4);
    members.delete(4);
    rig.advance(40_000);
    expect(rig.state).toMatchObject({
      playback1_present: "OFF",
      playback1_power: null,
      playback1_playback: null,
      playback1_name: "Player 1",
    });
    expect(groupsOf(rig)).toContain("playback1");
    members.set(4, player);
    rig.advance(65_000);
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
  });

  test("one from before a restart keeps its entities while it sleeps", async () => {
    const rig = await startRig(hdmiCec, { waitFor: "nothing" });
    rig.device.remember("playback2");
    rig.advance(5000);
    expect(rig.state).toMatchObject({ playback2_present: "OFF", playback2_power: null, playback2_name: null });
    plugIn(rig, 8);
    expect(rig.state).toMatchObject({ playback2_present: "ON", playback2_power: "ON", playback2_playback: "stopped" });
  });

  test("another unit on the same logical address is read afresh", async () => {
    const rig = await startBus();
    const other = rig.unit.simulator.bus.add(4, "4.0.0.0");
    other.vendorId = "0010FA";
    framesDuring(rig, () => other.announce(), 2000);
    expect(rig.state).toMatchObject({ playback1_physical_address: "4.0.0.0", playback1_vendor: "Apple" });
  });
});

describe("power", () => {
  test("it is published only once the unit has said so", async () => {
    const rig = await startBus();
    rig.device.mailbox.set([["tv_power", "OFF"]]);
    rig.advance(200);
    expect([memberAt(rig, 0).power, rig.state.tv_power]).toEqual(["standby", "ON"]);
    rig.advance(500);
    expect([rig.results[0].status, rig.state.tv_power, rig.state.active_source]).toEqual(["confirmed", "OFF", null]);
  });

  test("a Samsung that aborts Standby gets its advice", async () => {
    const rig = await startWithTv("0000F0");
    memberAt(rig, 0).aborts.add("36");
    expect(set(rig, "tv_power", "OFF").error).toMatch(
      /; some Samsung units take Standby only from the active source\.$/,
    );
  });

  test("a unit that acknowledges and does not obey has refused", async () => {
    const rig = await startWithTv("00E091");
    memberAt(rig, 0).ignores.add("36");
    expect(set(rig, "tv_power", "OFF").error).toBe("The unit refused: it is still on; many LG TVs ignore Standby.");
    set(rig, "playback1_power", "OFF");
    memberAt(rig, 4).ignores.add("446D");
    const { error, frames } = set(rig, "playback1_power", "ON");
    expect([error, frames.filter((frame) => frame.startsWith("14:44"))]).toEqual([
      "The unit refused: it is still in standby.",
      ["14:44:6D"],
    ]);
    expect([rig.state.tv_power, rig.state.playback1_power, rig.unit.violations]).toEqual(["ON", "OFF", []]);
  });

  test.each([
    ["does not know the question", (rig) => memberAt(rig, 4).aborts.add("8F")],
    ["leaves the bus", (rig) => (memberAt(rig, 4).sleep = () => rig.unit.simulator.bus.members.delete(4))],
  ])("off is only sent, and power unknown, if the unit %s", async (_, arrange) => {
    const rig = await startBus();
    arrange(rig);
    expect([set(rig, "playback1_power", "OFF").status, rig.state.playback1_power]).toEqual(["sent", null]);
  });

  test("the rest of a JSON command waits until the unit is awake", async () => {
    const rig = await startBus();
    set(rig, "tv_power", "OFF");
    rig.device.mailbox.set([
      ["tv_osd_text", "Hi"],
      ["tv_power", "ON"],
    ]);
    rig.advance(3000);
    expect([rig.results.slice(1).map(({ status }) => status), rig.unit.performed]).toEqual([
      ["confirmed", "sent"],
      ['tv shows "Hi"'],
    ]);
  });

  test.each(["0F:87:00:00:F0", "0F:84:00:00:00", "0F:A0:00:00:F0:23", "4F:82:11:00"])(
    "%s does not mean on, and is a reason to ask",
    async (frame) => {
      const rig = await startBus();
      set(rig, "standby_all");
      rig.advance(20_000);
      const published = [];
      rig.device.on("state", (name, value) => name.endsWith("_power") && published.push([name, value]));
      const asked = framesDuring(rig, () => hear(rig, frame, frame, frame), 120_000);
      expect([published, asked.filter((question) => question === "10:8F").length]).toEqual([[], 3]);
      memberAt(rig, 0).power = "on";
      framesDuring(rig, () => hear(rig, frame), 1000);
      expect(published).toEqual([["tv_power", "ON"]]);
    },
  );

  test("a TV that broadcasts whenever it is asked is not asked for ever", async () => {
    const rig = await startBus({}, (bus) => (bus.members.get(0).power = "standby"));
    rig.always(outgoing("10:8F"), `FF 08 FE FF 10 FE ${incoming("01:90:01")} ${incoming("0F:87:00:00:F0")}`);
    expect(framesDuring(rig, () => hear(rig, "0F:85"), 120_000).filter((frame) => frame === "10:8F")).toHaveLength(3);
  });

  test("a Standby that somebody else broadcasts is checked with each unit", async () => {
    const rig = await startBus();
    for (const logical of [0, 4]) memberAt(rig, logical).power = "standby";
    framesDuring(rig, () => hear(rig, "0F:36"), 1000);
    expect(rig.state).toMatchObject({
      tv_power: "OFF",
      playback1_power: "OFF",
      audio_power: "ON",
      playback1_playback: null,
    });
  });

  test("a unit that goes off in silence is noticed, and one that wakes is read again", async () => {
    const rig = await startBus();
    memberAt(rig, 5).power = "standby";
    rig.advance(31_000);
    expect(rig.state).toMatchObject({ audio_power: "OFF", audio_volume: null });
    memberAt(rig, 5).power = "on";
    rig.advance(61_000);
    expect(rig.state).toMatchObject({ audio_power: "ON", audio_volume: 30 });
  });

  test("a TV that was too busy to answer is asked again", async () => {
    const rig = await startBus();
    memberAt(rig, 0).ignores.add("8F");
    rig.until(() => rig.state.tv_power === null);
    memberAt(rig, 0).ignores.clear();
    rig.advance(1000);
    expect(rig.state.tv_power).toBe("ON");
  });
});

describe("the active source", () => {
  test("announces no menu that the TV has closed", async () => {
    expect(hear(await startBus(), "01:8D:01", "0F:86:20:00")).toEqual(["10:8E:01", "1F:82:20:00"]);
  });

  test("says Inactive Source when it lets go, and only if it is the active one", async () => {
    const rig = await startBus();
    expect(hear(rig, "01:36")).toEqual([]);
    hear(rig, "0F:86:20:00");
    expect(hear(rig, "01:36")).toEqual(["10:9D:20:00"]);
    hear(rig, "0F:86:20:00");
    const receive = vi.spyOn(rig.unit.simulator, "receive");
    rig.device.stop();
    rig.advance(100);
    expect(sentFrames(receive.mock.calls.map(([bytes]) => toHex(bytes, " ")))).toEqual(["10:9D:20:00"]);
  });

  test.each([
    ["8F:82:30:00", "3.0.0.0"],
    ["FF:82:31:00", "3.1.0.0"],
    ["0F:82:00:00", "0.0.0.0"],
    ["0F:80:11:00:40:00", "4.0.0.0"],
    ["FF:81:42:A0", "4.2.A.0"],
    ["0F:86:13:00", "1.3.0.0"],
    ["0F:86:13:00:14:00", "1.3.0.0"],
    ["40:9D:11:00", null],
    ["40:9D:12:00", "1.1.0.0"],
    ["5F:81:FF:FF", null],
    ["41:82:30:00", "1.1.0.0"],
  ])("after %s is %s", async (frame, place) => {
    expect((await startBus()).hear(incoming(frame)).active_source).toBe(place);
  });

  test("a unit on the bus is asked to take the screen itself", async () => {
    const rig = await startBus({ sources: { "1.2.0.0": "Console" } }, (bus) => bus.add(8, "1.2.0.0"));
    expect(set(rig, "active_source", "console")).toMatchObject({ status: "confirmed", frames: ["1F:86:12:00"] });
    expect([rig.state.active_source, rig.unit.simulator.bus.input]).toEqual(["Console", "1.2.0.0"]);
  });

  test.each([
    ["3.2.0.0", "1F:82:32:00"],
    ["0.0.0.0", "1F:82:00:00"],
  ])("%s, which has no source on the bus, is announced in its stead", async (place, frame) => {
    const rig = await startBus();
    expect(set(rig, "active_source", place)).toMatchObject({ status: "confirmed", frames: [frame] });
    expect(rig.state.active_source).toBe(place);
  });

  test("it is unknown when nothing says whether the TV has followed", async () => {
    const rig = await startBus();
    memberAt(rig, 0).tellsInput = false;
    expect(set(rig, "active_source", "3.0.0.0")).toMatchObject({ status: "sent", frames: ["1F:82:30:00", "1F:85"] });
    expect(rig.state.active_source).toBe(null);
  });

  test("it is refused while the old source still answers for the screen", async () => {
    const rig = await startBus();
    rig.script(outgoing("1F:82:30:00"), "FF 08 FE FF 10 FE");
    expect(set(rig, "active_source", "3.0.0.0").error).toContain("still 1.1.0.0");
  });

  test("the bridge is the source only when it is chosen, and until something else is", async () => {
    const rig = await startBus();
    memberAt(rig, 0).tellsInput = false;
    expect(hear(rig, "0F:80:11:00:20:00", "0F:85")).toEqual([]);
    expect(hear(rig, "0F:86:20:00")).toEqual(["1F:82:20:00", "10:8E:00"]);
    expect(hear(rig, "5F:85")).toEqual(["1F:82:20:00", "10:8E:00"]);
    expect(hear(rig, "4F:82:11:00", "5F:85")).toEqual([]);
    expect(set(rig, "active_source", "2.0.0.0").frames).toEqual(["1F:82:20:00", "10:8E:00"]);
    expect(hear(rig, "5F:85")).toEqual(["1F:82:20:00", "10:8E:00"]);
    expect(hear(rig, "0F:36", "5F:85")).toEqual(["10:9D:20:00"]);
  });

  test("it stays the source when the TV repeats the route to it", async () => {
    const rig = await startBus();
    hear(rig, "0F:86:20:00");
    expect(hear(rig, "0F:80:11:00:20:00", "5F:85")).toEqual(["1F:82:20:00", "10:8E:00"]);
  });
});

describe("quirks", () => {
  test("an LG TV gets its own vendor id and its handshake", async () => {
    const rig = await startWithTv("00E091");
    expect(sentFrames(rig.sent).filter((frame) => frame.startsWith("1F:87"))).toEqual(["1F:87:00:E0:91"]);
    expect(hear(rig, "01:8C", "01:89:01", "01:89:04:01", "01:89:0B", "01:89:A0")).toEqual([
      "1F:87:00:E0:91",
      "10:89:02:05",
      "10:89:05:01",
      "10:90:00",
      "10:90:00",
    ]);
  });

  test("a Panasonic TV signals standby, and gets 3 s after waking", async () => {
    const rig = await startWithTv("008045");
    memberAt(rig, 0).power = "standby";
    framesDuring(rig, () => hear(rig, "0F:A0:00:80:45:20:01"), 1000);
    expect(rig.state.tv_power).toBe("OFF");
    rig.device.mailbox.set([
      ["tv_power", "ON"],
      ["active_source", "3.0.0.0"],
    ]);
    rig.until(() => rig.state.tv_power_status === "on");
    expect(framesDuring(rig, () => undefined, 2900)).not.toContain("1F:82:30:00");
    expect(framesDuring(rig, () => undefined, 2000)).toContain("1F:82:30:00");
  });

  test("a Philips TV is woken twice, and its Set Stream Path may hold two addresses", async () => {
    const rig = await startWithTv("00903E");
    expect(rig.hear(incoming("0F:86:11:00:30:00")).active_source).toBe("3.0.0.0");
    set(rig, "tv_power", "OFF");
    rig.script(outgoing("10:04"), "FF 08 FE FF 10 FE");
    const { status, frames } = set(rig, "tv_power", "ON");
    expect([status, frames.filter((frame) => frame === "10:04").length]).toEqual(["confirmed", 2]);
  });

  test("a Sony TV that has woken is told of the bridge again", async () => {
    const rig = await startWithTv("080046");
    set(rig, "tv_power", "OFF");
    memberAt(rig, 0).power = "on";
    expect(framesDuring(rig, () => hear(rig, "0F:A0:08:00:46:00:04"), 1000).slice(0, 2)).toEqual([
      "10:8F",
      "1F:84:20:00:01",
    ]);
  });
});

test("a unit that takes over an address inherits nothing from the one before", async () => {
  const rig = await startBus();
  const newcomer = rig.unit.simulator.bus.add(4, "3.0.0.0");
  for (const question of ["46", "8C"]) newcomer.aborts.add(question);
  newcomer.announce();
  rig.advance(5000);
  expect(rig.state).toMatchObject({
    playback1_physical_address: "3.0.0.0",
    playback1_power: "ON",
    playback1_name: null,
    playback1_vendor: null,
  });
});

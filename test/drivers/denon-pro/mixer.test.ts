import { describe, expect, test, vi } from "vitest";
import model from "../../../src/drivers/denon-pro/models/denon-dn-500mxa.js";
import { startRig } from "../../support/rig.js";

const containing = (words) => expect.stringContaining(words);
const NO_PASSWORD = { password: undefined };

async function offlineReason(options, prepare = () => undefined) {
  const rig = await startRig(model, { waitFor: "nothing", options });
  prepare(rig);
  rig.advance(10_000);
  expect(rig.device.counters.connections).toBe(0);
  return rig.device.availability.reason;
}

function giveOperatorPassword(rig) {
  rig.unit.simulator.turn("operator_password", "staff");
}

describe("login", () => {
  test("opens each connection, and a deliberate close logs out", async () => {
    const rig = await startRig(model, { link: "tcp" });
    expect(rig.sent[0]).toBe("@0?LIAD:admin\r");
    const from = rig.sent.length;
    rig.unit.hangUp();
    rig.until(() => rig.device.counters.connections === 2);
    expect(rig.sent[from]).toBe("@0?LIAD:admin\r");
    expect(rig.set("zone1_delay", 5).status).toBe("confirmed");
    const receive = vi.spyOn(rig.unit.simulator, "receive");
    rig.device.stop();
    expect(receive.mock.calls.map(([bytes]) => bytes.toString())).toEqual(["@0?LO\r"]);
  });

  test("the operator can run the zones, and is told what needs the administrator", async () => {
    const rig = await startRig(model, { waitFor: "nothing", options: { ...NO_PASSWORD, operator_password: "staff" } });
    giveOperatorPassword(rig);
    rig.until(() => rig.isOnline);
    expect(rig.sent[0]).toBe("@0?LIOP:staff\r");
    expect(rig.set("zone1_volume", -20).status).toBe("confirmed");
    expect(rig.set("zone1_delay", 5)).toMatchObject({ code: "refused", error: containing("Only the administrator") });
  });

  test("a mixer without an operator password needs no login", async () => {
    const rig = await startRig(model, { options: NO_PASSWORD });
    expect(rig.sent[0]).toBe("@0?VN\r");
    expect(rig.set("zone1_mute", "ON").status).toBe("confirmed");
  });

  test("a wrong or missing password is the reason for being offline", async () => {
    expect(await offlineReason({ password: "wrong" })).toContain(
      'refused the administrator\'s login. Check "password"',
    );
    const operator = { ...NO_PASSWORD, operator_password: "wrong" };
    expect(await offlineReason(operator, giveOperatorPassword)).toContain('Check "operator_password"');
    expect(await offlineReason(NO_PASSWORD, giveOperatorPassword)).toContain("if it has an operator password");
    const demand = (rig) => rig.always("@0?VN\r", "@0Unauthorized\r");
    expect(await offlineReason(NO_PASSWORD, demand)).toContain("wants a login");
  });

  test("a login that the mixer has forgotten is renewed", async () => {
    const rig = await startRig(model);
    rig.unit.simulator.connect();
    const { status, wire } = rig.set("zone1_delay", 5);
    expect([status, wire.slice(-3)]).toEqual(["confirmed", ["@0?LIAD:admin\r", "@0PXOT1DL0005\r", "@0?PXOT1DL\r"]]);
    rig.script("@0?VN\r", "@0Unauthorized\r");
    const from = rig.sent.length;
    rig.until(() => rig.sent.slice(from).includes("@0?LIAD:admin\r"));
    expect([rig.isOnline, rig.device.counters.connections]).toEqual([true, 1]);
  });

  test("no password reaches a log, a trace, a result, an event or the state", async () => {
    const rig = await startRig(model, { waitFor: "nothing", allow_dangerous: true, options: { password: "hunter2" } });
    const traces = [];
    rig.device.on("frame", (trace) => traces.push(trace));
    rig.unit.simulator.turn("admin_password", "hunter2");
    rig.until(() => rig.isOnline);
    rig.set("operator_password", "hunter3");
    rig.set("admin_password", "hunter-too-long");
    rig.hear("@0PDhunter4\r@0Ophunter5\r@0RP0?LIAD':hunter6\r@0PXSd01DW_M_____07000PXOT1SS1:0PDhunter7\r");
    expect(rig.sent).toEqual(expect.arrayContaining(["@0?LIAD:hunter2\r", "@0Ophunter3\r"]));
    expect(JSON.stringify([traces, rig.log.lines, rig.results, rig.events, rig.state])).not.toContain("hunter");
  });

  test.each(["@0PDhunter2", "@0?LIAD:hunter2"])(
    "the result of the raw command %s does not repeat it",
    async (packet) => {
      const rig = await startRig(model, { allow_raw: true });
      expect(rig.set("raw", packet).wire[0]).toBe(`${packet}\r`);
      expect(JSON.stringify([rig.log.lines, rig.results])).not.toContain("hunter");
    },
  );

  test("a password cannot carry a second packet", () => {
    expect(() => model.options.password.parse("a\r@02353")).toThrow("control character");
  });
});

describe("confirmation", () => {
  test("a command that the open menu swallows is refused, and the state stays true", async () => {
    const rig = await startRig(model);
    rig.unit.simulator.isMenuOpen = true;
    expect(rig.set("zone1_mute", "ON")).toMatchObject({ code: "refused", error: containing("menu is open") });
    expect(rig.set("zone1_volume", -10).code).toBe("refused");
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
    expect(rig.state).toMatchObject({ zone1_mute: "OFF", zone1_volume: -59.5 });
  });

  test("an old value that crosses the command does not decide it", async () => {
    const rig = await startRig(model);
    rig.script("@0?PXOT1SM\r", "@0PXOT1SM01\r\x06");
    expect(rig.set("zone1_mute", "ON").status).toBe("confirmed");
  });

  test("a number that the mixer rounds is confirmed, and published as rounded", async () => {
    const rig = await startRig(model);
    rig.script("@0?PXOT1EQLOF\r", "\x06@0PXOT1EQLOF125\r");
    expect(rig.set("zone1_eq_low_frequency", 120).status).toBe("confirmed");
    expect(rig.state.zone1_eq_low_frequency).toBe(125);
  });

  test("what cannot be read back is sent, and unknown until the mixer announces it", async () => {
    const rig = await startRig(model);
    expect(rig.hear("@0PXOT11PVL-6\r").zone1_priority1_volume).toBe(-6);
    expect(rig.set("zone1_priority1_volume", -10).status).toBe("sent");
    expect(rig.state.zone1_priority1_volume).toBeNull();
  });

  test("a new address may end the link", async () => {
    const rig = await startRig(model, { link: "tcp", allow_dangerous: true });
    rig.script("@0IP192000002099\r");
    setTimeout(() => rig.unit.hangUp(), 20);
    expect(rig.set("ip_address", "192.0.2.99").status).toBe("sent");
  });

  test("the clock is set from the bridge's, and may tick before it is read back", async () => {
    const rig = await startRig(model);
    vi.setSystemTime(new Date(2030, 0, 2, 3, 4, 5));
    expect(rig.set("sync_clock").wire).toEqual(["@0PXSTTM300102030405\r", "@0?PXSTTM\r"]);
    expect(rig.state.clock).toBe("2030-01-02 03:04:05");
    rig.script("@0?PXSTTM\r", "\x06@0PXSTTM310101000001\r");
    expect(rig.set("clock", "2030-12-31T23:59:59").status).toBe("confirmed");
  });
});

describe("reading", () => {
  test("the zones come first, and a command does not wait for the rest", async () => {
    const rig = await startRig(model, { waitFor: "online" });
    rig.advance(1500);
    expect(rig.state).toMatchObject({ zone8_volume: -59.5, zone8_mute: "OFF", zone8_source: "Source 1" });
    rig.device.mailbox.set([["zone1_volume", -20]]);
    rig.advance(110);
    expect(rig.results).toMatchObject([{ status: "confirmed" }]);
    expect(rig.state.zone8_delay).toBeUndefined();
  });

  test("a change at the front panel is published and acknowledged, so it is not repeated", async () => {
    const rig = await startRig(model);
    const from = rig.answered.length;
    rig.unit.simulator.turn("zone3_volume", -7.5);
    rig.advance(500);
    expect([rig.state.zone3_volume, rig.sent.at(-1)]).toEqual([-7.5, "\x06"]);
    expect(rig.answered.slice(from)).toEqual(["@0PXOT3LV-7.5\r"]);
  });

  test("sources go by the mixer's names for them", async () => {
    const rig = await startRig(model);
    expect(rig.hear("@0PXSR1NMRadio\r").zone5_source).toBe("Radio");
    expect([rig.set("zone1_source", "radio").wire[0], rig.set("zone1_source", "Source1").wire[0]]).toEqual([
      "@0PXOT1SS1\r",
      "@0PXOT1SS1\r",
    ]);
  });

  test("meters are not read unless asked for", async () => {
    const rig = await startRig(model);
    const from = rig.sent.length;
    rig.advance(120_000);
    expect(rig.sent.filter((bytes) => bytes.endsWith("SP\r"))).toEqual([]);
    expect(rig.sent.length - from).toBeLessThan(10);
  });

  test("with meters on, three requests a second read all nineteen", async () => {
    const rig = await startRig(model, { options: { meters: true } });
    const from = rig.sent.length;
    rig.advance(10_000);
    expect(rig.sent.slice(from).filter((bytes) => bytes.endsWith("SP\r"))).toHaveLength(30);
    expect(rig.state).toMatchObject({ mic1_signal: "Green", source3_signal: "Amber", aux_signal: "Off" });
  });

  test("packets from the repeater port are events", async () => {
    const rig = await startRig(model);
    rig.hear("@0RP0STPL:0tiA':B\r");
    expect(rig.events).toEqual([{ event_type: "repeater", commands: ["@0STPL", "@0tiA:B"] }]);
    expect(rig.sent.at(-1)).toBe("\x06");
  });
});

describe("guards", () => {
  test("max_volume binds each level of a zone", async () => {
    const rig = await startRig(model, { max_volume: -10 });
    const levels = ["volume", "source_level", "mic_level", "priority1_volume", "priority2_volume"];
    for (const name of [...levels.map((level) => `zone7_${level}`), "mic3_zone7_level"]) {
      expect(rig.set(name, -9.5), name).toMatchObject({ code: "over_limit", wire: [] });
      expect(rig.set(name, -10).code, name).toBeUndefined();
    }
    expect(rig.set("zone1_volume_level", 1).wire[0]).toBe("@0PXOT1LV-10.0\r");
    expect(rig.set("zone1_volume_level", 0).wire[0]).toBe("@0PXOT1LVInf\r");
  });

  test("what can cut the link, lock people out or harm loudspeakers is opt-in", () => {
    const needing = (key) => Object.keys(model.properties).filter((name) => model.properties[name].needs === key);
    expect(needing("allow_raw")).toEqual(["repeater", "schedule_raw"]);
    expect(needing("allow_dangerous")).toEqual([
      ...["ip_address", "subnet_mask", "gateway", "ip_control_port", "rs232_baud_rate", "rs422_baud_rate"],
      ...["admin_password", "operator_password", "schedule_delete", "schedule_delete_all"],
      ...["amp12_high_impedance_mode", "amp12_btl", "amp12_impedance"],
      ...["amp34_high_impedance_mode", "amp34_btl", "amp34_impedance"],
    ]);
  });

  test.each([
    ["zone2_name", "Bar\r@02353", "control character"],
    ["zone2_name", "Ωmega", "ISO 8859-1"],
    ["ip_address", "192.0.2.256", "not an IPv4 address"],
    ["subnet_mask", "255.0.255.0", "not a subnet mask"],
    ["clock", "2026-02-29 12:00", "not a local time"],
    ["clock", "2026-01-01T12:00:00Z", "not a local time"],
    ["daylight_saving_start", "04-31 02:00", "not a month, day and time"],
    ["repeater", '{"commands":[]}', "must list packets"],
    ["repeater", '["2353"]', "must list packets"],
    ["repeater", '["@02353\\r@02354"]', "control character"],
    ["repeater", `["@0tiIt'","@02353"]`, "apostrophe"],
    ["repeater", JSON.stringify(Array(100).fill("@02353")), "too long"],
  ])("rejects %s %j", async (name, value, words) => {
    const rig = await startRig(model, { allow_dangerous: true, allow_raw: true });
    expect(rig.set(name, value)).toMatchObject({ code: "invalid_value", error: containing(words), wire: [] });
  });

  test("each zone is a device of its own, and there is no usual port", () => {
    const own = Object.keys(model.groups).filter((group) => model.groups[group].ownDevice);
    expect(own).toEqual(["zone1", "zone2", "zone3", "zone4", "zone5", "zone6", "zone7", "zone8"]);
    expect(model.port).toBeUndefined();
  });
});

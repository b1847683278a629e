import { describe, expect, test } from "vitest";
import { arcam } from "../../../src/drivers/arcam/driver.js";
import d33 from "../../../src/drivers/arcam/models/arcam-d33.js";
import sa30 from "../../../src/drivers/arcam/models/arcam-sa30.js";
import { fromHex, latin1, toHex } from "../../../src/model/index.js";
import { detectWith } from "../../support/detected.js";
import { startRig } from "../../support/rig.js";

const ASK_POWER = "21 01 00 01 F0 0D";
const VOLUME_20 = "21 01 0D 01 14 0D";
const amx = (name) =>
  toHex(latin1(`AMXB<Device-SDKClass=Amplifier><Device-Make=ARCAM><Device-Model=${name}><Device-Revision=1.0.0>\r`));

describe("answers", () => {
  test("one request is in flight, and it has its three seconds", async () => {
    const rig = await startRig(sa30);
    const from = rig.sent.length;
    rig.script(VOLUME_20);
    rig.device.mailbox.set([["volume", 20]]);
    rig.device.mailbox.set([["mute", "ON"]]);
    rig.hear("21 01 57 00 01 4B 0D", "21 02 0D 00 01 14 0D");
    rig.advance(3000);
    expect(rig.sent.slice(from)).toEqual([VOLUME_20]);
    rig.hear("21 01 0D 00 01 14 0D");
    rig.settle();
    expect(rig.results.map(({ status }) => status)).toEqual(["confirmed", "confirmed"]);
  });

  test.each([
    ["82 00", "no such zone"],
    ["83 00", "does not know the command"],
    ["84 01 14", "does not know the value"],
    ["85 00", "invalid at this time"],
    ["86 00", "wrong length"],
    ["87 00", "unknown error (code 0x87)"],
  ])("the error %s is put into words", async (error, words) => {
    const rig = await startRig(sa30);
    rig.script(VOLUME_20, `21 01 0D ${error} 0D`);
    expect(rig.set("volume", 20)).toMatchObject({ code: "refused", error: expect.stringContaining(words) });
    expect(rig.state.volume).toBe(30);
  });

  test("a report that crosses a command neither confirms nor fails it", async () => {
    const rig = await startRig(sa30);
    rig.script(VOLUME_20, "21 01 0D 00 01 1F 0D");
    setTimeout(() => rig.hear("21 01 0D 00 01 14 0D"), 75);
    expect(rig.set("volume", 20)).toMatchObject({ status: "confirmed", wire: [VOLUME_20] });
    rig.script("21 01 0D 01 15 0D", "21 01 0D 00 01 14 0D");
    expect(rig.set("volume", 21).code).toBe("refused");
  });

  test.each([
    ["volume", 20, VOLUME_20, 2, ["21 01 0D 01 F0 0D"]],
    ["volume_up", "PRESS", "21 01 0D 01 F1 0D", 1, []],
    ["key", "mute", "21 01 08 02 10 0D 0D", 1, []],
  ])("after silence, %s %s (%s) has gone out %i times", async (name, value, bytes, times, readBack) => {
    const rig = await startRig(sa30);
    rig.always(bytes);
    expect(rig.set(name, value)).toMatchObject({
      code: "timeout",
      wire: [...Array(times).fill(bytes), "21 01 00 01 F0 0D", ...readBack],
    });
  });

  test("another key's echo is not the answer", async () => {
    const rig = await startRig(sa30);
    rig.script("21 01 08 02 10 57 0D", "21 01 08 00 02 10 56 0D");
    expect(rig.set("key", "ok").code).toBe("timeout");
  });

  test("an answer that cannot be read fails the query", async () => {
    const rig = await startRig(sa30);
    rig.script("21 01 0D 01 F0 0D", "21 01 0D 00 00 0D");
    expect(rig.get("volume").failure).toMatchObject({ error: expect.stringContaining("could not be read") });
  });

  test("the manual's short answer to a reboot is taken", async () => {
    const rig = await startRig(sa30);
    rig.script("21 01 26 06 52 45 42 4F 4F 54 0D", "21 01 26 01 00 0D");
    expect(rig.set("reboot").status).toBe("confirmed");
  });

  test("everything is read again after a factory reset", async () => {
    const rig = await startRig(sa30, { allow_dangerous: true });
    rig.set("factory_reset");
    rig.hear("21 01 3B 00 01 05 0D");
    rig.advance(5000);
    expect(rig.state.balance).toBe(0);
  });
});

describe("answers that do not name their query", () => {
  const ASK_NAME = "21 01 30 01 F3 0D";
  const ASK_HOST = "21 01 30 01 F4 0D";
  const NAME = "21 01 30 00 03 44 65 6E 0D";

  async function withUnansweredName() {
    const rig = await startRig(sa30);
    const from = rig.sent.length;
    const hosts = [];
    rig.device.on("state", (name, value) => name === "host_name" && hosts.push(value));
    rig.always(ASK_NAME);
    rig.device.mailbox.get("friendly_name");
    rig.device.mailbox.get("host_name");
    return { rig, hosts, wire: () => rig.sent.slice(from) };
  }

  test("a late one goes to the query that asked, while commands pass", async () => {
    const { rig, hosts, wire } = await withUnansweredName();
    rig.advance(4000);
    expect(rig.set("volume", 20).status).toBe("confirmed");
    expect(wire()).toEqual([ASK_NAME, VOLUME_20]);
    rig.hear(NAME);
    rig.settle();
    expect([rig.state.friendly_name, hosts]).toEqual(["Den", ["sa30"]]);
  });

  test("a very late one is flushed out before the next query", async () => {
    const { rig, hosts, wire } = await withUnansweredName();
    rig.until(() => wire().length === 3);
    rig.script(ASK_POWER, `${NAME} 21 01 00 00 01 01 0D`);
    rig.until(() => hosts.length > 0);
    expect(wire()).toEqual([ASK_NAME, ASK_POWER, ASK_NAME, ASK_POWER, ASK_HOST]);
    expect([rig.state.friendly_name, hosts]).toEqual(["Living room", ["sa30"]]);
    expect(rig.results).toMatchObject([{ property: "friendly_name", code: "timeout" }]);
  });

  test("one of the wrong size is not filed, and the query goes again", async () => {
    const rig = await startRig(sa30);
    rig.script("21 01 30 01 F0 0D", NAME);
    const wire = ["21 01 30 01 F0 0D", ASK_POWER, "21 01 30 01 F0 0D"];
    expect(rig.get("ip_address")).toMatchObject({ value: "192.0.2.30", wire });
  });

  test("a refusal ends the query", async () => {
    const rig = await startRig(sa30);
    rig.script(ASK_NAME, "21 01 30 85 00 0D");
    expect(rig.get("friendly_name")).toMatchObject({ failure: { code: "refused" }, wire: [ASK_NAME] });
  });

  test("a version with another selector is not the answer", async () => {
    const rig = await startRig(sa30);
    rig.script("21 01 04 01 F0 0D", "21 01 04 00 03 F2 09 09 0D 21 01 04 00 03 F0 08 08 0D");
    rig.get("firmware");
    expect(rig.state).toMatchObject({ firmware: "8.8", arc_version: "9.9" });
  });

  test("a raw query waits for its turn", async () => {
    const rig = await startRig(sa30, { allow_raw: true });
    rig.script(ASK_NAME);
    rig.device.mailbox.get("friendly_name");
    rig.advance(3500);
    expect(rig.set("raw", ASK_HOST).status).toBe("confirmed");
    expect(rig.state.friendly_name).toBe("Living room");
  });

  test("polls do not pile up behind a command that is never answered", async () => {
    const rig = await startRig(sa30);
    rig.set("source", "NET/USB");
    rig.set("play");
    const asked = ["F0", "F1", "F2", "F3", "F4", "F5"].map((selector) => `21 01 64 01 ${selector} 0D`);
    for (const query of asked) rig.always(query);
    rig.advance(600_000);
    for (const query of asked) rig.always(query, "21 01 64 00 00 0D");
    const from = rig.sent.length;
    rig.advance(10_000);
    expect(rig.sent.slice(from).filter((bytes) => asked.includes(bytes)).length).toBeLessThan(20);
    expect([rig.state.title, rig.device.counters.connections]).toEqual([null, 1]);
  });

  test("the status burst is not filed under a query", async () => {
    const rig = await startRig(sa30);
    const before = rig.state;
    rig.device.mailbox.set([["system_status", "PRESS"]]);
    expect(rig.get("ssid").value).toBe("Home");
    expect(rig.state).toEqual({ ...before, timeout_counter: 0 });
  });
});

describe("identity", () => {
  test.each([
    [sa30, "21 01 5E 00 04 53 41 32 30 0D", "SA20"],
    [sa30, `01 5E ${amx("ST60")}`, "ST60"],
    [d33, amx("SA30"), "SA30"],
  ])("another model's name is reported once (%#)", async (model, bytes, reported) => {
    const rig = await startRig(model);
    rig.hear(bytes, bytes);
    expect(rig.events).toEqual([{ event_type: "model_mismatch", configured: model.id, reported }]);
  });

  test("the right name in an AMX line disturbs nothing", async () => {
    const rig = await startRig(sa30);
    expect(rig.hear(`${amx("SA30")} 21 01 0D 00 01 05 0D`).volume).toBe(5);
    expect(rig.events).toEqual([]);
  });
});

test.each([
  ["21 01 0D 01 1E 0D", "confirmed"],
  ["21 01 7F 01 F0 0D", "failed"],
  ["41 4D 58 0D", "sent"],
  ["21 01 0D", "sent"],
])("raw %s ends as %s", async (bytes, status) => {
  expect((await startRig(sa30, { allow_raw: true })).set("raw", bytes)).toMatchObject({ status, wire: [bytes] });
});

test.each([
  ["21 01 0D 83 00 0D", "refused: it does not know the command (code 0x83)"],
  ["21 01 08 00 02 10 57 0D", "key accepted"],
  ["21 01 05 00 00 0D", "accepted"],
  [amx("SA30"), "calls itself SA30"],
  ["21 01 0D 00 01 05 0D", undefined],
])("describes %s", (bytes, words) => {
  expect(arcam.describe(fromHex(bytes))).toBe(words);
});

describe("detect", () => {
  const unit = (answers, otherwise) => (query) => {
    if (query === "41 4D 58 0D") return "";
    const command = query.slice(6, 8);
    expect(query).toBe(`21 01 ${command} 01 F0 0D`);
    return `21 01 ${command} ${{ "00": "00 01 01", ...answers }[command] ?? otherwise} 0D`;
  };

  test.each([
    ["an SA30", unit({ "5E": "00 04 53 41 33 30" }, "83 00"), ["arcam-sa30"]],
    ["a D33", unit({ 43: "00 01 01" }, "83 00"), ["arcam-d33"]],
    ["a UDP411", unit({ 29: "00 04 01 00 00 00" }, "83 00"), ["arcam-udp411"]],
    ["a UDP411 in standby", unit({ 29: "85 00" }, "83 00"), ["arcam-udp411"]],
    ["a unit that refuses all in standby", unit({}, "85 00"), ["arcam-sa30", "arcam-d33", "arcam-udp411"]],
    ["an SA20", unit({ "5E": "00 04 53 41 32 30" }, "83 00"), ["arcam-sa20"]],
    ["a receiver that does not answer AMX", unit({ 43: "00 02 00 02" }, "83 00"), []],
    ["an echo", (query) => query, []],
    ["a JBL", () => "02 23 00 00 01 01 0D", []],
  ])("%s", (_, respond, ids) => {
    expect(detectWith(arcam, respond).ids).toEqual(ids);
  });

  test("silence takes two seconds", () => {
    expect(detectWith(arcam, () => "")).toEqual({ ids: [], waited: 2000 });
  });
});

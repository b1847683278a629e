import { expect, test } from "vitest";
import { examine } from "../../src/doctor/examine.js";
import { examined, rigFor } from "./support.js";

const hex = (text: string) => Buffer.from(text).toString("hex").toUpperCase().replace(/..\B/g, "$& ");

test("tells answered, refused, unanswered and not understood apart, and times the answers", async () => {
  const rig = await rigFor("arcam-sa30");
  rig.always("21 01 0D 01 F0 0D", "21 01 0D 00 01 2D 0D");
  rig.always("21 01 3B 01 F0 0D", "21 01 3B 83 00 0D");
  rig.always("21 01 02 01 F0 0D");
  rig.always("21 01 0E 01 F0 0D", "21 01 0E 00 01 77 0D");
  rig.always("21 01 01 01 F0 0D", "21 01 01 00 01 09 0D");
  const { on, summary, trouble } = await examined(rig);
  expect(on("volume")).toEqual({ property: "volume", verdict: "answered", milliseconds: 1, detail: "45" });
  expect(on("balance")).toMatchObject({ verdict: "refused", detail: expect.stringContaining("refused") });
  expect(on("headphones")).toMatchObject({ verdict: "unanswered", milliseconds: undefined });
  expect(on("mute")?.verdict).toBe("not understood");
  expect(on("display_brightness")).toMatchObject({ verdict: "not understood", detail: expect.stringMatching(/09/) });
  expect(summary).toMatch(/2 not understood, 1 refused, 1 unanswered, \d+ answered/);
  expect([trouble, rig.results]).toEqual([undefined, []]);
});

test.each([
  ["arcam-sa30", "timeout_counter", "21 01 55 01 F0 0D"],
  ["denon-avr-x1200w", "upgrade_id", "UGIDN\r"],
])("leaves out the %s's %s, since asking has an effect", async (id, name, bytes) => {
  const rig = await rigFor(id);
  expect((await examined(rig)).on(name)?.verdict).toBe("not asked");
  expect(rig.sent).not.toContain(bytes);
  expect(rig.get(name).wire).toContain(bytes);
});

test("asks what no reading does: queries on request, and those that take a number", async () => {
  const { on } = await examined(await rigFor("tascam-hs-8"));
  expect([on("timecode")?.verdict, on("track_title")?.verdict]).toEqual(["answered", "answered"]);
});

test("does not wake a sleeping TV with the question for the active source", async () => {
  const rig = await rigFor("hdmi-cec");
  rig.set("tv_power", "OFF");
  rig.until(() => rig.state.tv_power === "OFF");
  expect((await examined(rig)).on("active_source")?.verdict).toBe("not asked");
});

test("asks a unit in standby only what it answers then", async () => {
  const rig = await rigFor("arcam-sa30");
  rig.set("power", "OFF");
  const { on } = await examined(rig);
  expect([on("power")?.detail, on("balance")?.detail]).toEqual(["OFF", "The unit is in standby."]);
});

test("says that a unit is another model", async () => {
  const rig = await rigFor("arcam-sa30");
  rig.always("21 01 5E 01 F0 0D", `21 01 5E 00 04 ${hex("SA20")} 0D`);
  expect((await examined(rig)).trouble).toBe('The unit identifies as "SA20", but is configured as arcam-sa30.');
});

test("reports a unit that never answers, with the bytes that were tried", async () => {
  const rig = await rigFor("arcam-sa30", { waitFor: "nothing" });
  rig.isCut = true;
  const { trouble, findings, text } = await examined(rig);
  expect([trouble, findings]).toEqual([expect.stringContaining("does not answer"), []]);
  expect(text).toMatch(/-> .* handshake/);
});

test("a second caller shares the examination, and the device is left untraced", async () => {
  const rig = await rigFor("arcam-d33");
  const first = examine(rig.device, "simulator", () => undefined);
  const { text } = await examined(rig);
  expect((await first).text).toBe(text);
  expect(text.match(/ask power/g)).toHaveLength(1);
  expect(rig.device.listenerCount("frame")).toBe(0);
});

test("a report holds no name or address in a binary protocol's bytes", async () => {
  const rig = await rigFor("arcam-sa30", { id: "ada", name: "Ada's amplifier" });
  rig.always("21 01 30 01 F0 0D", "21 01 30 00 04 C0 00 02 4D 0D");
  rig.always("21 01 30 01 F3 0D", `21 01 30 00 08 ${hex("Lovelace")} 0D`);
  const report = JSON.stringify(await examined(rig, "tcp://amp.example:50000"));
  expect(rig.state).toMatchObject({ ip_address: "192.0.2.77", friendly_name: "Lovelace" });
  for (const secret of ["192.0.2.77", "C0 00 02 4D", "Lovelace", hex("Love"), "Ada", "ada", "amp.example"])
    expect(report).not.toContain(secret);
  expect(report).toContain("21 01 0D 00 01 1E 0D");
  expect(report).not.toContain("comes from a simulator");
});

test("a report holds no password, from the login or the options", async () => {
  const rig = await rigFor("tascam-hd-r1", { waitFor: "nothing", link: "tcp", options: { password: "hdr1" } });
  const { text, trouble } = await examined(rig);
  expect(trouble).toBeUndefined();
  expect(text).toMatch(/-> \*{8} +handshake/);
  expect(text).not.toContain("hdr1");
});

test("a report holds none of the owner's names for the inputs", async () => {
  const rig = await rigFor("anthem-mrx-x40", { waitFor: "nothing" });
  rig.always("IS2IN?;", "IS2INAda's deck;");
  const { text } = await examined(rig);
  expect(rig.device.describe().properties.find(({ name }) => name === "source").options).toContain("Ada's deck");
  expect(text).toContain("IS2IN?;");
  expect(text).not.toContain("Ada");
});

test("a unit's echo of a query is no answer", async () => {
  const rig = await rigFor("benq-projector");
  rig.always("\r*blank=?#\r", ">*blank=?#\r\n");
  expect((await examined(rig)).on("picture_mute")?.verdict).toBe("unanswered");
});

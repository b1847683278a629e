import { describe, expect, test } from "vitest";
import { hears, reads, sends, unit } from "./literal.js";

describe("lg-tv", () => {
  const start = () => unit("lg-tv");
  sends(start, [
    ["volume", 80, "kf 01 50\r"],
    ["volume_up", "PRESS", "mc 01 02\r"],
    ["mute", "ON", "ke 01 00\r"],
    ["source", "HDMI 3", "xb 01 92\r"],
    ["picture_mute", "ON", "kd 01 01\r"],
    ["aspect_ratio", "Just Scan", "kc 01 09\r"],
    ["picture_mode", "Game", "dx 01 04\r"],
    ["contrast", 100, "kg 01 64\r"],
    ["backlight", 16, "mg 01 10\r"],
    ["balance", 0, "kt 01 32\r"],
    ["energy_saving", "Auto", "jq 01 04\r"],
    ["remote_lock", "ON", "km 01 01\r"],
    ["key", "home", "mc 01 7c\r"],
    ["pause", "PRESS", "mc 01 ba\r"],
    ["power", "OFF", "ka 01 00\r"],
  ]);
  reads(start, [
    ["volume", "kf 01 ff\r", "f 01 OK1ax", { volume: 26 }],
    ["mute", "ke 01 ff\r", "e 01 OK00x", { mute: "ON" }],
    ["source", "xb 01 ff\r", "b 01 OKA0x", { source: "A0" }],
    ["picture_mode", "dx 01 ff\r", "x 01 OK02x", { picture_mode: "Cinema" }],
    ["backlight", "mg 01 ff\r", "g 01 OK32x", { backlight: 50, contrast: 0 }],
  ]);
  hears(start, [["f 02 OK64xf 01 NG64xx 01 OK03x", { volume: 30, picture_mode: "Sport" }]]);

  test("the reply to a command is its report, and a key's is not the aspect ratio's", async () => {
    const rig = await start();
    expect(rig.set("contrast", 50)).toMatchObject({ wire: ["kg 01 32\r"], answers: ["g 01 OK32x"] });
    expect(rig.set("key", "channel_down")).toMatchObject({ status: "confirmed", answers: ["c 01 OK01x"] });
    expect(rig.state).toMatchObject({ contrast: 50, backlight: 0, aspect_ratio: "16:9" });
  });

  test.each([
    [{ set_id: 12 }, "HDMI 1", "xb 0C 90\r"],
    [{ series: "older" }, "HDMI 2", "kb 01 09\r"],
    [{ series: "signage" }, "DisplayPort", "xb 01 c0\r"],
  ])("with %j, %s is %j", async (options, source, bytes) => {
    const rig = await unit("lg-tv", { options });
    expect(rig.set("source", source)).toMatchObject({ status: "confirmed", wire: [bytes] });
  });
});

describe("sony-bravia", () => {
  const start = () => unit("sony-bravia");
  const ZERO = "*SAVOLU0000000000000000\n";
  sends(start, [
    ["volume", 99, "*SCVOLU0000000000000099\n"],
    ["mute", "ON", "*SCAMUT0000000000000001\n"],
    ["picture_mute", "ON", "*SCPMUT0000000000000001\n"],
    ["source", "HDMI 2", "*SCINPT0000000100000002\n"],
    ["scene", "Auto 24p sync", "*SCSCENauto24pSync#####\n"],
    ["key", "hdmi4", "*SCIRCC0000000000000127\n"],
    ["volume_down", "PRESS", "*SCIRCC0000000000000031\n"],
    ["power", "OFF", "*SCPOWR0000000000000000\n"],
  ]);
  reads(start, [
    ["volume", "*SEVOLU################\n", "*SAVOLU0000000000000099\n", { volume: 99 }],
    ["volume", "*SEVOLU################\n", ZERO, { volume: 0 }],
    ["mac_address", "*SEMADReth0############\n", "*SAMADR00005E0053FF####\n", { mac_address: "00005E0053FF" }],
  ]);
  hears(start, [
    [`*SNVOLU0000000000000010\n${ZERO}`, { volume: 10 }],
    ["*SNINPT0000000500000001\n*SAINPTNNNNNNNNNNNNNNNN\n", { source: "Screen mirroring" }],
  ]);

  test("every message has 24 bytes", async () => {
    const rig = await start();
    expect(new Set([...rig.sent, ...rig.answered].map(({ length }) => length))).toEqual(new Set([24]));
  });

  test.each([0, 4500])("an acknowledgement that comes after %d ms is never the volume 0", async (delay) => {
    const rig = await start();
    const published = [];
    rig.device.on("state", (name, value) => name === "volume" && published.push(value));
    rig.always("*SCVOLU0000000000000029\n");
    rig.device.mailbox.set([["volume", 29]]);
    rig.advance(100 + delay);
    rig.hear(ZERO);
    rig.advance(30_000);
    expect([rig.results.length, published.includes(0)]).toEqual([1, false]);
  });

  test("an error refuses, and the picture's notification only has it read again", async () => {
    const rig = await start();
    rig.script("*SCPMUT0000000000000001\n", "*SAPMUTFFFFFFFFFFFFFFFF\n");
    expect(rig.set("picture_mute", "ON").code).toBe("refused");
    expect(rig.hear("*SNPMUT0000000000000001\n").picture_mute).toBe("OFF");
    rig.advance(100);
    expect(rig.sent.at(-1)).toBe("*SEPMUT################\n");
  });

  test("the link never idles for the 30 seconds after which the set closes it", async () => {
    const rig = await start();
    rig.advance(200_000);
    expect(Math.max(...rig.sentAt.map((at, index) => at - (rig.sentAt[index - 1] ?? at)))).toBeLessThan(20_000);
  });
});

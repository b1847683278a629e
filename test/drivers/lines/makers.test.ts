// Protocols that are not built in, to show that the format reaches them. The files are sketches, not whole models.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hears, reads, sends } from "../../library/literal.js";
import { rigOf } from "../../model-files/files.js";

const unit = (name: string, options = {}, waitFor?) =>
  rigOf(readFileSync(new URL(`makers/${name}.yaml`, import.meta.url), "utf8"), { options, waitFor });

describe("a Dayton DAX88", () => {
  const start = () => unit("dayton-dax88");
  sends(start, [
    ["zone8_bass", 12, "<08BS24\r"],
    ["zone2_source", "Wi-Fi", "<02CH08\r"],
  ]);
  reads(start, [
    [
      "zone7_volume",
      "?07\r",
      ">0700010000251210100800\r\n",
      { zone7_volume: 25, zone7_bass: -2, zone7_source: "Wi-Fi" },
    ],
  ]);
});

describe("an Optoma projector", () => {
  const start = () => unit("optoma", { projector_id: 7 });
  sends(start, [
    ["source", "HDMI 2", "~0712 15\r"],
    ["power", "OFF", "~0700 0\r"],
  ]);
  reads(start, [
    ["source", "~07121 1\r", "OK2\r", { source: "VGA", power: "ON" }],
    ["lamp_hours", "~07150 1\r", "Ok10123407C00102\r", { lamp_hours: 1234, source: "VGA" }],
  ]);
  hears(start, [["Ok8\rINFO2\r", { source: "HDMI 1", power: "OFF" }]]);
});

describe("an Extron switcher", () => {
  const start = () => unit("extron", { password: "hunter2" });
  sends(start, [
    ["output2_source", "Player", "3*2!"],
    ["output1_picture_mute", "ON", "1*1B"],
  ]);
  hears(start, [["Out1 In2 Vid\r\n", { output1_source: "Camera", output2_source: "Laptop" }]]);

  test("logs in only with a password, which is not shown even where it is echoed", async () => {
    expect((await unit("extron")).sent[0]).toBe("\x1b3CV\r");
    const rig = await unit("extron", { password: "hunter2" }, "nothing");
    rig.always("hunter2\r", "hunter2\r\n\r\nPassword:");
    rig.advance(1300);
    expect(rig.device.availability.reason).toBe("The unit refused: it did not take the password.");
    expect([rig.sent, rig.log.lines.join().includes("hunter2")]).toEqual([["hunter2\r"], false]);
  });
});

describe("a Samsung display", () => {
  const start = () => unit("samsung-mdc", { display_id: 1 });
  sends(start, [
    ["volume", 10, "AA 12 01 01 0A 1E"],
    ["source", "HDMI 2", "AA 14 01 01 23 39"],
    ["power", "OFF", "AA 11 01 01 00 13"],
  ]);
  reads(start, [
    [
      "volume",
      "AA 00 01 00 01",
      "AA FF 01 09 41 00 01 0D 01 25 10 00 00 8E",
      { volume: 13, mute: "ON", source: "DisplayPort" },
    ],
  ]);
  hears(start, [
    ["00 AA FF 01 03 41 12 00 56", { volume: 0 }],
    // A wrong checksum, and then another display's answer.
    ["AA FF 01 03 41 12 64 56 AA FF 02 03 41 12 64 BB", { volume: 0 }],
    ["AA FF 01 03 41 12 20 76", { volume: 32 }],
  ]);

  test("a NAK refuses", async () => {
    const rig = await start();
    rig.script("AA 13 01 01 01 16", "AA FF 01 03 4E 13 01 65");
    expect(rig.set("mute", "ON").error).toBe('The unit refused: it answered "4E 13 01".');
  });
});

import { describe, expect, test } from "vitest";
import { hears, reads, sends, unit } from "./literal.js";

describe("rotel-v2", () => {
  const start = () => unit("rotel-v2");
  sends(start, [
    ["volume", 30, "vol_30!"],
    ["volume_down", "PRESS", "vol_dwn!"],
    ["volume", 0, "vol_min!"],
    ["mute", "ON", "mute_on!"],
    ["source", "PC-USB", "pcusb!"],
    ["bass", -10, "bass_-10!"],
    ["treble", 5, "treble_+05!"],
    ["balance", -15, "balance_l15!"],
    ["balance", 2, "balance_r02!"],
    ["balance", 0, "balance_000!"],
    ["tone_bypass", "ON", "bypass_on!"],
    ["display_brightness", "Dim 6", "dimmer_6!"],
    ["next", "PRESS", "trkf!"],
    ["power", "OFF", "power_off!"],
  ]);
  reads(start, [
    ["sample_rate", "freq?", "freq=off$", { sample_rate: null }],
    ["power", "power?", "power=standby$", { power: "OFF" }],
  ]);
  hears(start, [
    ["source=pc_usb$balance=L15$bass=+05$", { source: "PC-USB", balance: -15, bass: 5 }],
    ["source=coax1_cd$volume=00$", { source: "Coax 1", volume: 0 }],
    ["track_name=Ca$volume=96$h$$mute=on$", { title: "Ca$volume=96$h", volume: 0, mute: "ON" }],
  ]);

  test("turns the reports on", async () => {
    expect((await start()).sent.slice(0, 2)).toEqual(["rs232_update_on!", "power?"]);
  });
});

describe("rotel-v1", () => {
  const start = () => unit("rotel-v1");
  sends(start, [
    ["volume", 30, "volume_30!"],
    ["volume_down", "PRESS", "volume_down!"],
    ["mute", "ON", "mute_on!"],
    ["source", "PC-USB", "pc_usb!"],
    ["balance", -15, "balance_L15!"],
    ["tone_bypass", "ON", "tone_off!"],
    ["power", "OFF", "power_off!"],
  ]);
  reads(start, [
    ["volume", "get_volume!", "volume=41!", { volume: 41 }],
    ["source", "get_current_source!", "source=analog_cd!", { source: "CD" }],
    ["model_name", "get_product_type!", "product_type=07,RC-1590", { model_name: "RC-1590" }],
    ["power", "get_current_power!", "power=standby!", { power: "OFF" }],
  ]);
  hears(start, [["display=014,Hey!volume=96!mute=on!", { display: "Hey!volume=96!", volume: 29, mute: "ON" }]]);

  test("stops the display's text", async () => {
    expect((await start()).sent.slice(0, 2)).toEqual(["display_update_manual!", "get_current_power!"]);
  });
});

describe("monoprice-10761", () => {
  const start = () => unit("monoprice-10761");
  sends(start, [
    ["zone3_power", "ON", "<13PR01\r"],
    ["zone1_volume", 13, "<11VO13\r"],
    ["zone2_mute", "ON", "<12MU01\r"],
    ["zone4_do_not_disturb", "ON", "<14DT01\r"],
    ["zone5_treble", -7, "<15TR00\r"],
    ["zone5_bass", 0, "<15BS07\r"],
    ["zone6_balance", 10, "<16BL20\r"],
    ["zone6_source", "Source 6", "<16CH06\r"],
  ]);
  const zone1 = {
    power: "ON",
    paging: "OFF",
    mute: "OFF",
    volume: 13,
    treble: 4,
    bass: 5,
    balance: 0,
    source: "Source 4",
    keypad: "ON",
  };
  const state = Object.fromEntries(Object.entries(zone1).map(([name, value]) => [`zone1_${name}`, value]));
  reads(start, [["zone1_volume", "?11\r", "?11\r\n#>1100010000131112100401\r\r\n#", state]]);
  hears(start, [["\r\n#>120001000038070710010\r\n#", { zone2_volume: 11 }]]);

  test("the simulator answers as the amplifier does", async () => {
    const rig = await start();
    expect(rig.poke("<11VO13\r").join("")).toBe("<11VO13\r\n#");
    expect(rig.poke("?11\r").join("")).toBe("?11\r\n#>1100000000130707100100\r\n#");
  });

  test("an echo and a prompt prove nothing", async () => {
    const rig = await start();
    rig.always("<11VO20\r", "<11VO20\r\n#");
    expect(rig.set("zone1_volume", 20)).toMatchObject({ code: "refused" });
  });

  test("chained units add their zones, which max_volume binds too", async () => {
    expect((await start()).set("zone7_power", "ON").code).toBe("unknown_property");
    const rig = await unit("monoprice-10761", { options: { units: "3" }, max_volume: 20 });
    expect([rig.set("zone7_volume", 5).wire[0], rig.set("zone18_mute", "ON").wire[0]]).toEqual([
      "<21VO05\r",
      "<36MU01\r",
    ]);
    expect(rig.set("zone18_volume", 21).code).toBe("over_limit");
  });
});

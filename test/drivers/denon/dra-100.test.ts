import { expect, test } from "vitest";
import dra100 from "../../../src/drivers/denon/models/denon-dra-100.js";
import { startRig } from "../../support/rig.js";
import { BROWSE_KEYS, DISPLAY_PROPERTIES, each, followsManual, onOff, PLAY_MODES, TRANSPORT } from "./manual/manual.js";

followsManual(
  dra100,
  {
    settings: {
      power: ["PW?", ...onOff("PWON", "PWSTANDBY")],
      volume: ["MV?", [0, "MV00"], [-5, "MV05"], [-50, "MV50"], [-91, "MV91"]],
      mute: ["MU?", ...onOff("MUON", "MUOFF")],
      source: [
        "SI?",
        ...each({
          "Internet Radio": "SIIRADIO",
          "Music Server": "SISERVER",
          Bluetooth: "SIBLUETOOTH",
          USB: "SIUSB",
          Coaxial: "SICOAXIAL",
          "Optical 1": "SIDIGITALIN1",
          "Optical 2": "SIDIGITALIN2",
          "Analog In 1": "SIANALOGIN",
          "Analog In 2": "SIANALOGIN2",
        }),
      ],
      sleep_timer: ["SLP?", [10, "SLP010"], [90, "SLP090"], [0, "SLPOFF"]],
      bass: ["PSBAS ?", [-10, "PSBAS 40"], [2, "PSBAS 52"]],
      treble: ["PSTRE ?", [0, "PSTRE 50"], [10, "PSTRE 60"]],
      balance: ["PSBAL ?", [-6, "PSBAL 44"], [6, "PSBAL 56"]],
      sdb: ["PSSDB ?", ...onOff("PSSDB ON", "PSSDB OFF")],
      source_direct: ["PSSDI ?", ...onOff("PSSDI ON", "PSSDI OFF")],
      auto_standby: [
        "SSSTB ?",
        [1, "SSSTB 01", "SSSTB 01MIN"],
        [15, "SSSTB 15", "SSSTB 15MIN"],
        [99, "SSSTB 99", "SSSTB 099"],
        [0, "SSSTB OFF"],
      ],
      auto_standby_enabled: ["SSSTB ?", ...onOff("SSSTB ON", "SSSTB OFF")],
      language: [
        "SSLAN ?",
        ...each({
          English: "SSLAN ENG",
          German: "SSLAN DEU",
          French: "SSLAN FRA",
          Italian: "SSLAN ITA",
          Spanish: "SSLAN ESP",
          Dutch: "SSLAN NER",
          Swedish: "SSLAN SVE",
          Japanese: "SSLAN JPN",
          Chinese: "SSLAN CHI",
          Polish: "SSLAN POL",
          Russian: "SSLAN RUS",
        }),
      ],
      display_brightness: [
        "SSDIM?",
        ["0%", "SSDIM00"],
        ["40%", "SSDIM040", "SSDIM04"],
        ["70%", "SSDIM070", "SSDIM07"],
        ["100%", "SSDIM100"],
      ],
    },
    reports: {
      audio_format: [
        "SSFMT?",
        ...each({
          LPCM: "SSFMTLPC192",
          MP3: "SSFMTMP3044",
          WMA: "SSFMTWMA032",
          AAC: "SSFMTAAC048",
          FLAC: "SSFMTFLC176",
          ALAC: "SSFMTALC096",
          AIFF: "SSFMTAIF088",
          DSD: "SSFMTDSD064",
          "Signal Unlock": "SSFMTULC",
          Unsupported: "SSFMTUSP",
        }),
        ["OGG", "SSFMTOGG044"],
      ],
      sample_rate: [
        "SSFMT?",
        [32, "SSFMTWMA032"],
        [44.1, "SSFMTMP3044"],
        [48, "SSFMTAAC048"],
        [88.2, "SSFMTAIF088"],
        [96, "SSFMTALC096"],
        [176.4, "SSFMTFLC176"],
        [192, "SSFMTLPC192"],
        [2822.4, "SSFMTDSD064"],
        [5644.8, "SSFMTDSD128"],
        [null, "SSFMTULC"],
      ],
      network_name: ["NSINF?", ["Study", "NSINFFRN Study"]],
      network_connection: ["NSINF?", ["Wireless", "NSINFAFF WILS"], ["Wired", "NSINFAFF WIRD"]],
      ssid: ["NSINF?", ["Home net", "NSINFSD Home net"], [null, "NSINFSD "]],
      dhcp: ["NSINF?", ["OFF", "NSINFDHC OFF"], ["ON", "NSINFDHC ON"]],
      ip_address: ["NSINF?", ["192.0.2.77", "NSINFIPA 192.0.2.77"]],
      mac_address: ["NSINF?", ["0005CD123456", "NSINFMAC:0005CD123456"]],
    },
    commands: {
      volume_up: "MVUP",
      volume_down: "MVDOWN",
      bass_up: "PSBAS UP",
      bass_down: "PSBAS DOWN",
      treble_up: "PSTRE UP",
      treble_down: "PSTRE DOWN",
      balance_left: "PSBAL LEFT",
      balance_right: "PSBAL RIGHT",
      favorite: [[25, "FV 25"]],
      favorite_store: [[1, "FVMEM 01"]],
      favorite_delete: [[1, "FVDEL 01"]],
      key: each({ ...BROWSE_KEYS, page_up: "NS9X", page_down: "NS9Y" }),
      ...TRANSPORT,
      ...PLAY_MODES,
    },
  },
  [...DISPLAY_PROPERTIES, "display_ascii", "favorites"],
);

test("volume_up is louder, and stops at a max_volume in dB", async () => {
  const rig = await startRig(dra100, { max_volume: -20 });
  rig.set("volume", -21);
  expect(rig.set("volume_up").answers).toEqual(["MV20\r"]);
  expect(rig.set("volume_up")).toMatchObject({ code: "over_limit", wire: [] });
  expect(rig.set("volume", 0)).toMatchObject({ code: "over_limit", wire: [] });
  expect(rig.set("volume_level", 0).wire).toEqual(["MV91\r"]);
});

test("tone moves in steps of 2 dB", async () => {
  const rig = await startRig(dra100);
  expect(rig.set("bass", 3.9).wire).toEqual(["PSBAS 54\r"]);
  expect(rig.set("bass_up").answers).toEqual(["PSBAS 56\r"]);
});

test("a time means that auto standby is on, but ON gives no time", async () => {
  const rig = await startRig(dra100);
  expect(rig.hear("SSSTB 05MIN\r")).toMatchObject({ auto_standby: 5, auto_standby_enabled: "ON" });
  expect(rig.hear("SSSTB ON\r")).toMatchObject({ auto_standby: null, auto_standby_enabled: "ON" });
});

test("reads the favorites, with spaces or NUL between their fields", async () => {
  const rig = await startRig(dra100);
  rig.script("FV ?\r", "FV25 01 FM-87.50MHz\rFV03\x0007\x00Caf\xC3\xA9\0junk\rFV04 00 \0\0\r");
  expect(rig.get("favorites").value).toEqual([
    { number: 3, source: "USB", name: "Café" },
    { number: 25, source: "Music Server", name: "FM-87.50MHz" },
  ]);
});

test("a deleted favorite leaves the list, the last one too", async () => {
  const rig = await startRig(dra100, { allow_dangerous: true });
  const numbersAfter = (name, number) => {
    rig.set(name, number);
    rig.advance(2000);
    return rig.state.favorites?.map((favorite) => favorite.number);
  };
  expect(numbersAfter("favorite_store", 7)).toEqual([1, 7]);
  expect(numbersAfter("favorite_delete", 1)).toEqual([7]);
  expect(numbersAfter("favorite_delete", 7)).toBeUndefined();
});

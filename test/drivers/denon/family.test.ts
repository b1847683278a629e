import { describe, expect, onTestFinished, test, vi } from "vitest";
import { catalogue, loadBuiltIn } from "../../../src/drivers/catalogue.js";
import { discoveryOf } from "../../../src/homeassistant/discovery.js";
import { Topics } from "../../../src/mqtt/topics.js";
import { SimulatedUnit } from "../../../src/simulator/simulated-unit.js";
import { Rig, startRig } from "../../support/rig.js";

const [denon, marantz] = [await loadBuiltIn("denon-avr"), await loadBuiltIn("marantz-avr")];
const described = (rig, name) => rig.device.describe().properties.find((property) => property.name === name);
const namesOf = (rig) => rig.device.describe().properties.map(({ name }) => name);

/** A receiver that answers these queries, and no others. */
async function receiver(answers: Record<string, string>, model = denon) {
  const rig = await startRig(model, { waitFor: "nothing" });
  rig.unit.simulator.receive = (bytes) => {
    const answer = { "PW?": "PWON\r", "ZM?": "ZMON\r", ...answers }[String(bytes).slice(0, -1)];
    if (answer) setTimeout(() => rig.hear(answer), 1);
  };
  rig.advance(25_000);
  return rig;
}

const HEOS = {
  "VIALL?": "VIALLAVRX3700H E2\rVIALLS/N.6083603015\rVIALLMAIN:02040085\r",
  "MV?": "MV455\r",
  "SI?": "SI8K\r",
  "SSFUN ?": "SSFUN8K PS5\rSSFUNGAME1 Game\rSSFUNBD Blu-ray\rSSFUN END\r",
  "SSSOD ?": "SSSOD8K USE\rSSSODGAME1 USE\rSSSODBD DEL\rSSSODNET USE\rSSSOD END\r",
  "Z2?": "Z2OFF\rZ28K\rZ240\r",
  "CV?": "CVFL 50\rCVFR 50\rCVEND\r",
  "MSQUICK ?": "MSQUICK0\r",
  "OPSMLALL ?": "OPSMLALL MOV011Stereo\rOPSMLALL MUS020Rock Arena\rOPSMLALL END\r",
  "SPPR ?": "SPPR 1\r",
  "PSDIRAC ?": "PSDIRAC 2\r",
  "OPDLS ?": "OPDLSSL1IMP OFF\rOPDLSSL2NAME Sofa    \rOPDLSSL2IMP ON\rOPDLSSL2TYP ART\rOPDLS END\r",
  "SSINFSIGRES ?": "SSINFSIGRES I---\rSSINFSIGRES O---\r",
};

describe("a receiver of 2013", () => {
  test("has picture levels of two digits, and is answered in kind", async () => {
    const rig = await receiver({ "PVCN ?": "PVCN 50\r", "PVBR ?": "PVBR 00\r", "PVCN 53": "PVCN 53\r" });
    expect(rig.state).toMatchObject({ contrast: 50, brightness: 0 });
    const { status, wire } = rig.set("contrast", 53);
    expect([status, wire[0]]).toEqual(["confirmed", "PVCN 53\r"]);
    expect(rig.hear("PVCN 05\r").contrast).toBe(53);
  });

  test("has obeyed when it reports a service as Online Music", async () => {
    const rig = await receiver({ "SI?": "SICD\r", SIIRADIO: "SINET\r" });
    expect([rig.set("source", "Internet Radio").status, rig.state.source]).toEqual(["confirmed", "Online Music"]);
  });
});

describe("what is announced", () => {
  test("is what the unit has shown", async () => {
    const rig = await receiver(HEOS);
    expect(rig.state).toMatchObject({ model_name: "AVR-X3700H", serial_number: "6083603015", volume: 45.5 });
    expect(rig.state).toMatchObject({ source: "PS5", zone2_source: "PS5", dirac_filter: "Sofa", quick_select: null });
    expect(described(rig, "source").options).toEqual(["Bluetooth", "Online Music", "PS5", "Game"]);
    expect(described(rig, "dirac_filter").options).toEqual(["Off", "Sofa", "Slot 3"]);
    expect(described(rig, "sound_mode").options.slice(-2)).toEqual(["Multi Ch Stereo", "Rock Arena"]);
    expect(rig.device.groups.map(({ name }) => name)).toEqual(["zone2"]);
    const names = namesOf(rig);
    expect(names).toEqual(expect.arrayContaining(["level_fl_up", "zone2_volume_level", "input_resolution"]));
    expect(names.filter((name) => /^(title|play|level_c|imax|tuner|bass|zone2_bass)/.test(name))).toEqual([]);
    rig.set("source", "Game");
    expect(rig.sent).toContain("SIGAME1\r");
  });

  test("on a receiver of 2015 includes its player, and nothing later", async () => {
    const older = await startRig(await loadBuiltIn("denon-avr-x1200w"), { waitFor: "nothing" });
    older.device.stop();
    const rig = new Rig(denon, await SimulatedUnit.create(older.model), {});
    onTestFinished(() => rig.device.stop());
    vi.advanceTimersByTime(15_000);
    expect(namesOf(rig).filter((name) => /^(title|speaker_preset|zone3_power|contrast)$/.test(name))).toEqual([
      "title",
    ]);
    expect(described(rig, "source").options.sort()).toEqual(Object.keys(older.model.properties.source.codes).sort());
    rig.set("play_source", "Internet Radio");
    expect([rig.state.title, rig.events]).toEqual([expect.any(String), []]);
  });

  test.each([
    ["denon-avr", false],
    ["AVR-X3700H", false],
    ["marantz-avr", false],
    ["CINEMA 50", false],
    ["AVR-X3300W", true],
    ["SR6011", true],
  ])("by a simulator includes a player only where it has no HEOS: %s, %s", async (name, hasPlayer) => {
    const rig = await startRig(await loadBuiltIn(name));
    rig.set("source", "Online Music");
    rig.advance(70_000);
    const shown = namesOf(rig).filter((one) => /^(title|image_url|play)$/.test(one));
    expect(shown).toEqual(hasPlayer ? ["play", "title", "image_url"] : []);
  });

  test("stays through standby and a lost link", async () => {
    const answers: Record<string, string> = { ...HEOS };
    const rig = await receiver(answers);
    const before = rig.device.describe();
    rig.isCut = true;
    rig.until(() => !rig.isOnline);
    for (const query of Object.keys(answers)) delete answers[query];
    Object.assign(answers, { "PW?": "PWSTANDBY\r", "ZM?": "ZMOFF\r" });
    rig.isCut = false;
    rig.until(() => rig.state.speaker_preset === null);
    expect(rig.device.describe()).toEqual(before);
  });

  test("never enables more than 25 entities in Home Assistant, however late the unit shows more", async () => {
    const enabled = (rig) => {
      const { components } = discoveryOf(denon, rig.device.describe(), undefined, new Topics("av2mqtt"));
      return Object.keys(components).filter((name) => components[name].enabled_by_default !== false);
    };
    const ever = new Set([...enabled(await receiver(HEOS)), ...enabled(await startRig(denon))]);
    expect(ever.size).toBeLessThanOrEqual(25);
    expect([...ever]).toEqual(expect.arrayContaining(["volume", "zone2_power", "audio_format"]));
  });
});

test("a unit that names itself as a small system gets no volume, although it has a main zone", async () => {
  const rig = await receiver({ SYMO: "SYMOPM7000N EUR\r", "MV?": "MV40\r" });
  expect([rig.set("volume", 20).code, rig.state.volume]).toEqual(["not_allowed", null]);
  expect(rig.events).toMatchObject([{ event_type: "model_mismatch", reported: "PM7000N" }]);
});

test("later lines", async () => {
  const rig = await receiver({});
  for (const [line, state] of Object.entries({
    SYMOSR6010EUR: { model_name: "SR6010" },
    "SYMODTUN EUR": { model_name: "SR6010" },
    "SYMOAVR-X7200WAEUR": { model_name: "AVR-X7200WA" },
    "SYSDA Dolby Atmos    ": { audio_format: "Dolby Atmos" },
    "SYSDA Unknown   ": { audio_format: null },
    "SYSMI Multi Ch Stereo": { sound_mode_name: "Multi Ch Stereo" },
    "SSINFAISFSV 441": { sample_rate: 44.1 },
    "SSINFSIGRES I4K50\rSSINFSIGRES O1080p:60Hz": { input_resolution: "4K50", output_resolution: "1080p:60Hz" },
    "SSINFSIGRES 009": { input_resolution: "4K50" },
    "SSINFSIGHDR I HDR10\rSSINFSIGHDR O---": { input_hdr: "HDR10", output_hdr: null },
    "BTTX ON\rBTTX BT": { bluetooth_transmitter: "ON", bluetooth_output: "Bluetooth Only" },
    "SSVCTZMALIM OFF": { volume_limit: 98 },
    "SSVCTZMALIM 060": { volume_limit: 60 },
    BLR3: { balance: 3 },
    BLL12: { balance: -12 },
    SDEARC: { audio_input: "eARC" },
    "PSDELAY 480": { audio_delay: 480 },
    "MSDOLBY AUDIO-DD+ +NERUAL:X": { sound_mode: "Dolby Digital" },
    "MSMPEG-H": { sound_mode: "MPEG-H" },
    "SITV/CBL": { source: "TV/CBL" },
    TPANB2: { tuner_preset: 10 },
    "PSDYNVOL NGT": { dynamic_volume: "Midnight" },
    "R2Kitchen   ": { zone_names: [{ number: 2, name: "Kitchen" }] },
    "SSQSNZMAQS1 Movie": { quick_select_names: [{ number: 1, name: "Movie" }] },
    "OPTPN01         009385": { tuner_presets: [{ number: 1, station: null, frequency: 93.85 }] },
  })) {
    expect(rig.hear(`${line}\r`), line).toMatchObject(state);
  }
});

test("a list of sound modes that arrives unasked replaces the last, at its end", async () => {
  const rig = await receiver(HEOS);
  expect(rig.hear("OPSMLALL PUR011Direct\r").sound_modes).toHaveLength(2);
  expect(rig.hear("OPSMLALL END\r").sound_modes).toEqual([
    { number: 1, group: "Pure", name: "Direct", selected: true },
  ]);
  expect(described(rig, "sound_mode").options).toContain("Rock Arena");
});

test("the picture is asked about a second after the sound has changed", async () => {
  const rig = await receiver(HEOS);
  rig.hear("SSINFAISSIG 03\r");
  rig.advance(900);
  rig.always("SSINFSIGRES ?\r", "SSINFSIGRES I4K24\r");
  rig.advance(300);
  expect(rig.state.input_resolution).toBe("4K24");
});

test.each([
  ["denon-avr", "", "speaker_preset", 2, "SPPR 2"],
  ["denon-avr", "", "balance", -3, "BLL3"],
  ["denon-avr", "", "center_level", -1.5, "PSCLV 485"],
  ["denon-avr", "", "volume_limit", 70, "SSVCTZMALIM 070"],
  ["denon-avr", "SSVCTZMALIM 60", "volume_limit", 70, "SSVCTZMALIM 70"],
  ["denon-avr", "SSVCTZMALIM 60", "volume_limit", 98, "SSVCTZMALIM OFF"],
  ["denon-avr", "TPANA1", "tuner_preset", 56, "TPANG8"],
  ["marantz-avr", "", "quick_select", 3, "MSSMART3"],
  ["marantz-avr", "", "zone2_quick_select_store", 1, "Z2SMART1 MEMORY"],
  ["marantz-avr", "", "restorer", "Medium", "PSMDAX MID"],
  ["NR1508", "", "power", "OFF", "PWSTANDBY"],
  ["M-CR610", "", "volume_level", 1, "MV60"],
  ["DRA-N5", "", "source", "AUX D", "SIAUXD"],
  ["Denon Home Amp", "", "volume", 55, "MV055"],
  ["MODEL M1", "", "source", "Optical", "SIOPT"],
])("%s, having said %j, sets %s to %s with %s", async (name, said, property, value, line) => {
  const rig = await startRig(await loadBuiltIn(name), { waitFor: "online" });
  rig.hear(`${said}\r`);
  const from = rig.sent.length;
  rig.set(property, value);
  expect(rig.sent.slice(from)).toContain(`${line}\r`);
});

test("a receiver that takes 3 s to wake still gets its volume", async () => {
  const rig = await startRig(marantz, { waitFor: "online" });
  rig.set("power", "OFF");
  rig.device.mailbox.set([
    ["power", "ON"],
    ["volume", 20],
  ]);
  rig.advance(100);
  rig.isCut = true;
  rig.advance(2900);
  rig.isCut = false;
  rig.advance(1000);
  expect(rig.unit.simulator.state().volume).toBe(20);
});

test.each([
  ["denon-avr-x3700h", "denon-avr"],
  ["AVC-X3700H", "denon-avr"],
  ["Marantz SR6015", "marantz-avr"],
  ["Cinema 70s", "marantz-avr"],
  ["denon-dra-800h", "denon-avr"],
  ["AVR-X2200W", undefined],
])("%s is on the table %s", async (name, table) => {
  const model = await loadBuiltIn(name);
  expect([model.driver.name, model.table]).toEqual(["denon", table]);
});

test.each(["PM7000N", "Denon CEOL N10", "marantz-m-cr612"])("%s is refused for its unknown scale", async (name) => {
  expect(await catalogue.load(name)).toBeUndefined();
  expect(await catalogue.whyUnknown(name)).toContain("volume scale is not known");
});

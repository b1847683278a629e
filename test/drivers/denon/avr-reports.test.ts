import { describe, expect, test } from "vitest";
import x4200w from "../../../src/drivers/denon/models/denon-avr-x4200w.js";
import { startRig } from "../../support/rig.js";

const optionsOf = (rig, name) => rig.device.describe().properties.find((property) => property.name === name).options;

describe("lines", () => {
  test.each([
    ["PSDELAY 025", { audio_delay: 25 }],
    ["PSDEL 030", { effect_delay: 30 }],
    ["PSSWL2 55", { subwoofer2_level: 5 }],
    ["PSSWL ON", { subwoofer_level_adjust: "ON" }],
    ["PSDIL 55", { dialog_level: 5 }],
    ["CVSW2 52", { level_sw2: 2 }],
    ["CVSW OFF", { level_sw: -12.5 }],
    ["VSSCH10P", { hdmi_resolution: "1080p" }],
    ["PVSTD", { picture_mode: "Standard" }],
    ["PVST 060", { saturation: 60 }],
    ["MSQUICK2", { quick_select: 2 }],
    ["TFANNAMEJAZZ FM ", { tuner_station_name: "JAZZ FM" }],
    ["TFAN105000", { tuner_am_frequency: 1050, tuner_fm_frequency: null }],
    ["SVON", { video_select: "ON" }],
    ["SDARC", { audio_input: "ARC" }],
    ["SDNO", { audio_input: "No Input" }],
    ["PSEFF 00", { effect_level: null }],
    ["SIIPD", { source: "iPod/USB", audio_format: null, sample_rate: null }],
    ["MV99", { volume: 0, volume_level: 0, volume_db: -80 }],
    ["MV995", { volume: 0, volume_level: 0, volume_db: -80 }],
    ["Z299", { zone2_volume: 0, zone2_volume_level: 0, zone2_volume_db: -80 }],
    ["SSINFFRMAVR A700-0591-4030", { firmware: "A700-0591-4030" }],
    ["\nMUON", { mute: "ON" }],
  ])("%j changes only its own property", async (line, changes) => {
    const rig = await startRig(x4200w);
    const before = rig.state;
    expect(rig.hear(`${line}\r`)).toEqual({ ...before, ...changes });
  });

  test.each([
    ...["MVMAX 98", "MVMAX 645", "MV4", "MV985", "MV453", "MV", "MVUP", "MV?", "MV4\xff", "PSBAS 5", "PSBAS 99"],
    ...["SI?", "SI", "SIC\xffD", "MS?", "MSLEFT", "MSQUICK ?", "MSQUICK1 MEMORY", "MSSMART1", "DIM SEL", "DIM ?"],
    ...["PVHUE 50", "TPANMEM01", "TPANA1", "NSET1DHC OFF", "NSCOK", "OPSTS 1", "SSFUN END", "SSSODEND", "CVEND", ""],
    ...["Z2UP", "Z2DOWN", "Z2?", "Z2985", "Z25", "Z2QUICK0", "Z2SMART1", "Z2MU?", "Z2CVC 50", "Z2PSBAL 50", "Z2HDA?"],
    ...["Z3HDA THR", "Z2FAVORITE1", "Z2XYZ ON", "Z2BTTX"],
  ])("%j changes nothing", async (line) => {
    const rig = await startRig(x4200w);
    const before = [rig.state, rig.device.describe(), [...rig.log.lines].filter((text) => !text.startsWith("debug"))];
    rig.hear(`${line}\r`);
    rig.settle();
    expect([rig.state, rig.device.describe(), rig.log.lines.filter((text) => !text.startsWith("debug"))]).toEqual(
      before,
    );
  });

  test("standby switches every zone off, and any zone switches the unit on", async () => {
    const rig = await startRig(x4200w);
    expect(rig.hear("Z3ON\rPWSTANDBY\r")).toMatchObject({ system_power: "OFF", power: "OFF", zone3_power: "OFF" });
    expect(rig.hear("Z2ON\r")).toMatchObject({ system_power: "ON", power: "OFF" });
  });

  test("a speaker that the answer to CV? leaves out has no level, but an event leaves the others alone", async () => {
    const rig = await startRig(x4200w);
    expect(rig.hear("CVFL 455\rCVEND\r")).toMatchObject({ level_fl: -4.5, level_sbl: 0 });
    rig.script("CV?\r", "CVFL 50\rCVFR 51\rCVEND\r");
    rig.get("level_fl");
    expect(rig.state).toMatchObject({ level_fl: 0, level_fr: 1, level_sbl: null });
  });

  test("another model's name is reported loudly, and other SYMO lines are not", async () => {
    const rig = await startRig(x4200w);
    rig.hear("SYMODTUN EUR\rSYMOAVR-X4200WEUR\r");
    expect(rig.events).toEqual([]);
    rig.hear("SYMOAVR-X2200WEUR\r");
    expect(rig.events).toMatchObject([{ event_type: "model_mismatch", reported: "AVR-X2200W" }]);
  });

  test("reads the network presets as one list, without the empty ones", async () => {
    const rig = await startRig(x4200w);
    const published = [];
    rig.device.on("state", (name, value) => name === "network_presets" && published.push(value));
    rig.script("NSH\r", "NSH00Caf\xC3\xA9 FM            \rNSH01                    \rNSH35Last\0\0\0\r");
    expect(rig.get("network_presets").wire).toEqual(["NSH\r"]);
    expect(published).toEqual([
      [
        { number: 0, name: "Café FM" },
        { number: 35, name: "Last" },
      ],
    ]);
  });
});

describe("sources", () => {
  test.each([
    ["Z2CD", "CD"],
    ["Z2MPLAY", "Media Player"],
    ["Z2SOURCE", "Source"],
    ["Z2SERVER", "Media Server"],
    ["Z2PHONO", "Phono"],
    ["Z2HDRADIO", "HDRADIO"],
    ["SI8K\rZ28K", "8K"],
    ["SSSODGAME2 USE\rZ2GAME2", "GAME2"],
    ["Z2ON\rZ2NEW\rZ240", "NEW"],
  ])("%j is zone 2's source", async (lines, source) => {
    const rig = await startRig(x4200w);
    expect(rig.hear(`${lines}\r`).zone2_source).toBe(source);
  });

  test("an unknown word after Z2 is asked about once, and believed if the answer has it", async () => {
    const rig = await startRig(x4200w);
    const from = rig.sent.length;
    rig.script("Z2?\r", "Z2OFF\rZ2NEW\rZ240\r");
    expect(rig.hear("Z2NEW\r").zone2_source).toBe("CBL/SAT");
    for (const line of ["", "Z2BTTX\r", "Z2BTTX\r"]) {
      rig.hear(line);
      rig.settle();
      if (line === "") expect(rig.state.zone2_source).toBe("NEW");
    }
    expect(rig.sent.slice(from)).toEqual(["Z2?\r", "Z2?\r"]);
    expect(optionsOf(rig, "zone2_source")).not.toContain("BTTX");
  });

  test("a source that the table lacks joins the options, and can be selected", async () => {
    const rig = await startRig(x4200w);
    expect(rig.hear("SIAUX7\r").source).toBe("AUX7");
    expect(rig.set("source", "aux7").wire[0]).toBe("SIAUX7\r");
  });

  test("the owner's labels rename a source in every list, before it is first published", async () => {
    const rig = await startRig(x4200w, { waitFor: "nothing" });
    const published = [];
    rig.device.on("state", (name, value) => name === "source" && published.push(value));
    rig.script("SSFUN ?\r", "SSFUNSAT/CBL Sky Box     \rSSFUNMPLAY T\xC3\xA9l\xC3\xA9\rSSFUNCD             \r");
    rig.advance(15_000);
    expect(published).toEqual(["Sky Box"]);
    for (const name of ["source", "zone2_source", "zone3_source", "video_select_source"]) {
      expect(optionsOf(rig, name)).toEqual(expect.arrayContaining(["Sky Box", "Télé", "CD"]));
    }
    expect(rig.state.source_labels).toEqual([
      { code: "SAT/CBL", name: "Sky Box" },
      { code: "MPLAY", name: "Télé" },
    ]);
    expect(rig.set("source", "télé")).toMatchObject({ status: "confirmed", value: "Télé" });
    expect(rig.set("zone2_source", "Media Player").wire[0]).toBe("Z2MPLAY\r");
    expect(rig.hear("SSFUNMPLAY \r").source).toBe("Media Player");
  });

  test("an input that the unit lists can be selected under the owner's name before it was ever in use", async () => {
    const rig = await startRig(x4200w);
    const before = optionsOf(rig, "zone2_source");
    rig.hear("SSFUNGAME1 Console\rSSFUNAUX3 Spare\rSSFUNGDN1 x\rSSFUN98 Loud\r");
    rig.hear("SSSODGAME1 USE\rSSSODAUX3 DEL\rSSSOD8K USE\rSSSODGAME2 DEL\r");
    expect(optionsOf(rig, "zone2_source")).toEqual([...before, "Console", "8K"]);
    rig.script("SIGAME1\r", "SIGAME1\r");
    expect([rig.set("source", "console").status, rig.state.source]).toEqual(["confirmed", "Console"]);
  });

  test("choosing a video source switches video select on", async () => {
    const rig = await startRig(x4200w);
    rig.set("video_select", "OFF");
    expect(rig.set("video_select_source", "DVD").wire).toEqual(["SVDVD\r", "SV?\r"]);
    expect(rig.state.video_select).toBe("ON");
  });

  test("the ASCII page leaves the title alone", async () => {
    const rig = await startRig(x4200w);
    rig.hear("SISERVER\rNSE0Now Playing\0\rNSE1\x01Caf\xC3\xA9\0\r");
    expect(rig.hear("NSA0Now Playing\0\rNSA1\x01Caf?\0\rNSA8\0\r").title).toBe("Café");
    expect(rig.hear("NSA0Menu\0\r").title).toBe("Café");
  });

  test("a hidden source leaves the lists until it is shown again", async () => {
    const rig = await startRig(x4200w);
    expect(rig.get("source_visibility").wire).toEqual(["SSSOD ?\r"]);
    expect(rig.hear("SSSODSIRIUSXM DEL\r").source_visibility).toContainEqual({ code: "SIRIUSXM", hidden: true });
    expect(optionsOf(rig, "zone2_source")).not.toContain("SiriusXM");
    expect(rig.set("source", "SiriusXM").status).toBe("rejected");
    rig.hear("SSSODSIRIUSXM USE\r");
    expect(rig.set("source", "SiriusXM").status).toBe("confirmed");
  });
});

describe("sound modes", () => {
  test.each([
    ["Stereo", "MSSTEREO", "STEREO"],
    ["Direct", "MSDIRECT", "DIRECT"],
    ["Pure Direct", "MSPURE DIRECT", "PURE DIRECT"],
    ["Movie", "MSMOVIE", "DOLBY SURROUND"],
    ["Music", "MSMUSIC", "STEREO"],
    ["Game", "MSGAME", "VIDEO GAME"],
    ["Auto", "MSAUTO", "STEREO"],
    ["Dolby Digital", "MSDOLBY DIGITAL", "DOLBY SURROUND"],
    ["DTS Surround", "MSDTS SURROUND", "NEURAL:X"],
    ["Auro-3D", "MSAURO3D", "AURO3D"],
    ["Auro-2D Surround", "MSAURO2DSURR", "AURO2DSURR"],
    ["Multi Ch Stereo", "MSMCH STEREO", "MCH STEREO"],
    ["Rock Arena", "MSROCK ARENA", "ROCK ARENA"],
    ["Jazz Club", "MSJAZZ CLUB", "JAZZ CLUB"],
    ["Mono Movie", "MSMONO MOVIE", "MONO MOVIE"],
    ["Matrix", "MSMATRIX", "MATRIX"],
    ["Video Game", "MSVIDEO GAME", "VIDEO GAME"],
    ["Virtual", "MSVIRTUAL", "VIRTUAL"],
  ])("requests %s", async (mode, line, detail) => {
    const rig = await startRig(x4200w);
    rig.set("sound_mode", mode === "Virtual" ? "Matrix" : "Virtual");
    const { wire, status } = rig.set("sound_mode", mode);
    expect([wire[0], status, rig.state.sound_mode_detail]).toEqual([`${line}\r`, "confirmed", detail]);
  });

  test.each([
    ["Direct", "DSD DIRECT"],
    ["Pure Direct", "DSD PURE DIRECT"],
    ["Dolby Digital", "DOLBY ATMOS, DOLBY DIGITAL, DOLBY D+DS, DOLBY D+, DOLBY D+ +DS, DOLBY HD, DOLBY HD+DS"],
    ["Dolby Digital", "M CH IN+DS, AAC+DS, M CH IN+DSUR, DOLBY AUDIO-DSUR"],
    ["DTS Surround", "DTS SURROUND, DTS ES DSCRT6.1, DTS ES MTRX6.1, DTS ES 8CH DSCRT, DTS96/24, DTS96 ES MTRX"],
    ["DTS Surround", "DTS EXPRESS, DTS HD, DTS HD MSTR, DTS:X, DTS:X MSTR, DTS+NEURAL:X, DTS ES MTRX+NEURAL:X"],
    ["DTS Surround", "DTS ES DSCRT+NEURAL:X, DTS HD+NEURAL:X, M CH IN+NEURAL:X, AAC+NEURAL:X"],
    ["Dolby Digital", "DOLBY AUDIO-DD, DOLBY AUDIO-DD+ +DSUR, DOLBY AUDIO-TRUEHD+NEURAL:X, DOLBY PL2 C"],
    ["DTS Surround", "IMAX DTS:X, VIRTUAL:X, M CH IN+NERUAL:X, DTS HD+DSUR"],
    ["Multi Ch In", "MULTI CH IN, MULTI CH IN 7.1"],
    ["MPEG2 AAC", "MPEG2 AAC"],
    ["Audyssey DSX", "AUDYSSEY DSX"],
    ["WIDE SCREEN", "WIDE SCREEN"],
  ])("%s stands for %s", async (sound_mode, details) => {
    const rig = await startRig(x4200w);
    expect(rig.get("sound_mode").wire).toEqual(["MS?\r"]);
    for (const sound_mode_detail of details.split(", ")) {
      expect(rig.hear(`MSVIRTUAL\rMS${sound_mode_detail}\r`)).toMatchObject({ sound_mode, sound_mode_detail });
    }
  });

  test.each([
    ["Direct", "MSDIRECT\r", "MSDIRECT\r"],
    ["Movie", "MSMOVIE\r", "MSDOLBY ATMOS\r"],
    ["Dolby Digital", "MSDOLBY DIGITAL\r", "MSMULTI CH IN\r"],
  ])("the old mode, reported first, does not confirm %s", async (mode, line, report) => {
    const rig = await startRig(x4200w);
    rig.script(line, "MSSTEREO\r");
    rig.device.mailbox.set([["sound_mode", mode]]);
    rig.advance(1000);
    expect(rig.results).toEqual([]);
    rig.hear(report);
    expect(rig.results).toMatchObject([{ status: "confirmed" }]);
  });

  test.each([
    ["SSSMG MOV\r", "confirmed"],
    ["SSSMG GAM\r", "failed"],
  ])("a request for Movie that is answered by %j alone is %s", async (answer, status) => {
    const rig = await startRig(x4200w);
    rig.script("MSMOVIE\r", answer);
    rig.always("MS?\r");
    expect(rig.set("sound_mode", "Movie").status).toBe(status);
  });

  test("a request that the present mode may already meet counts as sent", async () => {
    const rig = await startRig(x4200w);
    rig.script("MSMUSIC\r", "MSSTEREO\r");
    expect(rig.set("sound_mode", "Music").status).toBe("sent");
    expect(rig.set("sound_mode", "Multi Ch In").code).toBe("invalid_value");
  });
});

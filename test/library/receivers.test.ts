import { describe, expect, test } from "vitest";
import { hears, sends, unit } from "./literal.js";

const optionsOf = (rig, name) => rig.device.describe().properties.find((property) => property.name === name).options;

describe("onkyo-iscp", () => {
  const serial = (options?) => unit("onkyo-iscp", { link: "serial", options });
  const packet = (size: string, message: string) => `ISCP\0\0\0\x10\0\0\0${size}\x01\0\0\0${message}`;
  sends(serial, [
    ["volume", 42, "!1MVL2A\r"],
    ["volume_up", "PRESS", "!1MVLUP\r"],
    ["mute", "ON", "!1AMT01\r"],
    ["source", "Bluetooth", "!1SLI2E\r"],
    ["sound_mode", "Pure Audio", "!1LMD11\r"],
    ["bass", -10, "!1TFRB-A\r"],
    ["treble", 4, "!1TFRT+4\r"],
    ["treble", 0, "!1TFRT00\r"],
    ["sleep_timer", 90, "!1SLP5A\r"],
    ["sleep_timer", 0, "!1SLPOFF\r"],
    ["display_brightness", "Dark", "!1DIM02\r"],
    ["hdmi_output", "Both", "!1HDO03\r"],
    ["key", "back", "!1OSDEXIT\r"],
    ["previous", "PRESS", "!1NTCTRDN\r"],
    ["zone2_volume", 16, "!1ZVL10\r"],
    ["zone2_source", "FM", "!1SLZ24\r"],
    ["zone3_source", "Main zone", "!1SL380\r"],
    ["zone3_mute", "ON", "!1MT301\r"],
    ["zone4_volume_down", "PRESS", "!1VL4DOWN\r"],
    ["zone4_power", "OFF", "!1PW400\r"],
    ["power", "OFF", "!1PWR00\r"],
  ]);
  hears(serial, [
    ["!1TFRB+6T-A\x1a", { bass: 6, treble: -10 }],
    ["!1SLI2B\x1a!1NTM06:19/--:--\x1a", { elapsed: 379, duration: null }],
    ["!1NTM00:05/1:02:03\x1a", { elapsed: 5, duration: 3723 }],
    ["!1NTICaf\xc3\xa9 voil\xc3\xa0\x1a!1NAT\x1a!1NDN\x1a", { title: "Café voilà", artist: null }],
    [
      "!1IFAOPTICAL,DTS,96 kHz,5.1 ch,Direct,5.1 ch,\x1a",
      { audio_format: "DTS", sample_rate: 96, audio_output: "5.1 ch" },
    ],
    ["!1TPDF104C 40\x1a!1SLIN/A\x1a", { temperature: 40, source: "Network" }],
    ["!1PWR00\x1a", { power: "OFF" }],
  ]);

  describe("on the network", () => {
    const start = () => unit("onkyo-iscp");
    sends(start, [["volume", 40, packet("\x09", "!1MVL28\r\n")]]);
    hears(start, [
      [packet("\x0a", "!1MVL21\x1a\r\n"), { volume: 33 }],
      [packet("\x09", "!1MVL22\r\n") + packet("\x0d", "!1NTIabcde\x1a\r\n"), { volume: 34, title: "abcde" }],
      [`noise${packet("\x1a", "!1NTI123456789012345678\x1a\r\n")}`, { title: "123456789012345678" }],
      [
        `ISCP\0\0\0\x10\0\x01\0\0\x01\0\0\0!1NRI${"x".repeat(5000)}\x1a\r\n${packet("\x08", "!1AMT01\x1a")}`,
        { mute: "ON" },
      ],
    ]);
  });

  describe("covers", () => {
    const ART = "!1NJA2-http://192.0.2.10/album_art.cgi\x1a";
    const playing = async () => {
      const rig = await serial();
      expect(rig.sent.join()).not.toContain("NJA");
      rig.set("source", "Network");
      rig.settle();
      return rig;
    };

    test("are asked for as addresses, on a network source alone", async () => {
      const rig = await playing();
      expect(rig.sent.filter((line) => line.includes("NJA"))).toEqual(["!1NJALINK\r", "!1NJAREQ\r"]);
      expect(rig.state.image_url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\//);
      rig.set("source", "CD");
      expect(rig.hear("!1NTILate\x1a").image_url).toBeNull();
    });

    test("have a new address for each track and each announcement, and keep it when asked again", async () => {
      const rig = await playing();
      const shown = [ART, "!1NTIOne\x1a", ART, "!1NTITwo\x1a", ART].map((line) => rig.hear(line).image_url);
      expect(new Set(shown).size).toBe(5);
      for (const address of shown) expect(address).toMatch(/^http:\/\/192\.0\.2\.10\/album_art\.cgi\?\w+$/);
      rig.script("!1NJAREQ\r", ART);
      expect([rig.hear("!1NTITwo\x1a").image_url, rig.get("image_url").value]).toEqual([shown[4], shown[4]]);
    });

    test.each([
      ["!1NJA2-https://192.0.2.30/a.jpg?key=1\x1a", "https://192.0.2.30/a.jpg?key=1"],
      ["!1NJAn-\x1a", null],
      ["!1NJA10FFD8FFE0\x1a!1NJA110010\x1a!1NJA12FFD9\x1a", null],
      ["!1NJA2-file:///cover.jpg\x1a", null],
    ])("%j gives %s, and the old one does not come back", async (lines, address) => {
      const rig = await playing();
      expect(rig.hear(ART, lines, "!1NTIOne\x1a").image_url).toBe(address);
    });
  });

  test("half steps are sent only where the option says so, in every zone", async () => {
    const rig = await serial({ volume_steps: "half" });
    expect([rig.set("volume", 40.5).wire[0], rig.set("zone3_volume", 100).wire[0]]).toEqual(["!1MVL51\r", "!1VL3C8\r"]);
  });

  test("N/A refuses only the command that it names", async () => {
    const rig = await serial();
    rig.script("!1MVL10\r", "!1MVLN/A\x1a", "!1NTIN/A\x1a!1MVL10\x1a");
    expect([rig.set("volume", 16).code, rig.set("volume", 16).status]).toEqual(["refused", "confirmed"]);
  });

  test("a zone appears once it answers, and is read while it is on, with the main zone off", async () => {
    const rig = await unit("onkyo-iscp", { link: "serial", waitFor: "nothing" });
    rig.poke("!1PWR00\r");
    rig.always("!1PW3QSTN\r", "!1PW3N/A\x1a");
    rig.always("!1PW4QSTN\r");
    rig.advance(10_000);
    expect(rig.device.groups.map(({ name }) => name)).toEqual(["zone2"]);
    expect(rig.state).toMatchObject({ power: "OFF", volume: null, zone2_volume: 30 });
    rig.hear("!1PW401\x1a");
    rig.advance(1000);
    expect(rig.state.zone4_volume).toBe(30);
  });
});

describe("yamaha-ynca", () => {
  const start = () => unit("yamaha-ynca");
  sends(start, [
    ["volume", -0.5, "@MAIN:VOL=-0.5\r\n"],
    ["volume_down", "PRESS", "@MAIN:VOL=Down\r\n"],
    ["attenuation", "20 dB", "@MAIN:MUTE=Att -20 dB\r\n"],
    ["mute", "OFF", "@MAIN:MUTE=Off\r\n"],
    ["source", "Net Radio", "@MAIN:INP=NET RADIO\r\n"],
    ["sound_mode", "All-Ch Stereo", "@MAIN:SOUNDPRG=All-Ch Stereo\r\n"],
    ["sleep_timer", 90, "@MAIN:SLEEP=90 min\r\n"],
    ["bass", 2, "@MAIN:SPBASS=2.0\r\n"],
    ["volume_limit", 16.5, "@MAIN:MAXVOL=16.5\r\n"],
    ["scene", 2, "@MAIN:SCENE=Scene 2\r\n"],
    ["hdmi_output", "Both", "@MAIN:HDMIOUT=OUT1 + 2\r\n"],
    ["next", "PRESS", "@MAIN:PLAYBACK=Skip Fwd\r\n"],
    ["zone2_source", "Main zone", "@ZONE2:INP=Main Zone Sync\r\n"],
    ["zone_b_volume", -30, "@MAIN:ZONEBVOL=-30.0\r\n"],
    ["power", "OFF", "@MAIN:PWR=Standby\r\n"],
    ["system_power", "OFF", "@SYS:PWR=Standby\r\n"],
  ]);
  hears(start, [
    ["@MAIN:MUTE=Att -40 dB\r\n", { mute: "ON", attenuation: "40 dB" }],
    ["@ZONE3:VOL=-33.0\r\n@MAIN:AVAIL=Not Ready\r\n", { zone3_volume: -33, zone_status: "Not ready" }],
    ["@MAIN:INP=Spotify\r\n@SPOTIFY:TRACK=Hopp\xc3\xadpolla\r\n", { title: "Hoppípolla" }],
    ["@SYS:INPNAMEHDMI4=Apple TV\r\n@MAIN:INP=HDMI4\r\n", { source: "Apple TV" }],
  ]);

  test("opens with the query that a sleeping unit may lose, and confirms a silent command by asking", async () => {
    const rig = await start();
    expect(rig.sent.slice(0, 2)).toEqual(["@SYS:MODELNAME=?\r\n", "@SYS:MODELNAME=?\r\n"]);
    rig.script("@MAIN:PWR=On\r\n");
    expect(rig.set("power", "ON")).toMatchObject({
      status: "confirmed",
      wire: ["@MAIN:PWR=On\r\n", "@MAIN:PWR=?\r\n"],
    });
    rig.script("@MAIN:VOL=0.0\r\n", "@RESTRICTED\r\n");
    expect(rig.set("volume", 0).code).toBe("refused");
  });

  test("some models have other commands for the tone", async () => {
    const rig = await unit("yamaha-ynca", { options: { tone_commands: "TONEBASS" } });
    expect(rig.set("bass", -1.5).wire).toEqual(["@MAIN:TONEBASS=-1.5\r\n"]);
  });
});

describe("anthem-mrx-x20", () => {
  const start = () => unit("anthem-mrx-x20");
  sends(start, [
    ["volume", 5, "Z1VOL+05;"],
    ["zone2_volume", -35, "Z2VOL-35;"],
    ["volume_down", "PRESS", "Z1VDN01;"],
    ["mute", "ON", "Z1MUT1;"],
    ["source", "Input 2", "Z1INP2;"],
    ["sound_mode", "Dolby Surround", "Z1ALM14;"],
    ["room_correction", "ON", "Z1ARC1;"],
    ["display_brightness", "High", "FPB3;"],
    ["standby_ip_control", "ON", "SIP1;"],
    ["key", "ok", "Z1SIM0022;"],
    ["power", "OFF", "Z1POW0;"],
  ]);
  hears(start, [
    ["\0Z1VOL-35;Z1INP03;", { volume: -35, source: "Input 3" }],
    ["Z1ARCVAL1;Z1AIF6;Z1SRT48;", { room_correction: "OFF", audio_type: "Atmos", sample_rate: 48 }],
  ]);

  test.each([
    [";", "confirmed"],
    ["Z1MUT1;", "confirmed"],
    ["!EZ1MUT1;", "failed"],
  ])("after the reply %j a command is %s", async (reply, status) => {
    const rig = await start();
    rig.script("Z1MUT1;", reply);
    expect(rig.set("mute", "ON").status).toBe(status);
  });

  test("turns the reports on, and takes the inputs from the unit", async () => {
    const rig = await unit("anthem-mrx-x20", { waitFor: "nothing" });
    rig.always("ICN?;", "ICN2;");
    rig.always("ILN02?;", "ILN02Blu-ray;");
    rig.advance(5000);
    expect(rig.sent.slice(0, 3)).toEqual(["IDM?;", "ECH1;", "Z1POW?;"]);
    expect([optionsOf(rig, "zone2_source"), rig.sent.includes("ILN03?;")]).toEqual([["Input 1", "Blu-ray"], false]);
  });
});

describe("anthem-mrx-x40", () => {
  const start = () => unit("anthem-mrx-x40");
  sends(start, [
    ["volume", 40, "Z1PVOL40;"],
    ["volume_up", "PRESS", "Z1VUP;"],
    ["sound_mode", "DTS Neural:X", "Z1ALM4;"],
    ["input2_room_correction", "ON", "IS2ARC1;"],
    ["panel_brightness", 50, "GCFPB50;"],
    ["zone2_power", "OFF", "Z2POW0;"],
  ]);
  hears(start, [
    [
      "IS1INTurntable;IDMMRX 1140;Z1ALM03;",
      { source: "Turntable", model_name: "MRX 1140", sound_mode: "Dolby Surround" },
    ],
  ]);

  test("turns the reports on, and asks for the percent when the decibels change", async () => {
    const rig = await start();
    expect(rig.sent[1]).toBe("GCTXS1;");
    rig.always("Z1PVOL?;", "Z1PVOL25;");
    rig.always("Z1VOL?;", "Z1VOL-65.0;");
    rig.hear("Z1VOL-65.0;");
    rig.advance(500);
    expect(rig.state).toMatchObject({ volume: 25, volume_db: -65 });
  });
});

describe("nad-receiver", () => {
  const start = () => unit("nad-receiver");
  sends(start, [
    ["volume", -48, "Main.Volume=-48\r"],
    ["volume_up", "PRESS", "Main.Volume+\r"],
    ["mute", "ON", "Main.Mute=On\r"],
    ["source", "Source 12", "Main.Source=12\r"],
    ["sound_mode", "Off", "Main.ListeningMode=None\r"],
    ["treble", -10, "Main.Treble=-10\r"],
    ["speaker_b", "ON", "Main.SpeakerB=On\r"],
    ["tuner_frequency", 105.7, "Tuner.FM.Frequency=105.7\r"],
    ["zone2_fixed_volume", -20, "Zone2.VolumeFixed=-20\r"],
    ["zone2_power", "OFF", "Zone2.Power=Off\r"],
    ["power", "OFF", "Main.Power=Off\r"],
  ]);
  hears(start, [
    ["\rMain.Volume=-30.5\r\nMain.Volume.Max=12\r", { volume: -30.5, highest_volume: 12 }],
    ["\rMain.Temp.PSU=55\r\n\rTuner.Preset=7\r\n", { supply_temperature: 55, tuner_preset: 7 }],
    ["\nSource1.Name=Blu-ray\r", { source: "Blu-ray" }],
  ]);

  test("hides a disabled input, and max_volume binds zone 2's fixed level", async () => {
    const rig = await unit("nad-receiver", { max_volume: -30 });
    rig.hear("\nSource2.Enabled=No\r");
    expect(optionsOf(rig, "source").slice(0, 2)).toEqual(["Source 1", "Source 3"]);
    expect(rig.set("zone2_fixed_volume", -20).code).toBe("over_limit");
  });

  test("the C 356BEE names its inputs, and only steps its volume", async () => {
    const rig = await unit("nad-receiver", { options: { series: "c356bee" } });
    rig.script("Main.Volume+\r", "\nMain.Volume+\r");
    expect([rig.set("volume_up").status, rig.set("volume", -40).code]).toEqual(["confirmed", "unknown_property"]);
    expect(rig.set("source", "Aux").wire).toEqual(["Main.Source=AUX\r"]);
  });
});

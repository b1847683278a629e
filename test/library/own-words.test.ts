// What units say of themselves, and what they say that is no value.
import { describe, expect, test } from "vitest";
import { relative, rigOf } from "../model-files/files.js";
import { hears, sends, unit } from "./literal.js";

const described = (rig, name) => rig.device.describe().properties.find((property) => property.name === name);

describe("an Onkyo", () => {
  const serial = (options?) => unit("onkyo-iscp", { link: "serial", ...options });
  const packet = (line: string, end = "\x1a\r\n") => {
    const size = Buffer.alloc(4);
    size.writeUInt32BE(2 + line.length + end.length);
    return `ISCP\0\0\0\x10${size.toString("latin1")}\x01\0\0\0!1${line}${end}`;
  };
  const information = (step: number) => `NRI<?xml version="1.0" encoding="utf-8"?>
<response status="ok"><device id="TX-RZ50">${'<netservice id="0e" value="1" name="TuneIn Radio" />'.repeat(120)}
<zonelist count="2"><zone id="1" value="1" name="Main" volmax="100" volstep="${step}" />
<zone id="4" value="0" name="Zone4" volmax="0" volstep="0" /></zonelist><selectorlist count="6">
<selector id="10" value="1" name="Films &amp; TV" zone="07" /><selector id="02" value="1" name="GAME" zone="07" />
<selector id="2b" value="1" name="NET" zone="07" /><selector id="05" value="0" name="PC" zone="01" />
<selector id="44" value="2" name="OPTICAL" zone="01" /><selector id="4f" value="1" name="Deck" zone="01" />
<selector id="80" value="1" name="Source" zone="06" /></selectorlist>${"<preset />".repeat(400)}</device></response>`;
  async function informed(step: number, options = {}) {
    const rig = await unit("onkyo-iscp", { waitFor: "nothing", options });
    rig.always(packet("NRIQSTN", "\r\n"), packet(information(step)));
    rig.advance(10_000);
    return rig;
  }
  const warningsOf = (rig) => rig.log.lines.filter((line) => line.includes("volume_steps"));

  test("lists its inputs, of which only those that the owner has renamed change their names", async () => {
    const rig = await informed(1);
    const { options } = described(rig, "source");
    expect(options).toEqual(expect.arrayContaining(["Films & TV", "Game", "Network", "Optical", "Deck", "Tuner"]));
    expect(options.filter((name) => ["PC", "Coaxial", "80", "Source"].includes(name))).toEqual([]);
    expect(described(rig, "zone2_source").options).toContain("Main zone");
    expect(["Deck", "BD/DVD", "Coaxial"].map((name) => rig.set("source", name).wire[0].slice(16))).toEqual([
      "!1SLI4f\r\n",
      "!1SLI10\r\n",
      "!1SLI45\r\n",
    ]);
  });

  test("says how its volume counts, which changes nothing but draws advice", async () => {
    const rig = await informed(0);
    expect(warningsOf(rig)).toEqual([expect.stringContaining('"volume_steps: half" suits it, but it has whole')]);
    expect(rig.set("volume", 40).wire[0]).toContain("!1MVL28");
    expect(warningsOf(await informed(1))).toEqual([]);
    expect(warningsOf(await informed(0, { volume_steps: "half" }))).toEqual([]);
    expect(warningsOf(await informed(1, { volume_steps: "half" }))).toHaveLength(1);
  });

  test("takes more than 100 only once it has reported that, and its level and limit stay as they were", async () => {
    const rig = await serial();
    expect([rig.set("volume", 124).code, described(rig, "volume").max]).toEqual(["invalid_value", 100]);
    expect(rig.hear("!1MVL7C\x1a")).toMatchObject({ volume: 124, volume_level: 1 });
    expect([described(rig, "volume").max, described(rig, "zone2_volume").max]).toEqual([200, 100]);
    expect([rig.set("volume_level", 1).wire[0], rig.set("volume", 124).wire[0]]).toEqual(["!1MVL64\r", "!1MVL7C\r"]);

    const later = await serial({ max_volume: 80 });
    later.device.recall(rig.device.learnt);
    expect([described(later, "volume").max, later.set("volume", 124).code]).toEqual([200, "over_limit"]);
  });

  test("never widens a range that an option or a file has changed", async () => {
    const half = await serial({ options: { volume_steps: "half" } });
    half.hear("!1MVLDC\x1a");
    const own = await rigOf(relative("onkyo-iscp", "volume: { max: 80 }"), { link: "serial" });
    own.hear("!1MVL7C\x1a");
    expect([half.set("volume", 110).status, own.set("volume", 124).status]).toEqual(["rejected", "rejected"]);
  });

  test("lists a rare mode once it has shown it, and takes it by name or code before", async () => {
    const rig = await serial();
    expect(described(rig, "sound_mode").options).toHaveLength(8);
    expect(["thx cinema", "44"].map((name) => rig.set("sound_mode", name).wire[0])).toEqual(["!1LMD42\r", "!1LMD44\r"]);
    expect(described(rig, "sound_mode").options.slice(8)).toEqual(["THX Cinema", "THX Music"]);
  });

  sends(serial, [
    ["subwoofer_level", -15, "!1SWL-F\r"],
    ["center_level", 0, "!1CTL00\r"],
    ["source", "FM", "!1SLI24\r"],
    ["tuner_preset", 26, "!1PRS1A\r"],
  ]);
  hears(serial, [
    ["!1SWL+C\x1a!1CTL-03\x1a", { subwoofer_level: 12, center_level: -1.5 }],
    ["!1IFAHDMI 2,PCM,   48kHz, 2.0ch,Stereo,,\x1a", { sample_rate: 48, audio_channels: "2.0ch", audio_output: null }],
    ["!1IFAANALOG,,,,Direct,6.1 ch,\x1a", { sample_rate: null, audio_format: null, audio_mode: "Direct" }],
    ["!1IFAHDMI 1,PCM,96 kHz,2.0 ch,Stereo,2.1 ch,\x1a!1IFANET,MP3,\x1a", { sample_rate: null, audio_mode: null }],
  ]);
});

describe("the owner's name for an input", () => {
  test("wins over a built-in one, and whatever the unit lists can be chosen", async () => {
    const rig = await unit("yamaha-ynca");
    rig.hear("@SYS:INPNAMEAUDIO1=TV\r\n@SYS:INPNAMEAUX=AUX\r\n@SYS:INPNAMEMCLINK=Link\r\n@SYS:INPNAMEAV9=Deck\r\n");
    expect(["TV", "TV (built-in)", "AUX", "Link", "Deck"].map((name) => rig.set("source", name).wire[0])).toEqual(
      ["AUDIO1", "TV", "AUX", "MusicCast Link", "AV9"].map((code) => `@MAIN:INP=${code}\r\n`),
    );
    expect(rig.hear("@MAIN:INP=AUDIO1\r\n").source).toBe("TV");
  });

  test("wins over that of a hidden input", async () => {
    const rig = await unit("nad-receiver");
    rig.hear("Source1.Name=Radio\rSource1.Enabled=No\rSource2.Name=Radio\rSource3.Name=CD\r");
    expect(["Radio", "CD"].map((name) => rig.set("source", name).wire[0])).toEqual([
      "Main.Source=2\r",
      "Main.Source=3\r",
    ]);
  });

  test("is the configuration's, before the unit's", async () => {
    const rig = await unit("yamaha-ynca", { sources: { "HDMI 3": "Phono" } });
    rig.hear("@SYS:INPNAMEHDMI1=Phono\r\n");
    expect(rig.set("source", "Phono").wire[0]).toBe("@MAIN:INP=HDMI3\r\n");
    expect(described(rig, "source").options).toEqual(expect.arrayContaining(["HDMI 1", "Phono (built-in)"]));
  });

  test("in a model file replaces a rare option that has its code", async () => {
    const rig = await rigOf(relative("onkyo-iscp", 'source: { values: { DAC: "44" } }'), { link: "serial" });
    expect([rig.hear("!1SLI44\x1a").source, rig.set("source", "Optical").status]).toEqual(["DAC", "rejected"]);
  });
});

describe("a NAD amplifier", () => {
  const start = () => unit("nad-receiver");
  sends(start, [["source", "Tuner", "Main.Source=TUNER\r"]]);
  hears(start, [["Main.Source=Aux\r", { source: "Aux" }]]);

  test("takes half decibels once it has reported one, and rounds no number further up than before", async () => {
    const rig = await start();
    const sent = (volume) => rig.set("volume", volume).wire[0].trim();
    expect(sent(-40.5)).toBe("Main.Volume=-40");
    rig.hear("Main.Volume=-32.5\r");
    expect([-32.5, -40.6].map(sent)).toEqual(["Main.Volume=-32.5", "Main.Volume=-41"]);
  });
});

describe("a Rotel of protocol 1", () => {
  const start = () => unit("rotel-v1");
  sends(start, [
    ["next", "PRESS", "track_fwd!"],
    ["previous", "PRESS", "track_back!"],
    ["source", "Coax 3", "coax3!"],
    ["volume", 96, "volume_96!"],
  ]);
  hears(start, [["volume=max!freq=96K!", { volume: 96, sample_rate: 96 }]]);

  test("is asked for its mute, tone circuit and dimmer", async () => {
    expect((await start()).sent).toEqual(
      expect.arrayContaining(["get_mute_status!", "get_tone!", "get_current_dimmer!"]),
    );
  });
});

test("a BenQ's refusal behind the command's name is no value", async () => {
  const rig = await unit("benq-projector");
  const before = rig.state;
  expect(rig.hear("*SOUR=Block item#\r\n*POW=Block item#\r\n*MODELNAME=Block item#\r\n")).toEqual(before);
});

test.each([
  ["lg-tv", "f 01 OK1ax", { volume: 26 }],
  ["lg-tv", "x 01 OK02x", { picture_mode: "Cinema" }],
  ["yamaha-ynca", "@MAIN:VOL=-21.0\r\n", { volume: -21 }],
  ["rotel-v1", "display=005,a!b c", { display: "a!b c" }],
  ["benq-projector", "*VOL=7#\r\n", { volume: 7 }],
  ["jvc-dila", "@\x89\x01IP7\n", { source: "HDMI 2" }],
])("%s reads %j behind a stray byte", async (id, reply, state) => {
  expect((await unit(id)).hear("\xff", reply)).toMatchObject(state);
});

describe("a PJLink projector", () => {
  async function ofClass(number: number) {
    const rig = await unit("pjlink", { waitFor: "nothing" });
    rig.always("%1CLSS ?\r", `%1CLSS=${number}\r`);
    rig.advance(120_000);
    return [...new Set(rig.sent.filter((line) => line.startsWith("%2")).map((line) => line.slice(2, 6)))].sort();
  }

  test("is asked the questions of class 2 only if it is of that class", async () => {
    expect(await ofClass(1)).toEqual([]);
    expect(await ofClass(2)).toEqual(["FILT", "FREZ", "INNM", "IRES", "SNUM", "SVER"]);
  });
});

describe("an Epson with a network password", () => {
  const PLAIN = "ESC/VP.net\x10\x03\0\0\0\0";
  const WITH_PASSWORD = "ESC/VP.net\x10\x03\0\0\0\x01\x01\x01hunter2\0\0\0\0\0\0\0\0\0";

  test("gets it in the greeting, which is not shown", async () => {
    const rig = await unit("epson-escvp21", { options: { password: "hunter2" } });
    expect([rig.sent[0], rig.log.lines.join().includes("hunter2")]).toEqual([WITH_PASSWORD, false]);
  });

  test.each([
    [undefined, PLAIN, "\x41", /give the device a "password"/],
    ["hunter2", WITH_PASSWORD, "\x43", /password is wrong/],
    [undefined, PLAIN, "\x53", /busy/],
    ["seventeen-letters", PLAIN, "\x20", /at most 16 characters/],
  ])("names the reason (%#)", async (password, greeting, status, reason) => {
    const rig = await unit("epson-escvp21", { options: { password }, waitFor: "nothing" });
    rig.always(greeting, `ESC/VP.net\x10\x03\0\0${status}\0`);
    rig.advance(300);
    expect(rig.device.availability.reason).toMatch(reason);
  });

  test("is not greeted twice by a file that has first steps of its own", async () => {
    const file = 'extends: epson-escvp21\nnetwork: { on_connect: [{ send: "HELLO" }] }';
    expect((await rigOf(file)).sent.slice(0, 2)).toEqual(["HELLO", "PWR?\r"]);
  });
});

describe("a unit that has a property in another way", () => {
  test("a Yamaha's tone and tuner are found, and then used alone", async () => {
    const rig = await unit("yamaha-ynca", { waitFor: "nothing" });
    const answers = { "MAIN:INP": "TUNER", "MAIN:TONEBASS": "2.5", "DAB:FMFREQ": "92.95", "DAB:FMPRESET": "No Preset" };
    for (const [name, value] of Object.entries(answers)) rig.always(`@${name}=?\r\n`, `@${name}=${value}\r\n`);
    rig.always("@MAIN:SPBASS=?\r\n", "@UNDEFINED\r\n");
    for (const name of ["FMFREQ", "PRESET"]) rig.always(`@TUN:${name}=?\r\n`, "@RESTRICTED\r\n");
    rig.advance(20_000);
    expect(rig.state).toMatchObject({ bass: 2.5, tuner_frequency: 92.95, tuner_preset: null });
    const firstWrite = ([name, value]) => rig.set(name, value).wire.find((line) => !line.includes("?"));
    expect(Object.entries({ bass: -1, treble: 1, tuner_preset: 5 }).map(firstWrite)).toEqual([
      "@MAIN:TONEBASS=-1.0\r\n",
      "@MAIN:SPTREBLE=1.0\r\n",
      "@DAB:FMPRESET=5\r\n",
    ]);
  });

  test("an owner's choice of tone commands stands", async () => {
    const rig = await unit("yamaha-ynca", { options: { tone_commands: "SPBASS" } });
    rig.always("@MAIN:SPBASS=1.0\r\n", "@UNDEFINED\r\n");
    const { code, wire } = rig.set("bass", 1);
    expect([code, wire.join().includes("TONEBASS")]).toEqual(["refused", false]);
  });

  test("a PJLink projector with only a shutter is blanked by that, and a passing refusal settles nothing", async () => {
    const rig = await unit("pjlink");
    const commandsFor = (value) => rig.set("picture_mute", value).wire.filter((line) => !line.includes("?"));
    rig.script("%1AVMT 11\r", "%1AVMT=ERR2\r");
    rig.script("%1AVMT 31\r", "%1AVMT=OK\r%1AVMT=31\r");
    expect([commandsFor("ON"), rig.results.at(-1).status]).toEqual([["%1AVMT 11\r", "%1AVMT 31\r"], "confirmed"]);
    expect(commandsFor("OFF")).toEqual(["%1AVMT 10\r"]);
  });

  test("an Onkyo's levels are sent as it reports them", async () => {
    const rig = await unit("onkyo-iscp", { link: "serial" });
    expect(rig.set("subwoofer_level", 3).wire[0]).toBe("!1SWL+3\r");
    rig.hear("!1SWL000\x1a");
    rig.always("!1SWL-1D\r", "!1SWL-1D\x1a");
    expect(rig.set("subwoofer_level", -14.5)).toMatchObject({ status: "confirmed", wire: ["!1SWL-1D\r"] });
  });
});

test("a JVC is not asked again for what it has never answered, until a person asks or it is next switched on", async () => {
  const LATENCY = "?\x89\x01PMLL\n";
  const rig = await unit("jvc-dila", { waitFor: "nothing" });
  const asked = (query) => rig.sent.filter((line) => line === query).length;
  rig.script(LATENCY, undefined, undefined);
  rig.advance(300_000);
  // One question, and its resend.
  expect([asked(LATENCY), rig.state.low_latency]).toEqual([2, null]);
  expect(asked("?\x89\x01PMLP\n")).toBeGreaterThan(3);
  rig.get("low_latency");
  rig.advance(130_000);
  expect(asked(LATENCY)).toBe(5);
});

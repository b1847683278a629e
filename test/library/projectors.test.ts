import { describe, expect, test } from "vitest";
import { hears, reads, sends, unit } from "./literal.js";

/** A unit whose first words are these, in place of the simulator's. */
async function greetedWith(id: string, greeting: string, options = {}) {
  const rig = await unit(id, { waitFor: "nothing", options });
  rig.unit.simulator.connect = () => setTimeout(() => rig.hear(greeting), 5);
  return rig;
}

describe("pjlink", () => {
  const start = () => unit("pjlink");
  const PASSWORD = { password: "JBMIAProjectorLink" };
  sends(start, [
    ["source", "Digital 2", "%1INPT 32\r"],
    ["mute", "ON", "%1AVMT 21\r"],
    ["picture_mute", "ON", "%1AVMT 11\r"],
    ["mute", "OFF", "%1AVMT 20\r"],
    ["picture_mute", "OFF", "%1AVMT 10\r"],
    ["volume_up", "PRESS", "%2SVOL 1\r"],
    ["volume_down", "PRESS", "%2SVOL 0\r"],
    ["freeze", "ON", "%2FREZ 1\r"],
    ["power", "OFF", "%1POWR 0\r"],
  ]);
  reads(start, [
    ["source", "%1INPT ?\r", "%1inpt=11\r", { source: "RGB 1" }],
    ["mute", "%1AVMT ?\r", "%1AVMT=31\r", { mute: "ON", picture_mute: "ON" }],
    ["mute", "%1AVMT ?\r", "%1AVMT=11\r", { mute: "OFF", picture_mute: "ON" }],
    ["mute", "%1AVMT ?\r", "%1AVMT=21\r", { mute: "ON", picture_mute: "OFF" }],
    ["lamp_hours", "%1LAMP ?\r", "%1LAMP=12 1 345 0\r", { lamp_hours: 12, lamp2_hours: 345, lamp_lit: "ON" }],
    ["lamp2_hours", "%1LAMP ?\r", "%1LAMP=8253 0\r", { lamp_hours: 8253, lamp2_hours: null, lamp_lit: "OFF" }],
    [
      "fan_status",
      "%1ERST ?\r",
      "%1ERST=020010\r",
      { fan_status: "ok", lamp_status: "error", filter_status: "warning" },
    ],
    ["input_resolution", "%2IRES ?\r", "%2IRES=-\r", { input_resolution: null }],
    ["projector_name", "%1NAME ?\r", "%1NAME=B\xc3\xbcro\r", { projector_name: "Büro" }],
    ["power", "%1POWR ?\r", "%1POWR=3\r", { power: "ON", power_state: "warming" }],
    ["power", "%1POWR ?\r", "%1POWR=2\r", { power: "OFF", power_state: "cooling" }],
  ]);
  hears(start, [["%1INPT=OK\r%1INPT=ERR3\r%1NAME=ERR1\r", { source: "Digital 1", projector_name: "Simulated" }]]);

  test("logs in as the specification's example does, on every connection, and never shows the proof", async () => {
    const rig = await unit("pjlink", { options: PASSWORD, poll_interval: 0 });
    const first = "5d8409bc1c3fa39749434aa3a5c38682%1POWR ?\r";
    expect(rig.sent[0]).toBe(first);
    rig.advance(2000);
    rig.unit.hangUp();
    rig.advance(1000);
    expect(rig.sent.filter((bytes) => bytes === first)).toHaveLength(2);
    expect([rig.isOnline, rig.device.counters.connections]).toEqual([true, 1]);
    expect(rig.log.lines.join()).not.toMatch(/5d8409|JBMIA/);
  });

  test.each([
    [{}, /give the device a "password"/],
    [PASSWORD, /the password is wrong/],
  ])("with the options %j, a refused login says why", async (options, reason) => {
    const rig = await greetedWith("pjlink", "PJLINK 1 498e4a67\r", options);
    rig.always("5d8409bc1c3fa39749434aa3a5c38682%1POWR ?\r", "PJLINK ERRA\r");
    rig.advance(300);
    expect(rig.device.availability).toEqual({ online: false, reason: expect.stringMatching(reason) });
  });

  test("lists the projector's own inputs, under its names for them", async () => {
    const rig = await unit("pjlink", { waitFor: "nothing" });
    rig.always("%1INST ?\r", "%1INST=31 37\r");
    rig.always("%2INNM ?31\r", "%2INNM=HDMI A\r");
    rig.advance(5000);
    expect(rig.device.describe().properties.find(({ name }) => name === "source").options).toEqual([
      "HDMI A",
      "Digital 7",
    ]);
    expect(rig.set("source", "37").wire[0]).toBe("%1INPT 37\r");
  });

  test("the commands behind a power-on wait until it is warm", async () => {
    const rig = await start();
    rig.set("power", "OFF");
    rig.advance(10_000);
    expect(rig.state.power_state).toBe("standby");
    expect(rig.set("source", "RGB 1")).toMatchObject({ code: "refused", error: expect.stringContaining("ERR3") });
    rig.device.mailbox.set(Object.entries({ source: "RGB 1", power: "ON" }));
    rig.advance(1000);
    expect(rig.state).toMatchObject({ power: "ON", power_state: "warming", source: "Digital 1" });
    rig.advance(10_000);
    expect(rig.state).toMatchObject({ power_state: "on", source: "RGB 1" });
    expect(rig.results.slice(-2).map(({ status }) => status)).toEqual(["confirmed", "confirmed"]);
  });
});

describe("epson-escvp21", () => {
  const start = () => unit("epson-escvp21");
  const HELLO = "ESC/VP.net\x10\x03\0\0\0\0";
  sends(start, [
    ["source", "HDMI 2", "SOURCE A0\r"],
    ["picture_mute", "ON", "MUTE ON\r"],
    ["volume", 1, "VOL 12\r"],
    ["volume", 6, "VOL 73\r"],
    ["volume", 20, "VOL 243\r"],
    ["volume_down", "PRESS", "VOL DEC\r"],
    ["color_mode", "Bright Cinema", "CMODE 0C\r"],
    ["light_output", "Eco", "LUMINANCE 01\r"],
    ["horizontal_reverse", "ON", "HREVERSE ON\r"],
    ["lens_memory", 10, "POPLP 0A\r"],
    ["key", "ok", "KEY 16\r"],
    ["power", "OFF", "PWR OFF\r"],
  ]);
  reads(start, [
    ["volume", "VOL?\r", "VOL=73\r:", { volume: 6 }],
    ["lamp_hours", "LAMP?\r", "LAMP=1234 56\r:", { lamp_hours: 1234 }],
    ["fault", "ERR?\r", "ERR=04\r:", { fault: "Too hot" }],
    ["power", "PWR?\r", "IMEVENT=0001 02 00000000 00000000 T1 F1\r:PWR=02\r:", { power: "ON", power_state: "warming" }],
    ["power", "PWR?\r", "PWR=03\r:", { power: "OFF", power_state: "cooling" }],
  ]);
  hears(start, [
    ["IMEVENT=0001 03 00000002 00000000 T1 F1\r:", { power: "ON", power_state: "on", signal: "OFF" }],
    ["IMEVENT=0001 04 00000000 00000000 T1 F1\r:", { power: "OFF", power_state: "cooling" }],
  ]);

  test("only the network port is greeted", async () => {
    const network = await start();
    expect([network.sent[0], network.answered[0]]).toEqual([HELLO, "ESC/VP.net\x10\x03\0\0\x20\0"]);
    expect((await unit("epson-escvp21", { link: "serial" })).sent[0]).toBe("PWR?\r");
  });

  test("power-on may take 40 seconds, in which an event's prompt accepts nothing and nothing is sent", async () => {
    const rig = await start();
    rig.always("PWR ON\r");
    rig.device.mailbox.set([["power", "ON"]]);
    rig.advance(1000);
    rig.hear("IMEVENT=0001 02 00000000 00000000 T1 F1\r:");
    rig.advance(40_000);
    expect([rig.results, rig.sent.at(-1), rig.isOnline]).toEqual([[], "PWR ON\r", true]);
    rig.hear(":");
    expect(rig.results).toMatchObject([{ status: "confirmed" }]);
  });
});

describe("benq-projector", () => {
  const start = () => unit("benq-projector");
  sends(start, [
    ["source", "HDMI 2", "\r*sour=hdmi2#\r"],
    ["source", "Computer 2", "\r*sour=RGB2#\r"],
    ["volume", 7, "\r*vol=7#\r"],
    ["volume_up", "PRESS", "\r*vol=+#\r"],
    ["mute", "ON", "\r*mute=on#\r"],
    ["picture_mute", "ON", "\r*blank=on#\r"],
    ["picture_mode", "ISF Night", "\r*appmod=isfnight#\r"],
    ["lamp_mode", "Smart Eco", "\r*lampm=seco#\r"],
    ["aspect_ratio", "16:9", "\r*asp=16:9#\r"],
    ["mode_3d", "Side by side", "\r*3d=sbs#\r"],
    ["key", "ok", "\r*enter#\r"],
    ["power", "OFF", "\r*pow=off#\r"],
  ]);
  reads(start, [
    ["source", "\r*sour=?#\r", ">*sour=?#\r\r\n*SOUR=YPBR#\r\n", { source: "Component" }],
    ["source", "\r*sour=?#\r", "\r\n*sour=rgb#\r", { source: "Computer 1" }],
    ["lamp_hours", "\r*ltim=?#\r", "*ltim= 1384\r\n", { lamp_hours: 1384 }],
    ["direct_power_on", "\r*directpower=?#\r", "DIRECTPOWER=ON#", { direct_power_on: "ON" }],
    ["model_name", "\r*modelname=?#\r", ">*modelname=?#\r\r\nW700\r\n", { model_name: "W700" }],
    ["power", "\r*pow=?#\r", "*POW=OFF#", { power: "OFF" }],
  ]);

  test.each([">*sour=hdmi2#\r\r\n*Block item#\r\n", "*sour=hdmi2#\r\r\nIllegal format\r\n"])(
    "the echo in %j confirms nothing",
    async (reply) => {
      const rig = await start();
      rig.always("\r*sour=hdmi2#\r", reply);
      expect([rig.set("source", "HDMI 2").code, rig.state.source]).toEqual(["refused", "HDMI 1"]);
    },
  );

  test("a change of power is waited for while queries are blocked", async () => {
    const rig = await start();
    rig.script("\r*pow=off#\r");
    rig.script("\r*pow=?#\r", ...Array(12).fill("*Block item#"), "*POW=OFF#");
    expect(rig.set("power", "OFF").status).toBe("confirmed");
  });
});

describe("jvc-dila", () => {
  const start = () => unit("jvc-dila");
  sends(start, [
    ["source", "HDMI 2", "!\x89\x01IP7\n"],
    ["picture_mode", "HDR10+", "!\x89\x01PMPM15\n"],
    ["light_output", "Mid", "!\x89\x01PMLP2\n"],
    ["low_latency", "ON", "!\x89\x01PMLL1\n"],
    ["lens_memory", 10, "!\x89\x01INML9\n"],
    ["anamorphic", "B", "!\x89\x01INVS2\n"],
    ["key", "menu", "!\x89\x01RC732E\n"],
    ["power", "OFF", "!\x89\x01PW0\n"],
  ]);
  reads(start, [
    ["low_latency", "?\x89\x01PMLL\n", "\x06\x89\x01PM\n@\x89\x01PM1\n", { low_latency: "ON", light_output: "Low" }],
    ["lamp_hours", "?\x89\x01IFLT\n", "\x06\x89\x01IF\n@\x89\x01IF03E8\n", { lamp_hours: 1000, hdr: "SDR" }],
    ["model_name", "?\x89\x01MD\n", "\x06\x89\x01MD\n@\x89\x01MDILAFPJ -- B8A1\n", { model_name: "NZ900" }],
    ["power", "?\x89\x01PW\n", "\x06\x89\x01PW\n@\x89\x01PW4\n", { power: "OFF", power_state: "fault" }],
  ]);

  test("logs in on the network alone", async () => {
    expect((await start()).sent.slice(0, 2)).toEqual(["PJREQ", "?\x89\x01PW\n"]);
    expect((await unit("jvc-dila", { link: "serial" })).sent[0]).toBe("?\x89\x01PW\n");
  });

  test("tries each form of the password, and keeps to the one that is taken", async () => {
    const rig = await greetedWith("jvc-dila", "PJ_OK", { password: "secret12" });
    const forms = [
      "secret12\0\0\0\0\0\0\0\0",
      "190e4c9d3783cbcbc0215ef3dd93c7903a7ff0b0b4e7ac165cd16632fee5488c",
      "secret12\0\0",
    ];
    const [long, hashed, short] = forms.map((form) => `PJREQ_${form}`);
    rig.always(long, "PJNAK");
    rig.always(hashed, "PJNAK");
    rig.always(short, "PJACK");
    rig.until(() => rig.isOnline);
    rig.unit.hangUp();
    rig.advance(10_000);
    expect(rig.sent.filter((bytes) => bytes.startsWith("PJREQ"))).toEqual([long, hashed, short, short]);
    expect(rig.log.lines.join()).not.toContain("secret12");
  });

  test("stays online, unpolled, though the projector hangs up every five seconds", async () => {
    const rig = await unit("jvc-dila", { poll_interval: 0 });
    rig.advance(60_000);
    expect(rig.sent.filter((bytes) => bytes === "PJREQ").length).toBeGreaterThan(8);
    expect([rig.device.counters.connections, rig.set("source", "HDMI 2").status]).toEqual([1, "confirmed"]);
  });

  test("stays online when its hanging up crosses a request", async () => {
    const rig = await unit("jvc-dila", { poll_interval: 0 });
    rig.advance(4000);
    rig.unit.hangUp();
    rig.device.mailbox.get("source");
    rig.advance(3000);
    expect([rig.isOnline, rig.device.counters.connections]).toEqual([true, 1]);
  });

  test("the NZ700 has its own picture modes, and five memories", async () => {
    const rig = await unit("jvc-dila", { options: { series: "nz700" } });
    expect(rig.set("picture_mode", "HDR 2").wire[0]).toBe("!\x89\x01PMPM0F\n");
    expect(rig.set("lens_memory", 6).status).toBe("rejected");
  });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import x1200w from "../../../src/drivers/denon/models/denon-avr-x1200w.js";
import x4200w from "../../../src/drivers/denon/models/denon-avr-x4200w.js";
import dra100 from "../../../src/drivers/denon/models/denon-dra-100.js";
import dsd300 from "../../../src/drivers/denon/models/denon-dsd300.js";
import dsd500 from "../../../src/drivers/denon/models/denon-dsd500.js";
import poa from "../../../src/drivers/denon/models/denon-poa-a1hd.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";

const MODELS = { x1200w, x4200w, dra100, dsd300, dsd500, poa };

/** A simulator with no driver talking to it. Returns its answer to the last of the lines, joined with "|". */
async function alone(model) {
  const rig = await startRig(model);
  rig.isCut = true;
  const say = (lines: string) =>
    lines
      .split("|")
      .map((line) => rig.poke(`${line}\r`).join(""))
      .at(-1)
      .replace(/\r$/, "")
      .replaceAll("\r", "|");
  return { rig, say };
}

test.each([
  ["x4200w", "MV455", "MV455|MVMAX 98"],
  ["x4200w", "MV455|MVUP", "MV46|MVMAX 98"],
  ["x4200w", "Z2ON|Z2AUX2|Z258|Z2?", "Z2ON|Z2AUX2|Z258"],
  ["x4200w", "SITV", "SITV|SVOFF"],
  ["x4200w", "MSSTEREO", "MSSTEREO"],
  ["x4200w", "MS?", "MSSTEREO|PSDRC OFF|PSLFE 00|PSBAS 50|PSTRE 50|PSTONE CTRL OFF"],
  ["x4200w", "MSDIRECT", /^MSSTEREO\|MSDIRECT\|CVFL 50\|.*\|CVEND$/],
  ["x4200w", "SICD|MSDIRECT|SISAT/CBL", /^SISAT\/CBL\|SVOFF\|MSSTEREO\|CVFL 50/],
  ["x4200w", "CVFL 62|CVZRL", /^CVFL 50\|.*\|CVEND$/],
  ["x4200w", "PSSWL ?", "PSSWL OFF|PSSWL 50|PSSWL2 50"],
  ["x1200w", "PSSWL ?", "PSSWL OFF|PSSWL 50"],
  ["x4200w", "PSDEL 060|PSDEL UP", "PSDEL 070"],
  ["x4200w", "TR?", "TR1 OFF|TR2 OFF"],
  ["x4200w", "DIM OFF|DIM SEL", "DIM BRI"],
  ["x4200w", "ZMOFF", "ZMOFF|PWSTANDBY"],
  ["x4200w", "Z2ON|ZMOFF", "ZMOFF"],
  ["x4200w", "Z2ON|PWSTANDBY", "PWSTANDBY|ZMOFF|Z2OFF"],
  ["x4200w", "PWSTANDBY|PWON", "PWON|ZMON"],
  ["x4200w", "PWSTANDBY|Z2ON", "PWON|Z2ON"],
  ["x4200w", "MV40|MSQUICK2 MEMORY|MV20|MSQUICK2", /^MSQUICK2\|.*MV40/],
  ["x4200w", "TMANAM", "TMANAM|TFAN105300"],
  ["x4200w", "TFAN105000|TPANMEM05|TFAN008750|TPAN05", "TPAN05|TMANAM|TFAN105000"],
  ["x4200w", "TFAN010800|TFANUP", "TFAN008750"],
  ["x4200w", "NSC07", "NSC07|NSCOK"],
  ["x4200w", "NSH", /^NSH00 {20}\|NSH01Test Tone Radio {5}\|.*\|NSH35 {20}$/],
  ["x4200w", "SIUSB|NSE", /^NSE0Now Playing\0{85}\|NSE1\0Study No. 1\0{84}\|.*\|NSE8\[1\/15\]\0{90}$/],
  ["x4200w", "SSFUN ?", /SSFUNCD CD {10}\|.*SSFUN END$/],
  ["x4200w", "RM STA|RM ?", "RM ON"],
  ["dra100", "MV45", "MV45"],
  ["dra100", "SSDIM040", "SSDIM04"],
  ["dra100", "SSSTB 05", "SSSTB 05MIN"],
  ["dra100", "SSFMT?", "SSFMTFLC044"],
  ["dra100", "FV ?", /^FV01 00 Test Tone Radio\0+$/],
  ["dra100", "NSINF?", /^NSINFFRN .+\|NSINFAFF WIRD\|NSINFSD .+\|NSINFDHC ON\|NSINFIPA [\d.]+\|NSINFMAC:\w{12}$/],
  ["dsd300", "SLP90", "SLP 90"],
  ["dsd300", "CC?", "CCON|CCTMZN50|CCSMTM OFF|CCDIG"],
  ["dsd300", "CCMAN1450", "CCMAN1450"],
  ["dsd300", "BS?", "BSFULL"],
  ["dsd500", "AMX", /^AMXB<-UUID=.*<-Model=DSD500><-Revision=2.1.0>$/],
  [
    "poa",
    "PAIN?",
    "PAINL1RCA|PAINL2RCA|PAINL3RCA|PAINL4RCA|PAINL5RCA|PAINR5RCA|PAINR4RCA|PAINR3RCA|PAINR2RCA|PAINR1RCA",
  ],
  ["poa", "PAAMP?", "PAAMPL12NRM|PAAMPL34NRM|PAAMPLR5NRM|PAAMPR34NRM|PAAMPR12NRM"],
  ["poa", "PAMTCCHG|PAMT?", "PAMTON|PAMTL1|PAMTR5|PAMTR1"],
])("the %s answers %s", async (id, lines, answer) => {
  const { say } = await alone(MODELS[id]);
  expect(say(lines)).toEqual(typeof answer === "string" ? answer : expect.stringMatching(answer));
});

test.each([
  ["x4200w", ["MV99", "MV5", "Z2355", "PSBAS 57", "PSBAS?", "SDARC", "MSDOLBY ATMOS", "MNCUP", "NS9A", "NSE", "mv45"]],
  ["x4200w", ["PWSTANDBY|MV45", "MV?", "SICD"]],
  ["x1200w", ["SICD", "SIPHONO", "Z3?", "TR?", "PV?", "Z2CS?"]],
  ["dra100", ["MV92", "MV455", "PSBAS 51", "ZM?", "SSDIM04", "FV 09"]],
  ["dsd300", ["MV51", "SIUSB", "SIAIRPLAY", "CCMAN2460"]],
  ["dsd500", ["BS?"]],
  ["poa", ["PW?", "PAMTL1", "PAPWPROTECT"]],
])("the %s is silent on %j", async (id, commands) => {
  const { say } = await alone(MODELS[id]);
  expect(commands.map(say)).toEqual(commands.map(() => ""));
});

test("records commands that come too soon, and misses those in the second after power-on", async () => {
  const { rig, say } = await alone(x4200w);
  expect(rig.poke("MUON\rMUOFF\r")).toEqual(["MUON\r", "MUOFF\r"]);
  expect(say("PWSTANDBY|PWON|MUON")).toBe("");
  expect(rig.unit.violations).toEqual(["less than 50 ms between commands", "a command while the unit cannot take one"]);
});

test("joins a split command, but forgets half of one after a pause", async () => {
  const { rig } = await alone(x4200w);
  rig.poke("MU");
  expect(rig.poke("ON\r")).toEqual(["MUON\r"]);
  rig.poke("MV4", 500);
  expect(rig.poke("MUOFF\r")).toEqual(["MUOFF\r"]);
});

test.each(Object.keys(MODELS))("after any commands and garbage, a reading of the %s finds its state", async (id) => {
  const rig = await startRig(MODELS[id], { allow_dangerous: true });
  const commands = Object.entries(MODELS[id].properties).flatMap(([name, property]) => {
    const values = property.values ?? Object.keys(property.codes ?? {}).concat(property.max ?? ["ON", "OFF"]);
    return property.writable ? values.map((value) => [name, value]) : [];
  });
  const rounds = fc.tuple(fc.array(fc.constantFrom(...commands), { minLength: 10 }), fc.uint8Array());
  for (const [batch, garbage] of fc.sample(rounds, { seed: 7, numRuns: runs(15) })) {
    for (const command of batch) rig.device.mailbox.set([command]);
    rig.advance(15_000);
    rig.unit.simulator.receive(Buffer.from(garbage));
    rig.advance(1000);
    rig.device.mailbox.refresh();
    rig.advance(15_000);
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
    rig.set("power", "ON");
  }
  expect(rig.log.lines.filter((line) => line.startsWith("error"))).toEqual([]);
});

// Other people's clients drive the simulators of the library. What they write is held against what we write.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { serveOnTcp } from "../../src/simulator/serve.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { startRig } from "../support/rig.js";
import { eventually, scratchFolder } from "../support/waiting.js";
import { judge } from "./support/judges.js";
import { start } from "./support/processes.js";

const NEWER_PYTHON = ["aioonkyo", "lg_rs232_tv", "pymonoprice"];

interface Trial {
  id: string;
  client: string;
  link: "tcp" | "serial";
  password?: string;
  /** What the client sets, in our words. */
  sets: Record<string, unknown>;
  /** What it reads back, in its own. */
  reads: object;
  /** Where its bytes differ from ours: how to make ours into its. */
  differs?: (ours: string) => string;
}

const NAD = {
  id: "nad-receiver",
  client: "nad_receiver",
  sets: { volume: -48, mute: "ON", source: "Source 3", power: "OFF" },
  reads: { model: "T778", volume: -48, mute: "On", source: 3, power: "Off" },
};

const TRIALS: Trial[] = [
  {
    id: "onkyo-iscp",
    client: "aioonkyo",
    link: "tcp",
    sets: { bass: -10, volume: 42, mute: "ON", source: "CD", zone2_volume: 16, power: "OFF" },
    reads: { bass: -10, volume: 42, mute: "ON", source: "CD", zone2_volume: 16, power: "STANDBY" },
  },
  {
    id: "yamaha-ynca",
    client: "ynca",
    link: "tcp",
    sets: { volume: -20.5, mute: "ON", source: "HDMI 4", power: "OFF" },
    reads: { volume: -20.5, mute: "ON", source: "HDMI4", power: "STANDBY" },
  },
  {
    id: "anthem-mrx-x20",
    client: "anthemav",
    link: "tcp",
    // Its volume is in percent of the range up to 0 dB.
    sets: { volume: -45, mute: "ON", source: "Input 2", power: "OFF" },
    reads: { model: "MRX 720", volume: 50, mute: true, source: 2 },
  },
  {
    id: "anthem-mrx-x40",
    client: "anthemav",
    link: "tcp",
    sets: { volume: 50, mute: "ON", source: "Input 2", power: "OFF" },
    reads: { model: "MRX 740", volume: 50, mute: true, source: 2 },
  },
  { ...NAD, link: "tcp" },
  { ...NAD, link: "serial" },
  {
    id: "monoprice-10761",
    client: "pymonoprice",
    link: "serial",
    sets: { zone3_volume: 20, zone3_mute: "ON", zone3_source: "Source 4", zone3_bass: 5, zone3_power: "ON" },
    reads: { zone: 13, power: true, mute: true, volume: 20, treble: 7, bass: 12, balance: 10, source: 4 },
  },
  {
    id: "pjlink",
    client: "aiopjlink",
    link: "tcp",
    password: "JBMIAProjectorLink",
    // The protocol has no volume level.
    sets: { source: "Digital 2", mute: "ON", picture_mute: "ON", power: "OFF" },
    reads: { source: "DIGITAL 2", mutes: [true, true], hours: 8253, power: expect.stringMatching(/^(COOLING|OFF)$/) },
  },
  {
    id: "epson-escvp21",
    client: "epson_projector",
    // Its TCP class cannot connect on Python 3.10 or later, so only the greeting that it would send is compared.
    link: "serial",
    // Its tables are for Epson's HTTP interface. Here the caller gives the words, and it adds the framing.
    sets: { source: "HDMI 2", volume: 6, picture_mute: "ON", power: "OFF" },
    reads: { SOURCE: "A0", VOL: "73", MUTE: "ON", PWR: expect.stringMatching(/^0[34]$/) },
  },
  {
    id: "benq-projector",
    client: "benqprojector",
    link: "serial",
    sets: { volume: 7, mute: "ON", source: "HDMI 2", power: "OFF" },
    reads: { model: "W1110", volume: 7, mute: true, source: "hdmi2", done: [true, true, true, true] },
  },
  {
    id: "jvc-dila",
    client: "pyjvcprojector",
    link: "tcp",
    password: "secret12",
    // These projectors have no sound.
    sets: { source: "HDMI 2", power: "OFF" },
    reads: { model: "B5A2", source: "hdmi2", hours: "500", power: expect.stringMatching(/^(cooling|standby)$/) },
  },
  {
    id: "lg-tv",
    client: "lg_rs232_tv",
    link: "serial",
    sets: { volume: 26, mute: "ON", source: "HDMI 2", power: "OFF" },
    reads: { volume: 26, mute: true, source: "HDMI2", picture_mode: "VIVID", power: "OFF" },
    // It writes hex digits in lower case, and we in capitals. LG's sets read both.
    differs: (ours) => ours.toLowerCase(),
  },
];

/** Our first write on a link, which holds any login, and the first write of each command. */
async function ourBytes({ id, link, password, sets }: Trial) {
  const rig = await startRig(await loadBuiltIn(id), { link, options: { password }, poll_interval: 0 });
  const commands = Object.entries(sets).map(([name, value]) => rig.set(name, value).wire[0]);
  rig.device.stop();
  vi.useRealTimers();
  return { opening: rig.sent[0], commands };
}

async function pseudoTerminalTo(port: number) {
  const path = join(scratchFolder(), "tty");
  await start("socat", [`pty,raw,echo=0,link=${path}`, `tcp:127.0.0.1:${port}`]);
  await eventually(() => expect(existsSync(path)).toBe(true));
  return path;
}

test.each(TRIALS)("$client drives $id on $link, with our bytes", { timeout: 600_000 }, async (trial) => {
  const { id, client, link, password, differs = (ours) => ours } = trial;
  const ours = await ourBytes(trial);
  const unit = await SimulatedUnit.create(await loadBuiltIn(id), link, { password });
  const receive = vi.spyOn(unit.simulator, "receive");
  const server = await serveOnTcp(unit, 0);
  onTestFinished(() => {
    server.close();
    unit.stop();
  });

  const place = link === "tcp" ? server.port : await pseudoTerminalTo(server.port);
  const requirements = `${NEWER_PYTHON.includes(client) ? "python313" : "library"}.requirements.txt`;
  const seen = await judge("drive_library.py", [client, place, ...(password ? [password] : [])], requirements);

  const theirs = Buffer.concat(receive.mock.calls.map(([chunk]) => chunk)).toString("latin1");
  expect(seen).toMatchObject(trial.reads);
  await eventually(() => expect(unit.simulator.state()).toMatchObject(trial.sets));
  for (const bytes of ours.commands) expect(theirs).toContain(differs(bytes));
  if (password) expect(theirs.slice(0, ours.opening.length)).toBe(ours.opening);
  if (seen.hello) expect(seen.hello).toBe((await ourBytes({ ...trial, link: "tcp" })).opening);
});

// denonavr is the library behind Home Assistant's own integration, and runs on real receivers.
import { expect, test } from "vitest";
import { loadBuiltIn } from "../../src/drivers/catalogue.js";
import { Bench } from "../../src/model-files/bench.js";
import { DENON_ALONE, IN_EVERY_ZONE, IN_MAIN_ZONE, LAST, MARANTZ_ALONE } from "./support/denonavr-calls.js";
import { judge } from "./support/judges.js";
import { simulator } from "./support/processes.js";

/** denonavr's bytes, with ours in their place. */
const DIFFERENCES = {
  // It drops the half step that Denon's manual gives a third digit.
  "MV59\r": "MV595\r",
  // The manual has three digits, and it does not pad.
  "PSDEL 30\r": "PSDEL 030\r",
  // Marantz's chart has MID. We read both.
  "PSMDAX MED\r": "PSMDAX MID\r",
};
/** These send raw remote codes, which have no state to confirm them. */
const NOT_OURS = ["hdmi_cec_off", "hdmi_cec_on", "input_mode", "page_down", "page_up", "status", "dolby_atmos_toggle"];

const inZone = (zone, calls) => calls.map((call) => [zone, ...call]);
const PLANS = {
  Denon: [
    ...["Main", "Zone2", "Zone3"].flatMap((zone) => inZone(zone, IN_EVERY_ZONE)),
    ...inZone("Main", [...IN_MAIN_ZONE, ...DENON_ALONE, LAST]),
  ],
  Marantz: inZone("Main", [...IN_EVERY_ZONE, ...MARANTZ_ALONE]),
};

test.each(Object.entries(PLANS))(
  "denonavr drives the simulated %s, with the bytes that we send",
  async (maker, plan) => {
    const model = await loadBuiltIn(`${maker} avr`);
    const { port } = await simulator(model.id);
    const calls = plan.map(([zone, [method, ...given], , read]) => [zone, method, given, read?.[0] ?? null]);
    const { commands, results } = await judge("denonavr_client.py", [port, maker, JSON.stringify(calls)]);

    for (const [at, [zone, theirs, [property, value = ""], read]] of plan.entries()) {
      const name = zone === "Main" ? property : `${zone.toLowerCase()}_${property}`;
      const ours = new Bench(model).send(name, String(value)).toString("latin1");
      const wire = results[at].wire.map((line) => DIFFERENCES[line] ?? line);
      expect
        .soft({ wire, read: results[at].read }, `${zone} ${theirs}`)
        .toEqual({ wire: [ours], read: read?.[1] ?? null });
    }
    const compared = Object.values(PLANS).flatMap((steps) => steps.map(([, [method]]) => method));
    const others = commands.filter((command) => !compared.includes(command)).map((command) => command.split(".")[1]);
    expect(others).toEqual(NOT_OURS);
  },
);

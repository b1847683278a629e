import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadAllBuiltIn } from "../../../src/drivers/catalogue.js";
import x4200w from "../../../src/drivers/denon/models/denon-avr-x4200w.js";
import dra100 from "../../../src/drivers/denon/models/denon-dra-100.js";
import dsd300 from "../../../src/drivers/denon/models/denon-dsd300.js";
import { SimulatedUnit } from "../../../src/simulator/simulated-unit.js";
import { modelOf } from "../../model-files/files.js";
import { Rig, startRig } from "../../support/rig.js";

const VOLUME_LINE = /^(MV|Z\d)(\d|UP|DOWN)/;
const familyOf = (model) => model.properties.volume?.address.scale?.family;
const families = [
  ...new Map((await loadAllBuiltIn()).filter(familyOf).map((model) => [familyOf(model), model])).values(),
];

/** A device that is configured as one model, and wired to another. */
async function miswired(configured, actual, { answers = {}, isOn = true, ...settings } = {}) {
  (await startRig(actual, { waitFor: "nothing" })).device.stop();
  const unit = await SimulatedUnit.create(actual);
  if (!isOn) unit.simulator.receive(Buffer.from("PWSTANDBY\r"));
  vi.advanceTimersByTime(100);
  const rig = new Rig(configured, unit, settings);
  onTestFinished(() => rig.device.stop());
  for (const [query, answer] of Object.entries(answers)) rig.always(query, answer);
  const published = [];
  rig.device.on("state", (name, value) => /^(zone\d_)?volume/.test(name) && value !== null && published.push(value));
  rig.until(() => rig.isOnline);
  return Object.assign(rig, { published, written: () => rig.sent.filter((line) => VOLUME_LINE.test(line)) });
}

describe("the wrong model", () => {
  const pairs = families.flatMap((a) => families.filter((b) => b !== a).map((b) => [a.id, b.id, a, b]));

  test.each(pairs)("%s gives no volume to a %s, and shows none", async (id, _, configured, actual) => {
    const rig = await miswired(configured, actual);
    const names = [...configured.exposed.keys()].filter((name) => /^(zone2_)?volume(?!_limit)/.test(name));
    for (const name of names) {
      const { min = "PRESS" } = configured.exposed.get(name);
      expect(rig.set(name, min)).toMatchObject({ status: "rejected", code: "not_allowed" });
    }
    expect(rig.results[0].error).toMatch(/has another volume scale.*trust_model/);
    expect([rig.written(), rig.published]).toEqual([[], []]);
    expect(rig.events).toMatchObject([{ event_type: "model_mismatch", configured: id }]);
    expect(rig.set("mute", "ON").status).toBe("confirmed");
  });

  test("is raised in standby too, and a get says why there is no volume", async () => {
    const rig = await miswired(dra100, x4200w, { isOn: false });
    rig.advance(5000);
    expect(rig.events).toEqual([
      { event_type: "model_mismatch", configured: "denon-dra-100", reported: "an AV receiver" },
    ]);
    rig.set("power", "ON");
    expect(rig.get("volume").failure.error).toContain("it is an AV receiver");
  });

  test.each([
    ["AMX\r", "AMXB<-Make=DENON><-Model=DRA-N4>\r", "DRA-N4"],
    ["AMX\r", "AMXB<-Make=DENON><-Model=XY-1>\r", "XY-1"],
    ["NSINF?\r", "NSINFFRN Denon CEOL piccolo\r", "a model whose volume scale is not known"],
  ])("a relative with the DRA-100's commands is unmasked by %j: %j", async (query, answer, reported) => {
    const rig = await miswired(dra100, dra100, { answers: { [query]: answer } });
    expect(rig.set("volume", -60).code).toBe("not_allowed");
    rig.advance(5000);
    expect([rig.published, rig.events]).toMatchObject([[], [{ reported }]]);
  });

  test("takes back a volume that was shown, and is told afresh at the next connection", async () => {
    const rig = await startRig(dra100);
    expect(rig.hear("ZMON\r").volume).toBeNull();
    rig.isCut = true;
    rig.until(() => !rig.isOnline);
    rig.isCut = false;
    rig.until(() => rig.state.volume !== null);
    expect(rig.set("volume", -40).status).toBe("confirmed");
  });

  test("of the same family only raises the alarm", async () => {
    const rig = await startRig(x4200w);
    rig.hear("SYMOAVR-X2200WEUR\r");
    expect([rig.events.length, rig.set("volume", 20).status]).toEqual([1, "confirmed"]);
  });

  test("is overruled by trust_model", async () => {
    const rig = await miswired(x4200w, dra100, { options: { trust_model: true } });
    expect([rig.set("volume", 45).status, rig.written(), rig.state.volume]).toEqual(["confirmed", ["MV45\r"], 45]);
  });
});

describe("a unit that has not shown its family", () => {
  test("gets no volume until it does, and raises no alarm", async () => {
    const rig = await miswired(x4200w, x4200w, { answers: { "ZM?\r": undefined, "SYMO\r": undefined } });
    expect(rig.set("volume", 20).error).toContain("has not shown that it is an AV receiver");
    expect([rig.written(), rig.published, rig.events]).toEqual([[], [], []]);
    expect(rig.hear("ZMON\r").volume).not.toBeNull();
    expect(rig.set("volume", 20).status).toBe("confirmed");
  });

  test.each(families.map((model) => [model.id, model]))(
    "%s takes power-on and a volume in one command",
    async (_, model) => {
      const rig = await miswired(model, model, { isOn: false });
      rig.advance(5000);
      rig.device.mailbox.set([
        ["volume_level", 0],
        ["power", "ON"],
      ]);
      rig.advance(5000);
      expect(rig.results.map(({ status }) => status)).toEqual(["confirmed", "confirmed"]);
      expect([rig.state.volume_level, rig.unit.violations, rig.events]).toEqual([0, [], []]);
    },
  );

  test("is asked again while it may still be waking", async () => {
    const rig = await miswired(dra100, dra100, { isOn: false });
    rig.advance(5000);
    rig.script("PSSDI ?\r", undefined, undefined);
    rig.device.mailbox.set([["power", "ON"]]);
    expect(rig.set("volume", -50).status).toBe("confirmed");
  });

  test("rejects a volume at once in standby", async () => {
    const rig = await miswired(dsd300, dsd300, { isOn: false });
    rig.advance(5000);
    expect(rig.set("volume", 18)).toMatchObject({
      error: expect.stringMatching(/must be switched on once.*\. Switch it on, or/),
      wire: [],
    });
  });
});

describe("a model file", () => {
  const relative = (volume) => modelOf(`extends: denon-avr-x1200w\nproperties: { volume: { ${volume} } }`);

  test("with a scale of its own is believed", async () => {
    const rig = await miswired(await relative("digits: 2, scale: -1, offset: 0, min: -91, max: 0, step: 1"), dra100);
    rig.hear("AMXB<-Model=DRA-100>\r");
    expect([rig.set("volume", -45).status, rig.written(), rig.events]).toEqual(["confirmed", ["MV45\r"], []]);
  });

  test("with a range of its own is believed, unless the unit counts the other way", async () => {
    const model = await relative("max: 50, step: 1");
    expect((await miswired(model, dsd300)).set("volume", 20).status).toBe("confirmed");
    expect((await miswired(model, dra100)).set("volume", 20).code).toBe("not_allowed");
  });

  test("with a range of its own is not believed on the strength of silence in standby", async () => {
    const rig = await miswired(await relative("max: 50"), dra100, { isOn: false });
    rig.advance(10_000);
    rig.device.mailbox.set([["system_power", "ON"]]);
    expect([rig.set("volume", 0).code, rig.written()]).toEqual(["not_allowed", []]);
  });

  test("that keeps the scale is checked", async () => {
    const rig = await miswired(await relative("label: Level"), dsd300);
    expect([rig.set("volume", 20).code, rig.events.length]).toEqual(["not_allowed", 1]);
  });

  test("does not get back an input that it has removed", async () => {
    const model = await modelOf("extends: denon-avr-x4200w\nproperties: { source: { remove_values: [Phono] } }");
    const rig = await startRig(model);
    rig.hear("SSSODPHONO USE\r");
    expect(rig.set("source", "Phono").code).toBe("invalid_value");
  });
});

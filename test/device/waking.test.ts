import { describe, expect, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { amplifier } from "../support/amplifier.js";
import { type Rig, startRig } from "../support/rig.js";

const writes = (rig: Rig, from = 0) => rig.sent.slice(from).filter((line) => !line.includes("?"));
const endings = (rig: Rig, from = 0) => rig.results.slice(from).map(({ property, status }) => `${property} ${status}`);

async function inStandby(model = amplifier(), options = {}) {
  const rig = await startRig(model, options);
  rig.set("power", "OFF");
  rig.advance(30_000);
  rig.results.length = 0;
  return rig;
}

/** The unit refuses this line for so long, and takes everything else. */
function refuse(rig: Rig, line: string, time: number) {
  rig.always(line, "ERR\r");
  setTimeout(() => rig.script(line, "ERR\r"), time);
}

describe("a unit that has just been switched on", () => {
  test("and is ready at once gets each command once, after its manual's pause alone", async () => {
    const rig = await inStandby();
    const from = rig.sent.length;
    rig.device.mailbox.set(Object.entries({ source: "Blu-ray", volume: 20, power: "ON" }));
    rig.until(() => rig.results.length === 3);
    expect(writes(rig, from)).toEqual(["PWR ON\r", "SRC BD\r", "VOL 20\r"]);
    expect(rig.sentAt[rig.sent.indexOf("SRC BD\r")] - rig.sentAt[from]).toBe(1000);
  });

  test.each([
    ["the daemon", (rig) => rig.device.mailbox.set([["power", "ON"]])],
    ["its own remote", (rig) => rig.poke("PWR ON\r") && rig.hear("PWR=ON\r")],
  ])("by %s is sent a setting until it takes it", async (_, switchOn) => {
    const rig = await inStandby();
    refuse(rig, "VOL 20\r", 7000);
    switchOn(rig);
    expect(rig.set("volume", 20).status).toBe("confirmed");
    expect([rig.unit.simulator.state().volume, rig.device.counters.connections]).toEqual([20, 1]);
  });

  test("has 20 s, and its refusal is final after that", async () => {
    const rig = await inStandby(amplifier({ timing: { wake: 0 } }));
    rig.always("VOL 20\r", "ERR\r");
    const start = performance.now();
    rig.device.mailbox.set(Object.entries({ power: "ON", volume: 20 }));
    rig.until(() => rig.results.length === 2);
    expect([rig.results[1].code, Math.floor((performance.now() - start) / 1000)]).toEqual(["refused", 20]);
    expect(rig.set("volume", 20).wire.filter((line) => line === "VOL 20\r")).toHaveLength(1);
  });

  test("has as long as its model says", async () => {
    const rig = await inStandby(amplifier({ timing: { waking: 60_000 } }));
    refuse(rig, "VOL 20\r", 50_000);
    rig.set("power", "ON");
    expect(rig.set("volume", 20).status).toBe("confirmed");
    expect(rig.device.describe().longest_wait).toBeGreaterThan(60);
  });

  test("is not believed when it accepts a setting and does nothing", async () => {
    const rig = await inStandby();
    rig.script("SRC BD\r", "OK\r", "OK\r");
    rig.set("power", "ON");
    expect([rig.set("source", "Blu-ray").status, rig.unit.simulator.state().source]).toEqual(["confirmed", "Blu-ray"]);
  });

  test.each(["wakes_deaf", "wakes_refusing"])(
    "and %s gets a key, a step and a toggle once each, when it listens",
    async (habit) => {
      const rig = await inStandby();
      rig.unit.setHabits({ [habit]: 6000 });
      const [from, start] = [rig.sent.length, performance.now()];
      for (const command of Object.entries({ power: "ON", key: "ok", volume_up: "PRESS", zone2_power: "toggle" }))
        rig.device.mailbox.set([command]);
      rig.until(() => rig.results.length === 4);
      expect(writes(rig, from).filter((line) => /KEY|UP/.test(line))).toEqual(["KEY 1\r", "UP\r"]);
      expect(writes(rig, from).filter((line) => line.startsWith("Z2PWR"))).toHaveLength(1);
      expect(rig.sentAt[rig.sent.indexOf("KEY 1\r")] - start).toBeGreaterThanOrEqual(6000);
      expect(rig.results.filter(({ status }) => status !== "confirmed")).toEqual([]);
    },
  );

  test.each([
    [0, 1],
    [1, 2],
  ])("and refuses every query is tried with a key half way, which it refuses %d times", async (refusals, count) => {
    const rig = await inStandby();
    for (const { address } of Object.values(rig.model.properties))
      if (address.query && address.query !== "PWR?") rig.always(`${address.query}\r`, "ERR\r");
    rig.script("KEY 1\r", refusals ? "ERR\r" : "OK\r");
    rig.set("power", "ON");
    const start = performance.now();
    expect(rig.set("key", "ok").status).toBe("confirmed");
    expect(rig.sentAt[rig.sent.indexOf("KEY 1\r")] - start).toBeLessThan(11_000);
    expect(rig.sent.filter((line) => line === "KEY 1\r")).toHaveLength(count);
  });

  test("and drops its link stays online, and gets the rest on the next", async () => {
    const rig = await inStandby();
    rig.device.mailbox.set(Object.entries({ power: "ON", volume: 20 }));
    rig.advance(500);
    rig.isCut = true;
    rig.unit.hangUp();
    rig.advance(5000);
    rig.isCut = false;
    rig.until(() => rig.results.length === 2);
    expect([endings(rig), rig.device.counters.connections]).toEqual([["power confirmed", "volume confirmed"], 1]);
  });

  test("and never answers again goes offline, and is sent nothing later", async () => {
    const rig = await inStandby();
    rig.device.mailbox.set(Object.entries({ power: "ON", volume: 20 }));
    rig.advance(500);
    rig.isCut = true;
    rig.until(() => !rig.isOnline, 40_000);
    expect(endings(rig)).toEqual(["power confirmed", "volume failed"]);
    rig.isCut = false;
    rig.advance(60_000);
    expect([rig.isOnline, rig.state.volume]).toEqual([true, 29.5]);
  });

  test("does not excuse a zone that is off", async () => {
    const rig = await inStandby();
    rig.set("zone2_power", "OFF");
    rig.set("power", "ON");
    rig.advance(1000);
    rig.always("Z2VOL 20\r", "ERR\r");
    const { code, wire } = rig.set("zone2_volume", 20);
    expect([code, wire.filter((line) => line === "Z2VOL 20\r").length]).toEqual(["refused", 1]);
  });
});

describe("behind a setting that is being tried again", () => {
  async function retrying(name = "source", value = "Blu-ray", line = "SRC BD\r") {
    const rig = await inStandby();
    rig.set("power", "ON");
    refuse(rig, line, 8000);
    rig.device.mailbox.set([[name, value]]);
    rig.advance(2000);
    rig.results.length = 0;
    return rig;
  }

  test.each([
    ["mute", "ON"],
    ["volume", 10],
    ["volume_down", "PRESS"],
    ["zone2_power", "OFF"],
  ])("%s %s does not wait", async (name, value) => {
    const rig = await retrying();
    rig.device.mailbox.set([[name, value]]);
    rig.advance(700);
    expect(endings(rig)).toEqual([`${name} confirmed`]);
    rig.advance(10_000);
    expect(endings(rig, 1)).toEqual(["source confirmed"]);
  });

  test("an unmute and an input wait for the lower volume", async () => {
    const rig = await retrying("volume", 10, "VOL 10\r");
    rig.device.mailbox.set([["mute", "OFF"]]);
    rig.device.mailbox.set([["source", "Blu-ray"]]);
    rig.advance(10_000);
    expect(endings(rig)).toEqual(["volume confirmed", "mute confirmed", "source confirmed"]);
  });

  test("a power-off ends it, and what waited with it", async () => {
    const rig = await retrying();
    rig.device.mailbox.set([["bass", 2]]);
    const from = rig.sent.length;
    rig.device.mailbox.set([["power", "OFF"]]);
    rig.advance(30_000);
    expect(endings(rig).sort()).toEqual(["bass rejected", "power confirmed", "source failed"]);
    expect(writes(rig, from).at(-1)).toBe("PWR OFF\r");
  });

  test("a newer value supersedes it", async () => {
    const rig = await retrying("volume", 60, "VOL 60\r");
    rig.device.mailbox.set([["volume", 40]]);
    rig.advance(30_000);
    expect([endings(rig), rig.state.volume]).toEqual([["volume superseded", "volume confirmed"], 40]);
  });

  test("a mute that has passed it is sent again if the setting undoes it", async () => {
    const rig = await retrying("volume", 40, "VOL 40\r");
    rig.set("mute", "ON");
    rig.poke("MUT OFF\r");
    rig.hear("MUT=OFF\r");
    rig.advance(10_000);
    expect([endings(rig), rig.state.mute]).toEqual([["mute confirmed", "volume confirmed"], "ON"]);
  });

  test("its sender can withdraw it, and what waits behind it", async () => {
    const rig = await inStandby();
    const sender = new AbortController();
    refuse(rig, "SRC BD\r", 8000);
    rig.device.mailbox.set(Object.entries({ power: "ON", source: "Blu-ray", volume: 60 }), { signal: sender.signal });
    rig.advance(3000);
    sender.abort();
    rig.advance(30_000);
    expect(rig.results.map(({ status }) => status)).toEqual(["confirmed", "superseded", "superseded"]);
    expect(rig.unit.simulator.state()).toMatchObject({ source: "CD", volume: 29.5 });
  });
});

test("a unit that loses the message that wakes it is sent another before it dozes off", async () => {
  const rig = await inStandby(await loadBuiltIn("anthem-mrx-x20"));
  rig.script("Z1POW1;");
  const from = rig.sent.length;
  expect(rig.set("power", "ON").status).toBe("confirmed");
  const times = rig.sentAt.slice(from, rig.sent.lastIndexOf("Z1POW1;") + 1);
  expect(writes(rig, from).slice(0, 2)).toEqual(["Z1POW1;", "Z1POW1;"]);
  expect(Math.max(...times.slice(1).map((time, at) => time - times[at]))).toBeLessThan(1500);
});

test("a report that cannot come from standby has the power read, but chatter does not keep a unit awake", async () => {
  const rig = await inStandby(await loadBuiltIn("anthem-mrx-x20"), { poll_interval: 0 });
  const from = rig.sent.length;
  for (let reports = 0; reports < 20; reports++) rig.hear("Z1ALM01;") && rig.advance(200);
  expect(rig.sent.slice(from).filter((line) => line === "Z1POW?;")).toHaveLength(1);
  rig.advance(2000);
  rig.always("Z1POW?;", "Z1POW1;");
  rig.hear("Z1ALM01;");
  rig.advance(200);
  expect(rig.state.power).toBe("ON");
});

describe("a projector that says what it is doing", () => {
  async function projector(code: string) {
    const rig = await startRig(await loadBuiltIn("pjlink"));
    const says = (now: string) => rig.always("%1POWR ?\r", `%1POWR=${now}\r`);
    says(code);
    rig.advance(6000);
    return Object.assign(rig, { says });
  }

  test.each([
    ["2", "ON", "0", "%1POWR 1\r"],
    ["3", "OFF", "1", "%1POWR 0\r"],
  ])("in state %s is sent power %s once it has reached state %s", async (busy, value, done, line) => {
    const rig = await projector(busy);
    rig.device.mailbox.set([["power", value]]);
    rig.advance(75_000);
    expect([rig.sent.includes(line), rig.results]).toEqual([false, []]);
    rig.says(done);
    rig.until(() => rig.sent.includes(line), 1000);
    rig.says(value === "ON" ? "3" : "2");
    rig.until(() => rig.results.length > 0);
    expect(rig.results[0].status).toBe("confirmed");
  });

  test.each([
    ["2", "ON", "%1POWR 1\r", "cooling down"],
    ["3", "OFF", "%1POWR 0\r", "warming up"],
  ])(
    "and stays in state %s fails power %s with the reason, within its longest wait",
    async (busy, value, line, reason) => {
      const rig = await projector(busy);
      rig.always(line, "%1POWR=ERR3\r");
      rig.device.mailbox.set([["power", value]]);
      rig.until(() => rig.results.length > 0, rig.device.describe().longest_wait * 1000);
      expect(rig.results[0].error).toBe(`The unit refused: it is ${reason}.`);
    },
  );

  test("keeps the queue's rules while it warms", async () => {
    const rig = await projector("3");
    for (let press = 0; press < 150; press++) rig.device.mailbox.set([["volume_up", "PRESS"]]);
    expect(rig.results.filter(({ code }) => code === "queue_full")).toHaveLength(50);
    rig.device.mailbox.set([["mute", "ON"]]);
    rig.says("1");
    rig.until(() => rig.results.length === 151);
    expect([writes(rig), rig.results.at(-1).status]).toEqual([["%1AVMT 21\r"], "confirmed"]);
  });
});

import { describe, expect, test, vi } from "vitest";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

function timeUntil(rig, condition) {
  const start = performance.now();
  rig.until(condition);
  return performance.now() - start;
}

describe("the link", () => {
  test("a unit is online only once it has answered", async () => {
    const rig = await startRig(amplifier(), { waitFor: "nothing" });
    rig.isCut = true;
    rig.advance(5000);
    expect(rig.device.availability).toEqual({ online: false, reason: expect.stringContaining("does not answer") });
    expect(rig.state.volume).toBeNull();
    rig.isCut = false;
    expect(timeUntil(rig, () => rig.isOnline)).toBeLessThan(16_000);
  });

  test("attempts back off, with jitter, and repeats in the log are summarised", async () => {
    const rig = await startRig(amplifier({}, { timing: { gap: 50, timeout: 100, retries: 0 } }), {
      waitFor: "nothing",
    });
    rig.isCut = true;
    rig.advance(11 * 60_000);
    const gaps = rig.sentAt.slice(1).map((at, index) => at - rig.sentAt[index]);
    expect(gaps[0]).toBeLessThan(700);
    expect(gaps.slice(6).every((gap) => gap > 11_000 && gap < 15_200)).toBe(true);
    expect(new Set(gaps.slice(6)).size).toBeGreaterThan(10);
    const warnings = rig.log.lines.filter((line) => line.startsWith("warn"));
    expect(warnings).toHaveLength(3);
    expect(warnings[1]).toMatch(/repeated \d+ times/);
  });

  test("the log tells of a loss and a return, even after a burst of refused commands", async () => {
    const rig = await startRig(amplifier());
    for (let volume = 100; volume < 150; volume++) rig.device.mailbox.set([["volume", volume]]);
    rig.isCut = true;
    rig.until(() => !rig.isOnline);
    rig.isCut = false;
    rig.until(() => rig.isOnline);
    const changes = rig.log.lines.flatMap((line) => /O(n|ff)line\./.exec(line)?.[0] ?? []);
    expect(changes).toEqual(["Online.", "Offline.", "Online."]);
  });

  test("a time-out names standby, or the wrong input, where that is the likely cause", async () => {
    const rig = await startRig(amplifier());
    rig.always("TIT?\r");
    expect(rig.get("title").failure).toMatchObject({
      code: "timeout",
      error: expect.stringContaining("present input"),
    });
    rig.always("BAS 1\r");
    rig.always("BAS?\r");
    expect(rig.set("bass", 1).error).toBe("The unit did not answer in time.");
    rig.set("power", "OFF");
    expect(rig.set("bass", 1)).toMatchObject({ code: "timeout", error: expect.stringContaining("in standby") });
  });

  test("an idle unit is probed after 30 seconds, and found dead within 60", async () => {
    const rig = await startRig(amplifier());
    const from = rig.sent.length;
    rig.advance(29_000);
    expect(rig.sent.slice(from)).toEqual([]);
    rig.advance(2000);
    expect(rig.sent.slice(from)).toEqual(["PWR?\r"]);
    rig.isCut = true;
    expect(timeUntil(rig, () => !rig.isOnline)).toBeLessThan(60_000);
  });

  test("a network that stalls for a few seconds does not take the unit offline", async () => {
    const rig = await startRig(amplifier());
    rig.isCut = true;
    rig.device.mailbox.refresh();
    rig.advance(4000);
    rig.isCut = false;
    rig.advance(10_000);
    expect(rig.device.counters).toMatchObject({ connections: 1 });
    expect(rig.isOnline).toBe(true);
  });

  test("an answer that arrived while the process was held up is no time-out", async () => {
    const rig = await startRig(amplifier());
    rig.script("KEY 1\r");
    rig.device.mailbox.set([["key", "ok"]]);
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + 2000);
    rig.advance(301);
    rig.hear("OK\r");
    clock.mockRestore();
    expect(rig.results).toMatchObject([{ status: "confirmed" }]);
  });

  test("noise does not pass for a sign of life", async () => {
    const rig = await startRig(amplifier());
    rig.isCut = true;
    for (let second = 0; second < 40 && rig.isOnline; second++) {
      rig.hear("\xfe\x80\r");
      rig.advance(1000);
    }
    expect(rig.isOnline).toBe(false);
  });

  test("a resting unit is sent nothing, unless poll_interval asks for it", async () => {
    const model = amplifier({ resting: () => true });
    const [left, polled] = [await startRig(model), await startRig(model, { poll_interval: 10 })];
    const from = [left.sent.length, polled.sent.length];
    left.advance(100_000);
    expect(left.sent.length).toBe(from[0]);
    expect(polled.sent.length).toBeGreaterThan(from[1]);
  });

  test("after a reconnection, what the unit no longer says is unknown", async () => {
    const rig = await startRig(amplifier());
    rig.always("BAS?\r");
    rig.unit.hangUp();
    rig.advance(100);
    expect([rig.isOnline, rig.state.bass]).toEqual([false, 0]);
    rig.advance(5000);
    expect(rig.state).toMatchObject({ bass: null, volume: 29.5 });
  });

  test("a partial frame is dropped after an idle gap, with what may be its tail", async () => {
    const rig = await startRig(amplifier());
    expect(rig.hear("VOL=1", "2\rZ2").volume).toBe(12);
    rig.advance(600);
    expect(rig.hear("VOL=20\r").volume).toBe(12);
    expect(rig.hear("VOL=20\r").volume).toBe(20);
  });

  test("a driver that throws takes down its own device alone, and it comes back", async () => {
    const { driver } = amplifier();
    const open = (unit) => {
      const session = driver.open(unit);
      const receive = session.receive.bind(session);
      return Object.assign(session, {
        receive: (frame) => (frame.includes("BOOM") ? frame.explode() : receive(frame)),
      });
    };
    const [faulty, sound] = [await startRig(amplifier({ driver: { ...driver, open } })), await startRig(amplifier())];
    faulty.device.mailbox.set([["bass", 1]]);
    faulty.hear("BOOM\r");
    expect([faulty.isOnline, sound.isOnline]).toEqual([false, true]);
    expect(faulty.results).toMatchObject([{ status: "failed", code: "offline" }]);
    faulty.advance(2000);
    expect(faulty.isOnline).toBe(true);
  });

  test("so does a simulator that throws", async () => {
    const { driver } = amplifier();
    const simulate = await driver.loadSimulator();
    const faulty = (model, host) => {
      host.after(10_000, () => host.explode());
      return simulate(model, host);
    };
    const rig = await startRig(amplifier({ driver: { ...driver, loadSimulator: async () => faulty } }));
    rig.until(() => !rig.isOnline);
    expect(rig.device.availability.reason).toContain("The simulator failed");
  });

  test("stopping leaves no timer", async () => {
    const rig = await startRig(amplifier());
    rig.set("source", "NET/USB");
    rig.device.mailbox.set([["bass", 1]]);
    rig.device.stop();
    rig.advance(1);
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe("readings", () => {
  const polls = (rig) => rig.sent.filter((line) => line === "TIT?\r").length;

  test("a value is polled only while it can change, and is unknown otherwise", async () => {
    const rig = await startRig(amplifier());
    expect(polls(rig)).toBe(0);
    rig.set("source", "net usb");
    rig.advance(11_000);
    expect([polls(rig), rig.state.title]).toEqual([3, "Simulated"]);
    rig.set("source", "CD");
    rig.advance(20_000);
    expect([polls(rig), rig.state.title]).toEqual([3, null]);
  });

  test.each([
    [0, 1],
    [2, 6],
  ])("poll_interval %d makes %d queries in 11 seconds", async (poll_interval, count) => {
    const rig = await startRig(amplifier(), { poll_interval });
    rig.set("source", "net usb");
    rig.advance(11_000);
    expect(polls(rig)).toBe(count);
  });

  test("a unit in standby is online, is asked only its power, and is read afresh once it has woken", async () => {
    const rig = await startRig(amplifier(), { waitFor: "nothing" });
    rig.poke("PWR OFF\r", 0);
    rig.advance(3000);
    expect([rig.isOnline, rig.state.power, rig.state.volume]).toEqual([true, "OFF", null]);
    expect(new Set(rig.sent)).toEqual(new Set(["PWR?\r", "Z2PWR?\r"]));
    const from = rig.sent.length;
    rig.poke("PWR ON\r", 900);
    expect(rig.sent.slice(from)).toEqual([]);
    rig.advance(2000);
    expect(rig.state.volume).toBe(29.5);
  });

  test("a full reading clears a stray value that cannot exist now", async () => {
    const rig = await startRig(amplifier());
    expect(rig.hear("TIT=Stray\r").title).toBe("Stray");
    rig.device.mailbox.refresh();
    rig.settle();
    expect(rig.state.title).toBeNull();
  });

  test("get asks again and publishes the value even when it has not changed", async () => {
    const rig = await startRig(amplifier());
    expect(rig.get("volume_db")).toMatchObject({ value: -50.5, wire: ["VOL?\r"], failure: undefined });
    expect(rig.results).toEqual([]);
    expect(rig.get("nonsense").failure).toMatchObject({ request: "get", code: "unknown_property" });
  });
});

describe("options", () => {
  const sources = (rig) => rig.device.describe().properties.find(({ name }) => name === "source").options;

  test("one that the table lacks joins the options, up to a bound", async () => {
    const rig = await startRig(amplifier());
    expect(rig.hear("SRC=DOCK\r").source).toBe("DOCK");
    expect(sources(rig)).toEqual(["CD", "Blu-ray", "NET/USB", "AirPlay", "DOCK"]);
    for (let count = 0; count < 100; count++) rig.hear(`SRC=X${count}\r`);
    expect([sources(rig).length, rig.state.source]).toEqual([36, null]);
  });

  test("inputs are renamed and hidden, and a hidden one is listed once the unit selects it", async () => {
    const rig = await startRig(amplifier(), { sources: { CD: "Rega", "Blu-ray": false } });
    expect([sources(rig), rig.state.source]).toEqual([["Rega", "NET/USB", "AirPlay"], "Rega"]);
    expect(rig.set("source", "cd")).toMatchObject({ value: "Rega", wire: ["SRC CD\r"] });
    expect(rig.hear("SRC=BD\r").source).toBe("Blu-ray");
    expect(sources(rig)).toContain("Blu-ray");
    expect(rig.set("source", "Blu-ray").status).toBe("rejected");
  });

  test("empty text is unknown, and control characters do not pass", async () => {
    const rig = await startRig(amplifier());
    expect(rig.hear("LBL=  \r").label).toBeNull();
    expect(rig.hear("LBL=a\x1bb\r").label).toBe("a b");
  });
});

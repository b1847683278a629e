import { describe, expect, test } from "vitest";
import hdmiCec from "../../../src/drivers/cec/models/hdmi-cec.js";
import { hear, incoming, memberAt, outgoing, sentFrames, set, startBus } from "./support.js";

const startWithStep = (volumeStep: number, options = {}) =>
  startBus(options, (bus) => (bus.members.get(5).volumeStep = volumeStep));
const stepsOf = (rig) =>
  rig.unit.performed
    .splice(0)
    .map((what) => (what.endsWith("up") ? "+" : "-"))
    .join("");

describe("setting the volume", () => {
  test.each([
    [1, 35, "+++++", 35, "confirmed"],
    [1, 34, "-+++++", 34, "confirmed"],
    [1, 28, "--", 28, "confirmed"],
    [1, 30, "", 30, "confirmed"],
    [0.5, 32, "-+++++", 32, "confirmed"],
    [3, 38, "++", 36, "sent"],
    [3, 25, "--", 24, "sent"],
    [5, 32, "-+", 30, "sent"],
  ])("in steps of %d to %d takes %j and ends on %d", async (step, target, steps, volume, status) => {
    const rig = await startWithStep(step);
    expect([set(rig, "audio_volume", target).status, stepsOf(rig), rig.state.audio_volume]).toEqual([
      status,
      steps,
      volume,
    ]);
  });

  test("a step that is known to be too large is not tried again", async () => {
    const rig = await startWithStep(5);
    set(rig, "audio_volume", 32);
    stepsOf(rig);
    expect([set(rig, "audio_volume", 33).status, stepsOf(rig)]).toEqual(["sent", ""]);
  });

  test("it gives up on a volume that does not move", async () => {
    const rig = await startWithStep(0);
    expect([set(rig, "audio_volume", 90).error, stepsOf(rig)]).toEqual([
      "The unit refused: its volume stays at 30.",
      "++++",
    ]);
  });

  test("it is bounded where the volume creeps", async () => {
    const rig = await startWithStep(0.25);
    expect([set(rig, "audio_volume", 40).code, stepsOf(rig).length]).toEqual(["refused", 33]);
  });

  test("it gives way to a hand on the knob", async () => {
    const rig = await startBus();
    rig.device.mailbox.set([["audio_volume", 90]]);
    rig.until(() => rig.state.audio_volume === 35);
    memberAt(rig, 5).volume = 10;
    rig.advance(2000);
    expect([rig.results[0].error, memberAt(rig, 5).volume <= 11]).toEqual([
      expect.stringContaining("something else"),
      true,
    ]);
  });

  test("it takes no step from an unknown volume", async () => {
    const rig = await startBus();
    rig.always(outgoing("15:71"), `FF 08 FE FF 10 FE ${incoming("51:7A:7F")}`);
    expect(set(rig, "audio_volume", 40)).toMatchObject({ code: "refused", frames: ["15:71", "15:71"] });
  });

  test("a newer value takes over, and every key has its release", async () => {
    for (let delay = 0; delay < 60; delay += 3) {
      const rig = await startBus();
      rig.device.mailbox.set([["audio_volume", 90]]);
      rig.advance(100 + delay);
      expect([set(rig, "audio_volume", 20).status, rig.results[0].status, memberAt(rig, 5).volume]).toEqual([
        "confirmed",
        "superseded",
        20,
      ]);
      const frames = sentFrames(rig.sent);
      expect(frames.filter((frame, at) => frame.startsWith("15:44") && frames[at + 1] !== "15:45")).toEqual([]);
      rig.device.stop();
    }
  });

  test("a turn of the knob during a step is not kept as the size of a step", async () => {
    const rig = await startBus();
    rig.device.mailbox.set([["audio_volume", 60]]);
    rig.until(() => rig.state.audio_volume === 35);
    memberAt(rig, 5).volume = 55;
    rig.advance(2000);
    expect([set(rig, "audio_volume", 62).status, rig.state.audio_volume]).toEqual(["confirmed", 62]);
  });

  test("it is read once the audio system has finished waking", async () => {
    const rig = await startBus();
    set(rig, "audio_power", "OFF");
    expect(rig.state.audio_volume).toBeNull();
    set(rig, "audio_power", "ON");
    rig.advance(2000);
    expect(rig.state).toMatchObject({ audio_volume: 30, audio_mute: "OFF", audio_menu: "OFF" });
  });

  test("it is read again when the TV has pressed a key on the audio system", async () => {
    expect(hear(await startBus(), "05:44:41", "05:45")).toEqual(["15:71"]);
  });
});

describe("max_volume", () => {
  const volumeKeys = [...hdmiCec.exposed].filter(([name, { type }]) => type === "key" || name.endsWith("_volume_up"));

  test("binds every volume key of every unit", async () => {
    const rig = await startBus({ max_volume: 30 });
    expect(volumeKeys).toHaveLength(15);
    for (const [name] of volumeKeys)
      expect(set(rig, name, "Volume Up"), name).toMatchObject({ code: "over_limit", wire: [] });
    expect(set(rig, "audio_volume", 31).code).toBe("over_limit");
    expect(set(rig, "audio_key", "0x41").code).toBe("invalid_value");
  });

  test.each([
    [1, "audio_volume_up"],
    [5, "audio_volume_up"],
    [4, "tv_volume_up"],
  ])("holds against a flood of steps of %d through %s", async (step, name) => {
    const rig = await startWithStep(step, { max_volume: 47 });
    for (let presses = 0; presses < 60; presses++) {
      rig.device.mailbox.set([[name, "PRESS"]]);
      rig.advance(presses % 7 === 0 ? 400 : 40);
    }
    rig.advance(3000);
    expect(memberAt(rig, 5).volume).toBeGreaterThan(42);
    expect(memberAt(rig, 5).volume).toBeLessThanOrEqual(47);
  });

  test("takes no credit for a lower volume that is still being stepped to", async () => {
    const rig = await startBus({ max_volume: 31 });
    rig.device.mailbox.set([["audio_volume", 0]]);
    expect(set(rig, "audio_volume_up").code).toBe("over_limit");
  });

  /** Gives a function that tells the highest volume so far. With `lag`, the amplifier reports an older volume. */
  function watchVolume(rig, lag = 0) {
    const amplifier = memberAt(rig, 5);
    const history = [{ at: Number.NEGATIVE_INFINITY, volume: amplifier.volume }];
    const [press, say] = [amplifier.press.bind(amplifier), amplifier.say.bind(amplifier)];
    amplifier.press = (key) => {
      press(key);
      history.push({ at: performance.now(), volume: amplifier.volume });
    };
    amplifier.say = (to, name, fields) => {
      const volume = Math.floor(history.findLast(({ at }) => at <= performance.now() - lag).volume);
      return say(to, name, name === "report_audio_status" ? { ...fields, volume } : fields);
    };
    return () => Math.floor(Math.max(...history.map(({ volume }) => volume)));
  }

  test.each([0, 400, 800].flatMap((lag) => [0.5, 1, 2, 3, 5].map((step) => [step, lag])))(
    "is not passed for a moment on the way to it, in steps of %d that show after %d ms",
    async (step, lag) => {
      for (const limit of [31, 33, 37, 44]) {
        const rig = await startWithStep(step, { max_volume: limit });
        const highest = watchVolume(rig, lag);
        const { status } = set(rig, "audio_volume_level", 1);
        expect(highest()).toBeLessThanOrEqual(limit);
        if (step >= 1) expect(memberAt(rig, 5).volume, status).toBeGreaterThan(limit - 2 * step);
        rig.device.stop();
      }
    },
  );

  test.each([150, 500, 900])("holds against a key every %d ms whose steps show late", async (interval) => {
    const rig = await startWithStep(5, { max_volume: 52 });
    const highest = watchVolume(rig, 800);
    for (let presses = 0; presses < 40; presses++) {
      rig.device.mailbox.set([["audio_volume_up", "PRESS"]]);
      rig.advance(interval);
    }
    expect(highest()).toBe(50);
  });

  test("reads the volume before a key, since the knob may have been turned unreported", async () => {
    const rig = await startBus({ max_volume: 50 });
    memberAt(rig, 5).volume = 49;
    expect(set(rig, "audio_volume_up")).toMatchObject({ code: "over_limit", frames: ["15:71"] });
  });

  test("forbids a key when that reading fails", async () => {
    const rig = await startBus({ max_volume: 50 });
    memberAt(rig, 5).ignores.add("71");
    expect([set(rig, "audio_volume_up").code, memberAt(rig, 5).volume]).toEqual(["over_limit", 30]);
  });

  test("counts a key as volume_step", async () => {
    const coarse = await startWithStep(10, { max_volume: 47, options: { volume_step: 10 } });
    const highest = watchVolume(coarse);
    expect([set(coarse, "audio_volume", 38).status, set(coarse, "audio_volume_up").status]).toEqual(["sent", "sent"]);
    expect([set(coarse, "audio_volume_up").code, highest()]).toEqual(["over_limit", 40]);

    const fine = await startWithStep(1, { max_volume: 31, options: { volume_step: 1 } });
    expect([set(fine, "audio_volume_up").status, set(fine, "audio_volume_up").code]).toEqual(["sent", "over_limit"]);
  });

  test("says when steps are larger than volume_step", async () => {
    const rig = await startWithStep(10);
    set(rig, "audio_volume", 60);
    expect(rig.log.lines).toContainEqual(expect.stringContaining('"volume_step: 10"'));
  });

  test("forbids a key that would reach the TV's own speakers", async () => {
    const rig = await startBus({ max_volume: 70 });
    expect(set(rig, "tv_volume_up").status).toBe("sent");
    set(rig, "audio_system_audio", "OFF");
    expect([set(rig, "tv_volume_up").code, set(rig, "playback1_key", "volume_up").code]).toEqual([
      "over_limit",
      "over_limit",
    ]);
    expect([set(rig, "tv_volume_down").status, set(rig, "audio_volume_up").status]).toEqual(["sent", "sent"]);
  });

  test("forbids a step while the volume is unknown", async () => {
    const rig = await startBus({ max_volume: 70 });
    hear(rig, "51:7A:7F");
    expect(set(rig, "audio_volume_up").code).toBe("over_limit");
  });
});

describe("mute", () => {
  const keysOf = ({ frames }) => frames.filter((frame) => frame.startsWith("15:44"));

  test.each(["ignores", "aborts"])(
    "an amplifier that %s the mute function is toggled, only when needed",
    async (habit) => {
      const rig = await startBus();
      for (const key of ["4465", "4466"]) memberAt(rig, 5)[habit].add(key);
      expect(keysOf(set(rig, "audio_mute", "ON"))).toEqual(["15:44:65", "15:44:43"]);
      expect(keysOf(set(rig, "audio_mute", "ON"))).toEqual([]);
      expect(keysOf(set(rig, "audio_mute", "OFF"))).toEqual(["15:44:43"]);
      expect([rig.results.map(({ status }) => status), rig.state.audio_mute]).toEqual([
        Array(3).fill("confirmed"),
        "OFF",
      ]);
    },
  );

  test("it is never toggled twice, nor blindly", async () => {
    const rig = await startBus();
    memberAt(rig, 5).ignores.add("44");
    const stuck = set(rig, "audio_mute", "ON");
    expect([stuck.error, keysOf(stuck)]).toEqual([
      "The unit refused: it is still not muted.",
      ["15:44:65", "15:44:43"],
    ]);
    memberAt(rig, 5).aborts.add("71");
    const blind = set(rig, "audio_mute", "ON");
    expect([blind.status, keysOf(blind), rig.state.audio_mute]).toEqual(["sent", ["15:44:65"], null]);
  });
});

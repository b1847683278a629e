import { describe, expect, test } from "vitest";
import { loadBuiltIn } from "../../src/drivers/catalogue.js";
import { amplifier } from "../support/amplifier.js";
import { startCable } from "../support/cable.js";

describe.each(["denon-dn-500cb", "denon-dcm-390"])("%s, which may be silent in standby,", (id) => {
  async function behindServer(onOpen?) {
    const cable = await startCable(await loadBuiltIn(id), { link: "tcp", onOpen });
    cable.advance(20_000);
    return cable;
  }

  test("is found on a fresh connection when one is stuck, and never shown as off", async () => {
    const { strands, advance, history, availability } = await behindServer();
    strands[0].isStuck = true;
    advance(60_000);
    expect(strands.map(({ ending }) => ending)).toEqual(["aborted", undefined]);
    expect([history.get("power"), availability]).toEqual([["ON"], [true]]);
  });

  test("is in standby once a fresh connection is silent too", async () => {
    let isSilent = false;
    const { strands, advance, history, availability } = await behindServer((strand) => (strand.isStuck = isSilent));
    strands[0].isStuck = isSilent = true;
    advance(120_000);
    expect([history.get("power"), availability, strands.length]).toEqual([["ON", "OFF"], [true], 2]);
  });

  test("is found when the connection got stuck during standby", async () => {
    let isSilent = true;
    const { advance, history } = await behindServer((strand) => (strand.isStuck = isSilent));
    isSilent = false;
    advance(360_000);
    expect(history.get("power")?.slice(-2)).toEqual(["OFF", "ON"]);
  });
});

describe("a resting SA30", () => {
  const POWER_QUERY = "\x21\x01\x00\x01\xf0\r";
  async function resting() {
    const cable = await startCable(await loadBuiltIn("arcam-sa30"));
    cable.advance(20_000);
    cable.strands[0].fromUnit(Buffer.from("21015A0001000D", "hex"));
    cable.advance(60_000);
    expect(cable.device.state.get("input_detect")).toBe("OFF");
    cable.written.length = 0;
    return cable;
  }

  test("is sent nothing when it closes an idle connection, and takes the next command", async () => {
    const { strands, advance, written, availability, set } = await resting();
    for (let hangUps = 0; hangUps < 3; hangUps++) {
      strands.at(-1).hangUp(true);
      advance(120_000);
    }
    expect([written, availability, strands.length]).toEqual([[], [true], 4]);
    expect(set("volume", 20)).toMatchObject({ status: "confirmed" });
    expect(written).toEqual([POWER_QUERY, "\x21\x01\x0d\x01\x14\r"]);
  });

  test("is read afresh after a reset, which may have been a restart", async () => {
    const { strands, advance, written, availability } = await resting();
    strands[0].hangUp(false);
    advance(10_000);
    expect(availability).toEqual([true, false, true]);
    expect(written.length).toBeGreaterThan(20);
  });
});

describe("a unit that hangs up when idle", () => {
  async function idle(onOpen?) {
    const cable = await startCable(amplifier({ timing: { hangsUp: true } }), { onOpen });
    cable.advance(10_000);
    cable.written.length = 0;
    return cable;
  }

  test("stays online, and gets a command that came in between", async () => {
    const { strands, written, availability, set } = await idle();
    strands[0].hangUp(true);
    expect(set("volume", 20)).toMatchObject({ status: "confirmed" });
    expect([written.slice(0, 2), availability]).toEqual([["PWR?\r", "VOL 20\r"], [true]]);
  });

  test("goes offline when the fresh link is mute, and the waiting command is never sent", async () => {
    let isMute = false;
    const { strands, written, availability, set } = await idle((strand) => (strand.isStuck = isMute));
    isMute = true;
    strands[0].hangUp(true);
    expect(set("volume", 20)).toMatchObject({ code: "offline" });
    expect([written, availability]).toEqual([
      ["PWR?\r", "PWR?\r"],
      [true, false],
    ]);
  });
});

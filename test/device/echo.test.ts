import { expect, test, vi } from "vitest";
import { EchoFilter } from "../../src/device/link/echo.js";
import { loadBuiltIn } from "../../src/drivers/catalogue.js";
import { addEcho, startCable } from "../support/cable.js";

test.each([
  ["denon-avr-x1200w", "volume", 70],
  ["denon-poa-a1hd", "power", "OFF"],
  ["arcam-sa30", "volume", 70],
  ["jbl-ma710", "volume", 70],
  ["denon-dn-501c", "power", "OFF"],
  ["denon-dn-500mx", "zone1_mute", "ON"],
  ["denon-dcm-390", "shuffle", "ON"],
  ["marantz-cc4001", "repeat", "one"],
  ["tascam-hs-8", "repeat", "all"],
  ["tascam-hd-r1", "repeat", "all"],
  ["hdmi-cec", "audio_mute", "ON"],
])("%s on an echoing line: %s %s counts only when the unit says so", async (id, name, value) => {
  const { device, unit, strands, advance, set, history, log } = await startCable(await loadBuiltIn(id), {
    onOpen: addEcho,
  });
  advance(45_000);
  expect(Object.fromEntries(device.state)).toMatchObject(unit.simulator.state());
  expect(log.lines.filter((line) => line.includes("echoes"))).toHaveLength(1);

  const { toUnit, fromUnit } = strands[0];
  strands[0].toUnit = (bytes) => setTimeout(() => fromUnit(bytes), 0);
  expect(set(name, value)).toMatchObject({ status: "failed" });
  expect(history.get(name)).not.toContain(value);

  strands[0].toUnit = toUnit;
  advance(45_000);
  expect(set(name, value)).toMatchObject({ status: "confirmed" });
});

function filter() {
  const owner = { release: vi.fn(), recognised: vi.fn() };
  const echo = new EchoFilter(500, owner);
  let now = 0;
  const pass = (piece: string) => {
    now += 100;
    return echo.filter(Buffer.from(piece), now);
  };
  const hear = (...pieces: string[]) => pieces.map(pass).join("");
  const write = (text: string) => echo.wrote(Buffer.from(text), text.includes("?") || text === "NSE\r");
  return { owner, echo, hear, write };
}

test("an echo is taken out wherever it is cut, and inside one of the unit's lines", () => {
  const { hear, write } = filter();
  write("PW?\r");
  expect(hear("P", "W", "?\rPWON\r")).toBe("PWON\r");
  write("MV70\r");
  expect(hear("Z2M", "MV7", "0\rUON\r", "MV70\r")).toBe("Z2MUON\rMV70\r");
});

test("a plain line keeps the confirmation that equals the command, and a title that ends like a query", () => {
  const { owner, hear, write } = filter();
  write("NSE\r");
  expect(hear("NSE1INTE", "NSE\r")).toBe("NSE1INTENSE\r");
  write("MV70\r");
  expect(hear("MV70\r")).toBe("MV70\r");
  expect(owner.recognised).not.toHaveBeenCalled();
});

test("one lost echo does not make a line plain, and one repeated query does not make it echo", () => {
  for (const [usual, odd, heard] of [
    ["MV?\rMV40\r", "MV40\r", ""],
    ["MV40\r", "MV?\r", "MV70\r"],
  ]) {
    const { hear, write } = filter();
    for (const answer of [usual, usual, usual, odd, usual]) {
      write("MV?\r");
      hear(answer, ...Array(12).fill("\n"));
    }
    write("MV70\r");
    expect(hear("MV70\r")).toBe(heard);
  }
});

test("bytes that only begin like an echo are let through", async () => {
  const { owner, hear, write } = filter();
  write("#PW?\r");
  expect(hear("PW=ON\r#")).toBe("PW=ON\r");
  await vi.waitFor(() => expect(owner.release).toHaveBeenCalledWith(Buffer.from("#")));
});

import { expect, test } from "vitest";
import { Mask } from "../../src/doctor/mask.js";

const TYPES = { volume: "number", firmware: "text", serial_number: "text", zone1_name: "text", display: "json" };
const mask = new Mask({
  name: "Ada's den",
  connection: "/dev/serial/by-id/usb-FTDI_A50285BI-if00",
  properties: Object.entries(TYPES).map(([name, type]) => ({ name, type })),
  state: { zone1_name: "Babbage", firmware: "1.20" },
});

function masked(...rows: string[][]) {
  const lines = rows.map(([direction, bytes, meaning = ""], at) => ({ time: at * 10, direction, bytes, meaning }));
  return mask.lines(lines).map(({ bytes, meaning }) => `${bytes} ${meaning}`.trim());
}

test.each([
  ["a serial number", ["in", "VIALLS/N.BBW36181\\r", "serial_number = BBW36181"], "******** serial_number = ********"],
  ["a name that is set", ["out", "@0ZN1Byron\\r", "set zone1_name Byron"], "******** set zone1_name ********"],
  ["a known name in a strange frame", ["in", "XX BABBAGE\\r"], "********"],
  ["a known name between CEC packets", ["in", "FF 06 41 FE FF 06 64 FE FF 06 61 FE 73 64 65 6E"], "********"],
  ["an IP address in a strange frame", ["in", "XX 192.0.2.7\\r"], "********"],
  ["a MAC address in a strange frame", ["in", "XX:0005CD123456\\r"], "********"],
  ["the port's name", ["note", "", "/dev/serial/by-id/usb-FTDI_A50285BI-if00 is gone."], "******** is gone."],
  ["a refused name", ["note", "", 'zone1_name rejected: "Ada Byron" is too long.'], "zone1_name rejected."],
])("masks %s", (_, row, expected) => {
  expect(masked(row)).toEqual([expected]);
});

test("masks whatever answers a private query, and the pieces of a page", () => {
  expect(masked(["out", "VIALL?\\r", "ask serial_number"], ["in", "odd\\r"])[1]).toBe("********");
  const page = masked(["in", "NSE1Byron's phone\\r", "display line"], ["in", "NSE8\\r", 'display = ["Byron"]']);
  expect(page.join()).not.toContain("Byron");
});

test("keeps settings, versions and other strange frames", () => {
  const rows = [
    ["out", "MV?\\r", "ask volume"],
    ["in", "XX 12\\r", ""],
    ["in", "MV45\\r", "volume = 45"],
    ["in", "VER1.20\\r", "firmware = 1.20"],
  ];
  expect(masked(...rows)).toEqual(rows.map(([, bytes, meaning]) => `${bytes} ${meaning}`.trim()));
});

test.each([
  ["a serial number", "S/N BBW36181204567\\r"],
  ["an address after a line end", "\\r192.0.2.7"],
  ["an address in hexadecimal", "49 50 20 31 39 32 2E 30 2E 32 2E 37 0D"],
  ["a known name in hexadecimal", "42 61 62 62 61 67 65"],
  ["a serial number in quotation marks", 'serial="BBW36181204567"'],
  ["a serial number that is cut short", "Welcome to this receiver, number BBW3618"],
])("masks %s in the bytes that a sentence quotes", (_, bytes) => {
  expect(mask.sentence(`The unit sent "${bytes}", which is odd.`)).toBe("The unit sent ********, which is odd.");
});

test("keeps the noise that a sentence quotes", () => {
  const sentence = 'The unit sent "\\xF8\\x80\\x00", which is odd.';
  expect(mask.sentence(sentence)).toBe(sentence);
});

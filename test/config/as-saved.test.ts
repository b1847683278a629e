import { expect, test } from "vitest";
import { load, problemsOf } from "./loading.js";

const CLEAN = `mqtt:
  password: "0123"
  embedded: false
web:
  port: 8091
devices:
  lounge:
    model: arcam-sa30
    name: Café – “Salon” €
    connection: tcp://192.0.2.10:50000
    max_volume: 70
    allow_raw: true
`;

const utf16 = (text) => Buffer.from(text, "utf16le");
const latin1 = (text) => Buffer.from(text, "latin1");
const WINDOWS_1252 = { "–": "\x96", "“": "\x93", "”": "\x94", "€": "\x80" };

test.each([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16LE", utf16(`\ufeff${CLEAN}`)],
  ["UTF-16BE", utf16(`\ufeff${CLEAN}`).swap16()],
  ["UTF-16 without a mark", utf16(CLEAN)],
  [
    "Windows-1252",
    Buffer.from(
      CLEAN.replace(/[–“”€]/g, (character) => WINDOWS_1252[character]),
      "latin1",
    ),
  ],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["decomposed accents", CLEAN.normalize("NFD")],
  ["no-break spaces from a web page", CLEAN.replace(/^ +/gm, (indent) => "\u00a0".repeat(indent.length))],
  ["no-break spaces after the keys", CLEAN.replaceAll(": ", ":\u00a0")],
  ["a code fence", `\`\`\`yaml\n${CLEAN}\`\`\`\n`],
  ["a comment in another code page", Buffer.concat([Buffer.from(CLEAN), latin1("# \xc3\xee\xf1\xf2\xe8")])],
  ["an address padded as in a unit's menu", CLEAN.replace("192.0.2.10", "192.000.002.010")],
  [
    "capitals",
    CLEAN.replace(/mqtt|password|devices|model|max_volume|arcam-sa30|tcp|true/g, (word) => word.toUpperCase()),
  ],
  ["stray spaces", CLEAN.replace("model: arcam-sa30", 'model :  " arcam-sa30 " ').replaceAll("\n", "  \n")],
  ["yes and off", CLEAN.replace("true", "Yes").replace("false", "off")],
  ["quoted numbers", CLEAN.replace("8091", '"8091"').replace(": 70", ": '70'")],
  ["an unquoted password", CLEAN.replace('"0123"', "0123")],
  ["no scheme", CLEAN.replace("tcp://", "")],
  ["a document marker", `---\n${CLEAN}...\n`],
  [
    "anchors and merge keys",
    `x-amp: &amp { model: arcam-sa30, MAX_VOLUME: 10 }\n${CLEAN.replace("model: arcam-sa30", "<<: [*amp, { model: other }]")}`,
  ],
])("%s gives the same configuration", async (_, file) => {
  const clean = await load(CLEAN);
  expect(clean).toMatchObject({ mqtt: { password: "0123" }, devices: [{ name: "Café – “Salon” €", max_volume: 70 }] });
  expect(await load(file)).toEqual(clean);
});

test.each(["devices:", "devices: {}", "devices: ~", "devices:\n  # none yet"])("%j has no devices", async (text) => {
  expect((await load(text)).devices).toEqual([]);
});

test.each(["1e3", "0x10", "no", "null", "1_000", "12:30"])("the password %s is kept as typed", async (password) => {
  expect((await load(`mqtt:\n  password: ${password}`)).mqtt.password).toBe(password);
});

const named = (id, name) => `  ${id}: { model: arcam-sa30, connection: simulator, name: ${name} }\n`;

test("a Windows-1252 line in a UTF-8 file spoils no other line", async () => {
  const file = Buffer.concat([Buffer.from(`\ufeffdevices:\n${named("a", "Küche")}`), latin1(named("b", "S\xe9jour"))]);
  expect((await load(file)).devices.map(({ name }) => name)).toEqual(["Küche", "Séjour"]);
});

test.each([
  ["Windows-1251", "\xc7\xe0\xeb"],
  ["GBK", "\xbf\xcd\xcc\xfc"],
  ["Shift JIS", "\x8b\x8f\x8a\xd4"],
  ["two encodings at once", "K\xc3\xbcche Caf\xe9"],
])("a name in %s is refused, not garbled", async (_, name) => {
  expect(await problemsOf(latin1(`devices:\r\n${named("a", name)}`))).toEqual([
    "av2mqtt.yaml:2: This file is neither in UTF-8 nor in Windows-1252; save it as UTF-8.",
  ]);
});

test("a broker's padded address is decimal too", async () => {
  expect((await load("mqtt: { url: 192.000.002.010:1884 }")).mqtt.url).toBe("mqtt://192.0.2.10:1884");
});

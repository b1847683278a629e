// released.txt was recorded by this test on version 0.1.0. It must not be recorded again: users' files rely on it.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lines, PROJECTOR, rigOf } from "./files.js";

const VOLUME = 'volume: { type: number, min: 0, max: 60, query: "V?", set: "V {value}", report: "V={value}" }';
const UP = "volume_up: { type: action, set: UP }";

/** A command with the unit's reply, where that is not the simulator's; or bytes that come unasked. */
type Step = [property: string, value: unknown, request?: string, reply?: string] | string;

const FILES: Record<string, [file: string, ...Step[]]> = {
  plain: [
    PROJECTOR,
    ["volume", 5],
    ["source", "HDMI 2", "SRC A0\r"],
    ["menu", "PRESS"],
    "\0 SRC=41 \r\nVOL=x\rPWR=02\r",
  ],
  example: [
    readFileSync("config/models/example-projector.yaml", "utf8"),
    ["keystone", -2.5],
    ["volume_up", "PRESS"],
    ["key", "ok"],
    ["source", "VGA", "SRC 10\r", "ERR 4\r\n"],
    "OK\r\nLAMP=77\r\n",
    ["power", "OFF"],
  ],
  "a refusal that begins like a report": [
    lines(
      'eq: { type: text, query: "EQ?", set: "EQ {value}", report: "EQ={value}" }',
      'refused: "E{value}"\naccepted: E0',
    ),
    ["eq", "Rock"],
    ["eq", "Jazz", "EQ Jazz\r", "E3\r"],
    "EQ=Pop\r",
  ],
  "an acceptance that carries the value": [
    lines(
      [VOLUME.replace("V=", "OK V="), UP, 'name: { type: sensor, query: "N?", report: "OK N={value}" }'],
      'accepted: "OK{value}"',
    ),
    ["volume", 7, "V 7\r", "OK V=7\r"],
    ["volume_up", "PRESS", "UP\r", "OK\r"],
    "OK V=9\rOK N=Hall\r",
  ],
  "bare answers": [
    lines(
      [
        'bass: { type: number, min: -9, max: 9, signed: yes, set: "B {value}", query: "B?", report: "{value}" }',
        'name: { type: sensor, query: "N?", report: "{value}" }',
      ],
      "accepted: OK",
    ),
    ["bass", 3, "B +3\r", "OK\r"],
    "7\rOK\r",
  ],
  "a prompt": [
    lines([VOLUME, UP], 'reply_terminator: ":"\naccepted: ""\nrefused: ERR'),
    ["volume", 7],
    ["volume", 8, "V 8\r", "ERR\r:"],
    "V=3\r:",
  ],
  "ACK and NAK": [
    lines(VOLUME, 'accepted: "\\x06"\nrefused: "\\x15"'),
    ["volume", 7, "V 7\r", "\x15"],
    ["volume", 8],
    "V=1\x062\r",
  ],
  "no terminator": [
    lines([VOLUME, UP], 'terminator: ""\nreply_terminator: CRLF'),
    ["volume", 9],
    ["volume_up", "PRESS"],
    "V=4\r\n",
  ],
  "a shared report, and a zone by its prefix": [
    lines([
      'power: { type: switch, query: "P?", set: "P{value}", report: "P{value}" }',
      'zone2_power: { type: switch, query: "Z?", set: "Z{value}", report: "Z{value}" }',
      'zone2_source: { type: select, query: "Z?", set: "Z{value}", report: "Z{value}", values: { CD: CD, TV: TV } }',
      'zone2_volume: { type: number, min: 0, max: 255, format: hex, query: "ZV?", set: "ZV{value}", report: "ZV{value}" }',
    ]),
    ["zone2_source", "TV"],
    ["zone2_volume", 171],
    "ZOFF\rZV0a\rZ?\rZAUX\r",
    ["power", "OFF"],
  ],
  "braces and Latin-1": [
    lines(
      `name: { type: text, charset: latin1, query: '{"get":1}', set: '{"name":"{value}"}', report: '{"is":"{value}"}' }`,
    ),
    ["name", "Küche {value}"],
    '{"is":"a"}b"}\r',
  ],
};

/** How often a setting is read back is the actor's business, and has changed. */
function withoutReadBack(line: string) {
  if (!line.startsWith('{"property"')) return line;
  const result = JSON.parse(line);
  return JSON.stringify({ ...result, wire: result.wire.filter((sent, at) => at === 0 || !sent.includes("?")) });
}

test("the files of the first release give the same bytes, results and state", async () => {
  const story: string[] = [];
  for (const [title, [file, ...steps]] of Object.entries(FILES)) {
    const rig = await rigOf(file, { poll_interval: 0 });
    const state = () => JSON.stringify(rig.state, Object.keys(rig.state).sort());
    story.push(`# ${title}`, JSON.stringify(rig.sent), state());
    for (const step of steps) {
      if (typeof step === "string") rig.hear(step);
      else {
        const [property, value, request, reply] = step;
        if (request) rig.script(request, reply);
        const { status, error, wire } = rig.set(property, value);
        story.push(JSON.stringify({ property, status, error, wire }));
      }
      story.push(state());
    }
    rig.device.stop();
  }
  const released = readFileSync(new URL("released.txt", import.meta.url), "utf8");
  expect(story.map(withoutReadBack)).toEqual(released.trimEnd().split("\n").map(withoutReadBack));
});

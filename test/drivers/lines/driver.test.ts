import { describe, expect, test } from "vitest";
import { lines, PROJECTOR, rigOf } from "../../model-files/files.js";

const VOLUME = 'volume: { type: number, min: 0, max: 60, query: "V?", set: "V {value}", report: "V={value}" }';
const POWER = 'power: { type: switch, query: "P?", set: "P {value}", report: "P={value}" }';
const NAME = 'name: { type: text, query: "N?", set: "N {value}", report: "N={value}" }';

describe("a unit that acknowledges nothing", () => {
  test("the first reading asks each query", async () => {
    const rig = await rigOf(PROJECTOR);
    expect(rig.sent).toEqual(["PWR?\r", "PWR?\r", "VOL?\r", "SRC?\r", "LAMP?\r"]);
    expect(rig.state).toEqual({ power: "ON", volume: 18, volume_level: 0.3, source: "HDMI 1", lamp_hours: 0 });
  });

  test("a report of the new value confirms a set, with no query", async () => {
    const rig = await rigOf(PROJECTOR);
    expect(rig.set("volume", 5)).toMatchObject({ status: "confirmed", wire: ["VOL 05\r"] });
  });

  test.each([[undefined], ["VOL 05\r"], ["VOL=18\r"], ["what?\r"]])(
    "after the reply %j the value is read back at once, and no time-out is counted",
    async (reply) => {
      const rig = await rigOf(PROJECTOR);
      rig.script("VOL 05\r", reply);
      rig.script("VOL?\r", "VOL=05\r");
      expect(rig.set("volume", 5)).toMatchObject({ status: "confirmed", wire: ["VOL 05\r", "VOL?\r"] });
      expect(rig.sentAt.at(-1) - rig.sentAt.at(-2)).toBe(100);
      expect(rig.device.counters.timeouts).toBe(0);
    },
  );

  test("a unit that is slow to act is asked again, and never told twice", async () => {
    const rig = await rigOf(PROJECTOR);
    rig.script("SRC A0\r");
    rig.script("SRC?\r", "SRC=30\r", "SRC=A0\r");
    expect(rig.set("source", "hdmi2")).toMatchObject({ status: "confirmed", wire: ["SRC A0\r", "SRC?\r", "SRC?\r"] });
  });

  test("a command that changes nothing is refused, and one that meets only silence times out", async () => {
    const rig = await rigOf(PROJECTOR);
    rig.always("VOL 05\r");
    expect(rig.set("volume", 5)).toMatchObject({ code: "refused", error: "The unit refused: volume is still 18." });
    rig.always("VOL?\r");
    expect(rig.set("volume", 5)).toMatchObject({ code: "timeout" });
  });

  test("a command that leads to a code which the table lacks is sent, not refused", async () => {
    const rig = await rigOf(PROJECTOR);
    rig.script("PWR 01\r");
    rig.always("PWR?\r", "PWR=02\r");
    expect(rig.set("power", "ON").status).toBe("sent");
  });

  test("an action is sent, once", async () => {
    const rig = await rigOf(PROJECTOR);
    expect(rig.set("menu")).toMatchObject({ status: "sent", wire: ["KEY 03\r"] });
  });

  test("an action's own report confirms it", async () => {
    const rig = await rigOf(lines('beep: { type: action, set: "BEEP", report: "BEEPED" }'));
    expect(rig.set("beep")).toMatchObject({ status: "confirmed", answers: ["BEEPED\r"] });
  });

  test("a step is followed by a query", async () => {
    const rig = await rigOf(lines([VOLUME, 'volume_up: { type: action, set: "UP" }']));
    rig.script("UP\r");
    rig.script("V?\r", "V=19\r");
    expect(rig.set("volume_up").wire).toEqual(["UP\r", "V?\r"]);
    expect(rig.state.volume).toBe(19);
  });

  test("a value that cannot be asked for is unknown after a command that met silence", async () => {
    const rig = await rigOf(lines('mute: { type: switch, set: "M {value}", report: "M={value}" }'));
    expect(rig.hear("M=OFF\r").mute).toBe("OFF");
    rig.script("M ON\r");
    expect(rig.set("mute", "ON").status).toBe("sent");
    expect(rig.state.mute).toBeNull();
  });
});

describe("accepted and refused", () => {
  const file = lines([VOLUME, 'lamp: { type: switch, set: "L {value}" }'], 'accepted: [OK, "*"]\nrefused: "E{value}"');

  test.each([
    ["OK\r", { status: "confirmed" }, "ON"],
    ["*\r", { status: "confirmed" }, "ON"],
    ["E04\r", { code: "refused", error: 'The unit refused: it answered "E04".' }, null],
    [undefined, { code: "timeout", wire: ["L ON\r", "L ON\r", "V?\r"] }, null],
  ])("%j ends a command as %j", async (reply, result, state) => {
    const rig = await rigOf(file);
    rig.always("L ON\r", reply);
    expect(rig.set("lamp", "ON")).toMatchObject(result);
    expect(rig.state.lamp).toBe(state);
  });

  test("a volume that was accepted and cannot be read back is unknown, not the old one", async () => {
    const rig = await rigOf(file);
    rig.script("V 50\r", "OK\r");
    rig.always("V?\r");
    expect(rig.set("volume", 50).status).toBe("confirmed");
    expect(rig.state.volume).toBeNull();
  });

  test("a unit that speaks only to refuse is listened to", async () => {
    const rig = await rigOf(lines([VOLUME, 'menu: { type: action, set: "M" }'], "refused: ERR"));
    expect(rig.set("menu").status).toBe("sent");
    rig.script("M\r", "ERR\r");
    expect(rig.set("menu").code).toBe("refused");
  });

  test("ACK and NAK need no terminator", async () => {
    const rig = await rigOf(lines(VOLUME, 'accepted: "\\x06"\nrefused: "\\x15"'));
    rig.script("V 7\r", "\x15", "\x06V=7\r");
    expect(rig.set("volume", 7).code).toBe("refused");
    expect(rig.set("volume", 7).status).toBe("confirmed");
    expect(rig.hear("V=1\x062\r").volume).toBe(12);
    expect(rig.set("volume", 8)).toMatchObject({ status: "confirmed", answers: ["\x06\r", "V=8\r"] });
  });

  test("a prompt can end the replies, and an empty one accept", async () => {
    const rig = await rigOf(lines(VOLUME, 'reply_terminator: ":"\naccepted: ""'));
    rig.script("V 7\r", ":");
    rig.script("V?\r", "V=7\r:");
    expect(rig.set("volume", 7)).toMatchObject({ status: "confirmed", wire: ["V 7\r", "V?\r"] });
    expect(rig.state.volume).toBe(7);
  });
});

describe("reports", () => {
  test.each([
    [["VOL=2", "0\r"], { volume: 20 }],
    [["\nVOL=20\r\nSRC=A0\r\n"], { volume: 20, source: "HDMI 2" }],
    [["\0 SRC=A0 \r"], { source: "HDMI 2" }],
    [["PWR=00 \r"], { power: "OFF" }],
    [["SRC=41\r"], { source: "41" }],
    [["VOL=x\rXVOL=1\rVOL=1 2\rPWR=7\rSRC=\xff\r"], { volume: 18, power: "ON", source: "HDMI 1" }],
    [[`VOL=${"0".repeat(2000)}\rLAMP=7\r`], { volume: 18, lamp_hours: 7 }],
  ])("%j gives %j", async (pieces, state) => {
    expect((await rigOf(PROJECTOR)).hear(...pieces)).toMatchObject(state);
  });

  test("a code that the table lacks answers the query, so a unit that is warming up stays online", async () => {
    const rig = await rigOf(PROJECTOR, { waitFor: "nothing" });
    rig.always("PWR?\r", "PWR=02\r");
    rig.advance(100_000);
    expect(rig.state).toMatchObject({ power: null, volume: 18 });
    expect(rig.device.counters).toMatchObject({ connections: 1, timeouts: 0 });
  });

  test("templates are literal", async () => {
    const rig = await rigOf(lines(String.raw`name: { type: text, set: '$& {value}\d', report: '(.*)[{value}]+' }`));
    expect(rig.set("name", "$1 {value}").wire).toEqual(["$& $1 {value}\\d\r"]);
    expect(rig.hear("(.*)[a]+\r(xy)[b]+\rxy[c]\r").name).toBe("a");
  });

  test("the template with more fixed text wins", async () => {
    const rig = await rigOf(
      lines(['a: { type: sensor, report: "N{value}" }', 'b: { type: sensor, report: "NB{value}" }']),
    );
    expect(rig.hear("Nx\rNBy\r")).toMatchObject({ a: "x", b: "y" });
  });

  test("properties that share a report each take their own codes, and an echo is none of them", async () => {
    const shared = 'query: "Z?", set: "Z{value}", report: "Z{value}"';
    const rig = await rigOf(
      lines([
        `source: { type: select, ${shared}, values: { CD: CD, TV: TV } }`,
        `volume: { type: number, min: 0, max: 60, ${shared} }`,
        'volume_up: { type: action, set: "ZUP" }',
        'television: { type: action, set: "ZTV" }',
      ]),
    );
    expect(rig.hear("Z40\rZ?\rZUP\r")).toMatchObject({ source: "CD", volume: 40 });
    expect(rig.hear("ZTV\r").source).toBe("TV");
  });
});

describe("answers that do not say what they are about", () => {
  const file = lines([
    'bass: { type: number, min: 0, max: 9, set: "B {value}", query: "B?", report: "{value}" }',
    'name: { type: sensor, query: "N?", report: "{value}" }',
  ]);

  test("count only for the query in flight", async () => {
    const rig = await rigOf(file);
    expect(rig.hear("7\r")).toEqual({ bass: 0, name: "Simulated" });
    rig.script("N?\r", "N?\r\r5\r");
    rig.get("name");
    expect(rig.state).toEqual({ bass: 0, name: "5" });
    expect(rig.set("bass", 3)).toMatchObject({ status: "confirmed", wire: ["B 3\r", "B?\r"] });
  });

  test("a late one is not taken for the next query's", async () => {
    const rig = await rigOf(file);
    rig.script("B?\r", undefined, "4\r");
    rig.always("N?\r");
    rig.device.mailbox.get("bass");
    rig.device.mailbox.get("name");
    rig.advance(1300);
    expect(rig.hear("4\r")).toEqual({ bass: 4, name: "Simulated" });
  });
});

describe("terminators", () => {
  test.each([
    ['terminator: ";"', "a;RESET"],
    ['terminator: "//"', "a/"],
    ['reply_terminator: ">"', "a>b"],
  ])("with %s, the text %j is rejected", async (key, text) => {
    const rig = await rigOf(lines(NAME, key));
    const error = expect.stringContaining("ends a line");
    expect(rig.set("name", text)).toMatchObject({ status: "rejected", code: "invalid_value", error, wire: [] });
    expect(rig.set("name", " a b ").status).toBe("confirmed");
  });

  test("raw takes one line", async () => {
    const rig = await rigOf(lines(NAME, 'terminator: ";"'), { allow_raw: true });
    expect(rig.set("raw", "N?")).toMatchObject({ status: "sent", wire: ["N?;"] });
    expect(rig.set("raw", "N?;N?")).toMatchObject({ status: "rejected", wire: [] });
  });

  test("commands may have none", async () => {
    const rig = await rigOf(lines(VOLUME, 'terminator: ""\nreply_terminator: "\\r\\n"'));
    expect(rig.set("volume", 9)).toMatchObject({ status: "confirmed", wire: ["V 9"], answers: ["V=9\r\n"] });
  });
});

describe("timing", () => {
  test("the gap, the wait after power-on, the time-out and the retries are the file's", async () => {
    const rig = await rigOf(lines([POWER, VOLUME], "gap_ms: 200\npower_on_wait_ms: 3000\ntimeout_ms: 400\nretries: 2"));
    expect(rig.sentAt[2] - rig.sentAt[1]).toBe(200);
    rig.set("power", "OFF");
    rig.device.mailbox.set(Object.entries({ volume: 9, power: "ON" }));
    rig.advance(5000);
    expect(rig.sentAt[rig.sent.indexOf("V 9\r")] - rig.sentAt[rig.sent.indexOf("P ON\r")]).toBe(3000);
    expect(rig.unit.violations).toEqual([]);
    rig.advance(20_000);
    rig.always("V?\r");
    const from = rig.sent.length;
    expect(rig.get("volume").wire.slice(0, 3)).toEqual(["V?\r", "V?\r", "V?\r"]);
    expect(rig.sentAt[from + 1] - rig.sentAt[from]).toBe(400);
  });

  test.each([
    ["", "", {}, 3],
    ["poll_interval: 0", "", {}, 0],
    ["poll_interval: 0", ", poll_interval: 10 s", {}, 9],
    ["", ", poll_interval: 0", {}, 0],
    ["", "", { poll_interval: 45 }, 2],
  ])("with %j, %j and %j a value is polled %i times in 95 s", async (model, own, device, count) => {
    const rig = await rigOf(
      lines([POWER, `a: { type: sensor, query: "A?", report: "A={value}"${own} }`], model),
      device,
    );
    rig.advance(95_000);
    expect(rig.sent.filter((line) => line === "A?\r")).toHaveLength(count + 1);
  });

  test("a unit that is silent in standby stays online, and can be switched on", async () => {
    const rig = await rigOf(lines([POWER, VOLUME], "silent_in_standby: yes"));
    rig.set("power", "OFF");
    rig.unit.hangUp();
    rig.advance(200_000);
    expect([rig.isOnline, rig.state.power, rig.device.counters.connections]).toEqual([true, "OFF", 2]);
    expect(rig.set("power", "ON").status).toBe("confirmed");
  });

  test("any other unit that falls silent goes offline", async () => {
    const rig = await rigOf(PROJECTOR);
    rig.isCut = true;
    rig.advance(60_000);
    expect(rig.isOnline).toBe(false);
  });
});

test("a password's echo is not shown", async () => {
  const rig = await rigOf(lines('password: { type: text, set: "PW {value}" }'), { allow_dangerous: true });
  rig.script("PW hunter2\r", "PW hunter2\r");
  expect(rig.set("password", "hunter2").wire).toEqual(["PW hunter2\r"]);
  expect(JSON.stringify([rig.log.lines, rig.results])).not.toContain("hunter2");
});

import { describe, expect, onTestFinished, test, vi } from "vitest";
import { fromHex, latin1, toHex } from "../../../src/model/index.js";
import { esphomeConnector } from "../../../src/transport/esphome/link.js";
import { KEY, proxyAt, serving, TRACE_OF_KEY } from "../../support/esphome.js";
import { freePort } from "../../support/waiting.js";

// As ESPHome 2026.10.0 takes and gives them.
const HELLO = "00 0D 01 0A 07 61 76 32 6D 71 74 74 10 01 18 10";
const SUBSCRIBE = "00 00 90 01";
const SUBSCRIBED = "00 00 93 01";
const SET_9600_8N1 = "00 07 8A 01 10 80 4B 28 01 30 08";
const SET = "00 02 93 01 10 03";
const ASK_POWER = "00 06 8C 01 12 04 50 57 3F 0D";
const POWER_ON = "00 07 8B 01 12 05 50 57 4F 4E 0D";
const [PING, PONG] = ["00 00 07", "00 00 08"];

const text = (words: string) => toHex(latin1(words), " ");
const version = (minor: number) => `00 04 02 08 01 10 ${toHex([minor])}`;

function ports(...names: string[]) {
  const body = names.flatMap((name) => [0x22, name.length + 2, 0x0a, name.length, ...latin1(name)]);
  return toHex([0, body.length, 0x96, 0x01, ...body], " ");
}

function connect(path = "?port_name=Amp", serial?) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [sent, heard] = [[], []];
  const socket = { write: (bytes) => sent.push(toHex(bytes, " ")), close: vi.fn(), abort: vi.fn() };
  const tcp = { open: vi.fn(() => socket) };
  const events = { onOpen: vi.fn(), onNotice: vi.fn(), onClose: vi.fn(), onData: (bytes) => heard.push(`${bytes}`) };
  const link = esphomeConnector(proxyAt(`esphome://192.0.2.12/${path}`, serial), tcp).open(events);
  const [[far]] = tcp.open.mock.calls;
  far.onOpen();
  const say = (...frames: string[]) => far.onData(fromHex(frames.join(" ")));
  const quiet = (...stale: string[]) => {
    vi.advanceTimersByTime(150);
    say(...stale, PONG);
  };
  return { link, socket, far, events, sent, heard, say, quiet, reason: () => events.onClose.mock.lastCall?.[0] };
}

function opened() {
  const rig = connect();
  rig.say(version(19), ports("Amp"), SUBSCRIBED, SET);
  rig.quiet();
  rig.sent.length = 0;
  return rig;
}

describe("opening", () => {
  test("says hello, finds the port, subscribes and sets the line, each after the last one's answer", () => {
    const { say, sent, quiet, events } = connect();
    const steps = [version(19), ports("Amp"), SUBSCRIBED, SET].map((answer) => {
      const asked = sent.splice(0);
      say(answer);
      return asked;
    });
    expect(steps).toEqual([[HELLO], ["00 00 95 01"], [SUBSCRIBE], [SET_9600_8N1]]);
    expect(events.onOpen).not.toHaveBeenCalled();
    quiet();
    expect([sent, events.onOpen.mock.calls.length]).toEqual([[PING], 1]);
  });

  test("names a later port and every line setting, and takes no other port's result or bytes", () => {
    const { say, sent, quiet, heard } = connect("1", { baud: 38_400, data_bits: 7, parity: "odd", stop_bits: 2 });
    say(version(19), ports("Spare", "Amp"), "00 02 93 01 18 05", "00 02 93 01 08 01");
    expect(sent.slice(2)).toEqual(["00 02 90 01 08 01", "00 0C 8A 01 08 01 10 80 AC 02 20 02 28 02 30 07"]);
    say("00 04 93 01 08 01 10 03");
    quiet();
    say(POWER_ON, "00 05 8B 01 08 01 12 01 41");
    expect(heard).toEqual(["A"]);
  });

  test.each([
    ["", ["Amp"], 0],
    ["?port_name=amp", ["Amp", "amp"], 1],
    ["?port_name=cd_changer", ["Amp", "CD changer"], 1],
    ["?port_name=A+B", ["Amp", "A+B"], 1],
    ["?port_name=0", ["Amp", "0"], 1],
  ])("%j among %j is port %i", (path, names, index) => {
    const { say, sent } = connect(path);
    say(version(19), ports(...names));
    expect(sent.at(-1)).toBe(index === 0 ? SUBSCRIBE : "00 02 90 01 08 01");
  });

  test("drops stale bytes for as long as they come, however late the network brings them", () => {
    const { say, quiet, heard, events } = connect();
    say(version(19), ports("Amp"), POWER_ON, SUBSCRIBED, POWER_ON, SET, POWER_ON);
    quiet();
    vi.advanceTimersByTime(3000);
    say(POWER_ON, PONG);
    expect(events.onOpen).not.toHaveBeenCalled();
    quiet();
    expect([events.onOpen.mock.calls.length, heard]).toEqual([1, []]);
  });

  test("opens all the same for a unit that never stops talking", () => {
    const { say, quiet, events } = connect();
    say(version(19), ports("Amp"), SUBSCRIBED, SET);
    for (let round = 0; round < 10; round++) quiet(POWER_ON);
    expect(events.onOpen).toHaveBeenCalledOnce();
  });

  test("with API 1.14, reads the ports from the device's information, and pings for want of results", () => {
    const { say, sent, quiet, link, events } = connect();
    say(version(14), `00 08 0A CA 01 05 0A 03 ${text("Amp")}`, PONG, PONG);
    quiet();
    expect(sent).toEqual([HELLO, "00 00 09", `${SUBSCRIBE} ${PING}`, `${SET_9600_8N1} ${PING}`, PING]);
    expect(events.onOpen).toHaveBeenCalledOnce();
    expect(link.advice()).toContain("no other program holds the port");
  });

  test("goes on, with a warning, where the line cannot be set", () => {
    const { say, quiet, events, link } = connect();
    say(version(19), ports("Amp"), SUBSCRIBED, "00 04 93 01 10 03 18 04");
    quiet();
    expect(events.onNotice.mock.calls).toEqual([[expect.stringContaining("did not take the line settings")]]);
    expect([events.onOpen.mock.calls.length, link.advice()]).toEqual([1, undefined]);
  });

  const WRONG_KEY = `01 00 01 01 01 00 16 01 ${text("Handshake MAC failure")}`;
  test.each([
    ["a wrong key", `?key=${KEY}`, [WRONG_KEY], "says that the encryption key is wrong"],
    ["a missing key", "", [`01 00 13 01 ${text("Bad indicator byte")}`], "needs an encryption key"],
    ["a needless key", `?key=${KEY}`, [`00 ${text("Bad indicator byte")}`], "has no encryption, but a key is given"],
    ["a port in use", "0", [version(19), ports("Amp"), "00 02 93 01 18 05"], "is in use"],
    ["a port that fails", "0", [version(19), ports("Amp"), "00 02 93 01 18 02"], "would not open the serial port"],
    ["an unknown port", "TV", [version(19), ports("Amp", "C D")], "not have. Use port_name=Amp or port_name=C%20D "],
    ["an unknown index", "1", [version(19), ports("Amp")], "not have. Use port_name=Amp "],
    ["a choice of ports", "", [version(19), ports("Amp", "CD")], "has several serial ports. Use port_name=Amp or"],
    ["no proxy", "", [version(19), ports()], "Add serial_proxy"],
    ["another API", "", ["00 02 02 08 02"], "speaks version 2"],
    ["a web server", "", [text("HTTP/1.1 400")], "API port of an ESPHome device"],
    ["silence", "", [], "takes the connection, but does not answer"],
    ["silence to a key", `?key=${KEY}`, [], "takes the connection, but does not answer"],
  ])("%s gets its own advice", (_, path, frames, advice) => {
    const { say, events, socket, reason } = connect(path);
    say(...frames);
    vi.advanceTimersByTime(60_000);
    expect(events.onClose.mock.calls).toEqual([[expect.stringContaining(advice)]]);
    expect(reason()).toMatch(/^esphome:\/\/192\.0\.2\.12:6053\//);
    expect(reason()).not.toContain(TRACE_OF_KEY);
    expect([events.onOpen.mock.calls.length, socket.abort.mock.calls.length]).toEqual([0, 1]);
  });

  test.each([
    ["is closed", freePort, "with api: in its configuration"],
    ["hangs up", () => serving((socket) => socket.end()), "too many clients"],
  ])("the advice for a TCP port that %s is about the ESPHome device", async (_, portOf, advice) => {
    const connector = esphomeConnector(proxyAt(`esphome://127.0.0.1:${await portOf()}`));
    expect(await new Promise((onClose) => connector.open({ onClose }))).toContain(advice);
  });
});

describe("an open link", () => {
  test("carries bytes both ways, answers pings, and skips unknown messages", () => {
    const { link, say, sent, heard } = opened();
    link.write(latin1("PW?\r"));
    say("00 02 24 FF FF", PING, POWER_ON);
    expect([sent, heard]).toEqual([[ASK_POWER, PONG], ["PWON\r"]]);
  });

  test("cuts a long write into frames that an ESP8266 takes", () => {
    const { link, sent } = opened();
    link.write(Buffer.alloc(8193, 0x41));
    const full = `00 83 20 8C 01 12 80 20 ${"41 ".repeat(4096)}`;
    expect(sent).toEqual([`${full}${full}00 03 8C 01 12 01 41`]);
  });

  test("pings after 20 s of silence, and is reset 10 s after a ping that has no answer", () => {
    const { say, sent, socket, reason } = opened();
    vi.advanceTimersByTime(29_000);
    say(PONG);
    vi.advanceTimersByTime(29_999);
    expect([sent, reason()]).toEqual([[PING, PING], undefined]);
    vi.advanceTimersByTime(1);
    expect([reason(), socket.abort.mock.calls.length]).toEqual([expect.stringContaining("stopped answering"), 1]);
  });

  test("gives the port back when it is closed, after the last bytes", () => {
    const { link, socket } = opened();
    link.close(latin1("PW?\r"));
    link.close();
    expect(socket.close.mock.calls).toEqual([[fromHex(`${ASK_POWER} 00 02 90 01 10 01 00 00 05`)]]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test("sends nothing more once it is aborted", () => {
    const { link, socket, sent } = opened();
    link.abort();
    link.write(latin1("PW?\r"));
    link.close();
    expect([sent, socket.close.mock.calls, socket.abort.mock.calls.length, vi.getTimerCount()]).toEqual([[], [], 1, 0]);
  });

  test("ends when the device asks, and passes nothing on after that", () => {
    const { say, sent, heard, reason } = opened();
    say("00 00 05", POWER_ON);
    expect([sent, heard, reason()]).toEqual([["00 00 06"], [], expect.stringContaining("may be restarting")]);
  });

  test("the device's hang-up is never taken for that of an idle unit", () => {
    const { far, events } = opened();
    far.onClose("Closed.", true);
    expect([events.onClose.mock.calls, vi.getTimerCount()]).toEqual([[["Closed."]], 0]);
  });
});

import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parseConnection } from "../../src/config/connection.js";
import { connectorFor } from "../../src/device/link/connect.js";
import { loadBuiltIn } from "../../src/drivers/catalogue.js";
import { fromHex, toHex, USUAL_SERIAL } from "../../src/model/index.js";
import { describeConnection, type LinkEvents } from "../../src/transport/link.js";
import { telnetConnector } from "../../src/transport/telnet.js";

const OUR_OFFER = "FF FB 00 FF FB 03 FF FD 00 FF FD 03";

function open(line?) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [sent, heard] = [[], []];
  let socket: LinkEvents;
  const tcp = {
    open(events) {
      socket = events;
      return { write: (bytes) => sent.push(toHex(bytes, " ")), close: vi.fn(), abort: vi.fn() };
    },
  };
  const events = { onOpen: vi.fn(), onNotice: vi.fn(), onClose: vi.fn(), onData: (bytes) => heard.push(...bytes) };
  const link = telnetConnector(tcp, "192.0.2.1:4001", line).open(events);
  socket.onOpen();
  return {
    events,
    sent,
    heard: () => toHex(heard, " "),
    write: (hex) => link.write(fromHex(hex)),
    // Byte by byte, since a command may be cut anywhere.
    say: (hex) => fromHex(hex).forEach((byte) => void socket.onData(Buffer.of(byte))),
  };
}

describe("telnet", () => {
  test("agrees on binary, refuses the rest, and doubles 0xFF both ways", () => {
    const { sent, heard, write, say } = open();
    say("FF FB 03 FF FD 03 FF FB 01 FF FD 18 FF FD 00 FF FB 00");
    write("FF 01 FE 0D");
    say("FF FF 08 FF F1 FF FA 18 01 FF FF FF F0 FE 0D 00");
    expect(sent).toEqual([OUR_OFFER, "FF FE 01", "FF FC 18", "FF FF 01 FE 0D"]);
    expect(heard()).toBe("FF 08 FE 0D 00");
  });

  test("pads a lone CR for a server that refuses binary", () => {
    const { sent, heard, write, say } = open();
    say("FF FB 03 FF FE 00 FF FC 00 41 0D 00 00");
    write("41 0D 42 0D 0A");
    expect([sent.at(-1), heard()]).toEqual(["41 0D 00 42 0D 0A", "41 0D 00"]);
  });

  test("leaves every byte alone on a port that does not negotiate", () => {
    const { events, sent, heard, write, say } = open();
    vi.advanceTimersByTime(300);
    expect(events.onOpen).toHaveBeenCalledOnce();
    write("FF 01 FE");
    say("FF 08 FE FF FD 00");
    expect([sent, heard()]).toEqual([["FF 01 FE"], "FF 08 FE FF FD 00"]);
  });
});

describe("RFC 2217", () => {
  const LINE = { baud: 65_280, data_bits: 7, parity: "even", stop_bits: 2 };
  const setting = (bytes) => `FF FA 2C ${bytes} FF F0`;

  test("sets the line, and opens once the server has answered", () => {
    const { events, sent, say, heard } = open(LINE);
    say("FF FD 2C 41");
    expect(sent).toEqual([
      "FF FB 00 FF FB 03 FF FB 2C FF FD 00 FF FD 03",
      ...["01 00 00 FF FF 00", "02 07", "03 03", "04 02", "05 01", "0C 03"].map(setting),
    ]);
    say(["65 00 00 FF FF 00", "66 07", "67 01"].map(setting).join(" "));
    expect(events.onOpen).not.toHaveBeenCalled();
    say(setting("68 02"));
    expect([events.onOpen.mock.calls.length, heard()]).toEqual([1, "41"]);
    expect(events.onNotice.mock.calls).toEqual([[expect.stringContaining("did not take the line's parity")]]);
  });

  test.each(["FF FE 2C", ""])("says so when the server answers %j", (answer) => {
    const { events, say } = open(LINE);
    say(answer);
    vi.advanceTimersByTime(3000);
    expect(events.onClose.mock.calls).toEqual([[expect.stringContaining("use telnet:// or tcp://")]]);
    expect(events.onOpen).not.toHaveBeenCalled();
  });
});

describe("a connection", () => {
  const parse = (text, { port, serial = USUAL_SERIAL } = {}) => parseConnection(text, { port, serial, folder: "." });

  test.each([
    ["TELNET://192.0.2.1", "telnet://192.0.2.1:23"],
    ["rfc2217://[2001:db8::1]:4001/", "rfc2217://[2001:db8::1]:4001"],
    ["socket://192.0.2.1:4001", "tcp://192.0.2.1:4001"],
  ])("%s is %s", (typed, shown) => {
    expect(describeConnection(parse(typed, { port: 23 }))).toBe(shown);
  });

  test("by RFC 2217 needs its port", () => {
    expect(() => parse("rfc2217://192.0.2.1", { port: 23 })).toThrow("Give the device server's port");
  });

  test.each([
    ["tascam-hs-8", "tcp://192.0.2.1:4001", true],
    ["tascam-hs-8", "rfc2217://192.0.2.1:4001", true],
    ["denon-avr-x4200w", "tcp://192.0.2.1", false],
  ])("of %s to %s counts the time on a serial line: %s", async (id, text, isCounted) => {
    const model = await loadBuiltIn(id);
    const { byteTime } = await connectorFor(parse(text, model), model);
    expect(byteTime).toBe(isCounted ? 10_000 / model.serial.baud : 0);
  });
});

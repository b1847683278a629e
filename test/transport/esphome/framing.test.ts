import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromHex } from "../../../src/model/index.js";
import { LONGEST_FRAME, NoiseFraming, PlainFraming } from "../../../src/transport/esphome/framing.js";
import { message } from "../../../src/transport/esphome/messages.js";
import { Handshake } from "../../../src/transport/esphome/noise.js";
import { encodeFields, Fields, ProxyFault } from "../../../src/transport/esphome/protobuf.js";
import { fixedHandshake, KEY, OTHER_KEY } from "../../support/esphome.js";
import { runs } from "../../support/thoroughness.js";

// Recorded between two ends of PyPI's noiseprotocol 0.3.1, with KEY and PRIVATE_KEY.
const OFFER = "132c442be010fbd57e72603328aa76e71fccc1503aae219327d14d9c9993f472ee9db27179a7169b9e7b9da8f8f08161";
const ANSWER = "04bcd2e0d00f2cce5fe8f1c6c2fbec5c07fa56e3aa5c88a5689975d88b3fce0511799d3315d1aefe036e5489e694048d";
const PING = "01 0014 a8206ae6a8e06cd90a519620f03e29afa2fd07ef";
const WRITE = "01 001a 996cd51275db25bfc0cf420a76e6ced9e0abc517befa10d21721";
const PING_REPLY = "01 0014 67175411aa3541a9d111be33cc010f350ca045d7";
/** The length inside this one is wrong. */
const RECEIVED = "01 001b 8d7644aedd03afa9453478942534faeb1fa4f8f7ad7df66c6b59e5";
const NAME = "01 0004 01 70 78 00";
const HANDSHAKE = `${NAME} 01 0031 00 ${ANSWER}`;

const bytes = (maxLength) => fc.uint8Array({ maxLength, size: "max" }).map((array) => Buffer.from(array));
const messages = fc.array(fc.record({ id: fc.nat(65_535), body: bytes(300) }, { noNullPrototype: true }));
const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { maxLength: 60, size: "max" });
const noise = () => new NoiseFraming(fixedHandshake());
const holds = (...property) => fc.assert(fc.property(...property), { numRuns: runs(500) });

/** The messages in a stream that arrives in pieces of these lengths, and the fault that ended it. */
function read(framing, stream: Buffer, lengths: number[] = []) {
  const heard = [];
  let at = 0;
  try {
    for (const length of [...lengths, stream.length]) {
      for (const one of framing.decode(stream.subarray(at, at + length))) heard.push(one);
      at += length;
    }
  } catch (error) {
    if (!(error instanceof ProxyFault)) throw error;
    return { heard, fault: error.message };
  }
  return { heard };
}

/** What a device with KEY sends: its handshake, and then these contents, encrypted. */
function encryptedStream(contents: Buffer[]) {
  const { receiving } = fixedHandshake().finish(fromHex(ANSWER));
  const sealed = contents.map((content) => receiving.encrypt(content));
  return Buffer.concat([
    fromHex(HANDSHAKE),
    ...sealed.flatMap((body) => [Buffer.of(1, body.length >> 8, body.length), body]),
  ]);
}

const contentOf = ({ id, body }) => Buffer.concat([Buffer.of(id >> 8, id, body.length >> 8, body.length), body]);

describe("protobuf", () => {
  test("fields read back as they were written", () => {
    holds(fc.array(fc.oneof(fc.maxSafeNat(), bytes(200)), { maxLength: 30, size: "max" }), (values) => {
      const fields = new Fields(encodeFields(values));
      const found = values.map((value, at) => (Buffer.isBuffer(value) ? fields.bytes(at + 1) : fields.number(at + 1)));
      expect(found).toEqual(values);
    });
  });

  test("fields of fixed length and long numbers are passed over", () => {
    const fields = new Fields(fromHex("0D 01020304 11 0102030405060708 18 FFFFFFFFFFFFFFFFFF01 20 05"));
    expect([fields.number(4), fields.number(1), fields.bytes(4).length]).toEqual([5, 0, 0]);
  });

  test.each(["08", "08 80", "12 05 41", "12 FFFFFFFFFFFFFFFF7F", "0D 01", "0B", "08 8080808080808080808001"])(
    "%s is refused",
    (hex) => expect(() => new Fields(fromHex(hex))).toThrow(ProxyFault),
  );

  test("any bytes give fields that lie within them, or a fault", () => {
    holds(bytes(12), (body) => {
      try {
        expect(body.includes(new Fields(body).bytes(2))).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(ProxyFault);
      }
    });
  });
});

describe("plain frames", () => {
  test("messages come out as they went in, however the stream is cut", () => {
    holds(messages, cuts, (sent, lengths) => {
      const stream = Buffer.concat(sent.map((one) => new PlainFraming().encode(one)));
      expect(read(new PlainFraming(), stream, lengths)).toEqual({ heard: sent });
    });
  });

  test("any bytes give the same messages and the same fault, however they are cut", () => {
    const likely = fc.array(fc.oneof(fc.constantFrom(0, 0, 0, 1, 2, 0x80), fc.nat(255)), { size: "+1" });
    holds(likely, cuts, (numbers, lengths) => {
      const stream = Buffer.from(numbers);
      expect(read(new PlainFraming(), stream, lengths)).toEqual(read(new PlainFraming(), stream));
    });
  });

  test("a frame past the limit is refused by its header, and one at the limit is read", () => {
    const largest = { id: 10, body: Buffer.alloc(LONGEST_FRAME) };
    expect(read(new PlainFraming(), new PlainFraming().encode(largest)).heard[0].body.length).toBe(32_768);
    expect(read(new PlainFraming(), fromHex("00 81 80 02")).fault).toContain("too long");
    expect(read(new PlainFraming(), fromHex(`00 00 ${"80".repeat(10)}`)).fault).toContain("without an end");
  });
});

describe("encrypted frames", () => {
  test("are those of the recording", () => {
    const framing = noise();
    expect(framing.greeting).toEqual(fromHex(`01 0000 01 0031 00 ${OFFER}`));
    expect(read(framing, fromHex(`${HANDSHAKE} ${PING_REPLY} ${RECEIVED}`))).toEqual({
      heard: [message(8), message(139, 0, "PWON\r")],
    });
    expect([message(7), message(140, 0, "PW?\r")].map((one) => framing.encode(one))).toEqual(
      [PING, WRITE].map(fromHex),
    );
  });

  test("each handshake has a key pair of its own", () => {
    const offer = () => new Handshake(Buffer.from(KEY, "base64")).offer.subarray(0, 32);
    expect(offer()).not.toEqual(offer());
  });

  test("messages come out as they went in, however the stream is cut", () => {
    holds(messages, cuts, (sent, lengths) => {
      expect(read(noise(), encryptedStream(sent.map(contentOf)), lengths)).toEqual({ heard: sent });
    });
  });

  test("a changed byte never gives a message that was not sent, nor any after it", () => {
    holds(messages, fc.nat(), fc.integer({ min: 1, max: 255 }), (sent, place, change) => {
      const stream = encryptedStream([...sent, message(8)].map(contentOf));
      // The device's name is not protected, and not used.
      const start = fromHex(NAME).length;
      stream[start + (place % (stream.length - start))] ^= change;
      const { heard } = read(noise(), stream);
      expect(heard).toEqual(sent.slice(0, heard.length));
    });
  });

  test("no answer that is made up finishes the handshake", () => {
    holds(fc.oneof(bytes(60), fc.uint8Array({ minLength: 48, maxLength: 48 })), (answer) => {
      const framing = noise();
      const stream = Buffer.concat([fromHex(NAME), Buffer.of(1, 0, answer.length + 1, 0), answer]);
      expect([read(framing, stream).fault, framing.isReady]).toEqual([expect.stringContaining("did not prove"), false]);
    });
  });

  test.each([
    ["a frame that is repeated", fromHex(`${HANDSHAKE} ${PING_REPLY} ${PING_REPLY}`), "cannot be decrypted"],
    ["a frame that is left out", fromHex(`${HANDSHAKE} ${RECEIVED}`), "cannot be decrypted"],
    ["an empty frame", fromHex(`${HANDSHAKE} 01 0000`), "cannot be decrypted"],
    ["a message without a header", encryptedStream([Buffer.of(0, 8)]), "cannot be decrypted"],
    ["a plain frame after the handshake", fromHex(`${HANDSHAKE} 00 00 08`), "no frame"],
    ["a frame past the limit", fromHex(`${HANDSHAKE} 01 8001`), "too long"],
    ["a public key of zeros", fromHex(`${NAME} 01 0031 ${"00".repeat(49)}`), "did not prove"],
    ["another refusal", fromHex(`${NAME} 01 0004 01 4E 6F 0A`), 'refused the encrypted handshake with "No\\n"'],
  ])("%s is a fault", (_, stream, fault) => {
    expect(read(noise(), stream).fault).toContain(fault);
  });

  test("an answer that was made with another key is refused", () => {
    expect(read(new NoiseFraming(fixedHandshake(OTHER_KEY)), fromHex(HANDSHAKE)).fault).toContain("did not prove");
  });
});

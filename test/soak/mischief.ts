import { hasState, type Model } from "../../src/model/index.js";
import { type Random, seeded } from "../../src/simulator/seeded.js";

export { type Random, seeded };

/** One direction of a bad cable: it drops, splits, delays and corrupts bytes, but keeps their order. */
export class BadLine {
  /** The share of writes that suffer. */
  faultRate = 0;
  faults = 0;
  private readonly held: { bytes: Buffer; delay: number }[] = [];

  constructor(
    protected readonly random: Random,
    private readonly longestDelay: number,
    /** The bits that corruption may flip. */
    private readonly bits: readonly number[],
  ) {}

  carry(chunk: Buffer, deliver: (bytes: Buffer) => void) {
    const wasIdle = this.held.length === 0;
    this.held.push(...(this.random() < this.faultRate ? this.spoil(chunk) : [{ bytes: chunk, delay: 0 }]));
    if (wasIdle) this.drain(deliver);
  }

  protected spoil(chunk: Buffer) {
    const { random } = this;
    const at = random.below(chunk.length);
    const [head, tail] = [chunk.subarray(0, at), chunk.subarray(at + 1)];
    const flipped = Buffer.of(chunk[at] ^ random.among(this.bits));
    this.faults++;
    return random.among([
      [],
      [{ bytes: Buffer.concat([head, tail]), delay: 0 }],
      [{ bytes: Buffer.concat([head, flipped, tail]), delay: 0 }],
      [{ bytes: chunk, delay: random.below(this.longestDelay) }],
      [
        { bytes: head, delay: 0 },
        { bytes: chunk.subarray(at), delay: 3 },
      ],
    ]);
  }

  private drain(deliver: (bytes: Buffer) => void) {
    while (this.held.length > 0) {
      const [piece] = this.held;
      if (piece.delay > 0) {
        const resume = () => {
          piece.delay = 0;
          this.drain(deliver);
        };
        return void setTimeout(resume, piece.delay);
      }
      if (piece.bytes.length > 0) deliver(piece.bytes);
      this.held.shift();
    }
  }
}

/** Towards the unit only the top bit flips, since any other could turn a command into a valid key press. */
export function badLines(random: Random, longestDelay: number) {
  return {
    toUnit: new BadLine(random, longestDelay, [0x80]),
    fromUnit: new BadLine(random, longestDelay, [1, 2, 4, 8, 16, 32, 64, 128]),
  };
}

/** A command of this model that must never be carried out twice. */
export function stepOf(model: Model): [string, string] | undefined {
  const name = ["volume_down", "next", "playback1_next"].find((candidate) => candidate in model.properties);
  if (name) return [name, "PRESS"];
  const key = Object.keys(model.exposed.get("key")?.codes ?? {}).find((candidate) =>
    /info|display|^ok$/.test(candidate),
  );
  return key ? ["key", key] : undefined;
}

/** Makes commands as a household would send them: any setting, the transport, and now and then the step. */
export function commandsFor(model: Model, random: Random, isPresent = (_property) => true) {
  const step = stepOf(model);
  const settings = [...model.exposed].filter(([name, property]) => {
    const isSetting =
      hasState(property) && ["switch", "number", "select"].includes(property.type) && !name.endsWith("power");
    return (
      property.writable && !property.needs && isPresent(property) && (isSetting || /^(play|pause|stop)$/.test(name))
    );
  });
  return (): [string, unknown] => {
    if (step && random() < 0.3) return step;
    const [name, property] = random.among(settings);
    if (property.type === "select") return [name, random.among(Object.keys(property.codes))];
    if (property.type !== "number") return [name, random.among(["ON", "OFF", "toggle"])];
    const top = Math.min(property.max, property.min + 100);
    return [name, property.values ? random.among(property.values) : property.min + random() * (top - property.min)];
  };
}

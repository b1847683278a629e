import {
  hasState,
  type Model,
  type Simulator,
  type SimulatorFactory,
  type SimulatorHost,
  type Value,
} from "../../../model/index.js";
import { playingTime, type Slots, sampleDiscs } from "../../../simulator/carousel.js";
import { orderIn } from "../../../simulator/order-in.js";
import { Pace } from "../../../simulator/pace.js";
import { startingValues } from "../../../simulator/starting-values.js";
import type { ChangerAddress } from "../address.js";
import { ANSWER_CODES, blockOf, COMMAND_LENGTH, frameOf, frameReader, NAK, STX } from "../framing.js";
import { answerRequest, SIMULATED_FIRMWARE } from "./answers.js";
import { isOperation, SimulatedPlayer } from "./player.js";

const ANSWER_TIME = 5;
const DEAF_TIME = 2000;
/** A command must be complete in 40 ms, and the unit says NAK within 80 ms of its start. */
const GIVES_UP_AFTER = 80;

function isBuiltIn(command: string): boolean {
  return isOperation(command) || /^[0-6]$/.test(command);
}

function withoutPadding(parameters: string): string {
  return parameters.replace(/\0+$/, "");
}

class ChangerSimulator implements Simulator {
  private readonly reader = frameReader();
  private readonly pace: Pace;
  private readonly player: SimulatedPlayer;
  /** For the commands and requests that a model file has added. */
  private readonly values: Map<string, Value>;
  private lastAnswer: Buffer | undefined;
  private isAnswering = false;
  private cancelGivingUp: (() => void) | undefined;

  constructor(
    private readonly model: Model<ChangerAddress>,
    private readonly host: SimulatorHost,
    slots: Slots,
  ) {
    this.pace = new Pace(host, 0);
    this.player = new SimulatedPlayer(host, slots, () => this.pace.deafFor(DEAF_TIME));
    this.values = startingValues(model.properties);
  }

  connect(): void {
    this.cancelGivingUp?.();
    this.reader.reset();
  }

  receive(chunk: Buffer): void {
    for (const byte of chunk) {
      if (byte === STX) {
        this.cancelGivingUp?.();
        this.cancelGivingUp = this.host.after(GIVES_UP_AFTER, () => this.giveUp());
      }
      for (const frame of this.reader.push(Buffer.of(byte))) this.hear(frame);
    }
  }

  state(): Record<string, Value> {
    const { carousel, power, isProgramMode } = this.player;
    const { loaded, mechanism, motion, current } = carousel;
    const isCd = loaded?.format === "cd";
    const tags = loaded?.hasText && (isCd || motion !== "stopped") ? current : undefined;
    const withoutDisc = mechanism === "ready" || carousel.isOpen ? "no_media" : "loading";
    const whenOn: Record<string, Value> = {
      playback: loaded ? motion : withoutDisc,
      media: loaded ? "ON" : withoutDisc === "no_media" ? "OFF" : null,
      tray: carousel.isOpen ? "open" : mechanism === "closing" ? "moving" : "closed",
      disc: carousel.disc,
      disc_type: loaded ? (isCd ? "CD-DA" : "CD-ROM") : null,
      track: loaded ? carousel.track : null,
      track_count: loaded?.tracks.length ?? null,
      total_time: loaded ? playingTime(loaded.tracks) : null,
      duration: motion === "stopped" ? null : (current?.duration ?? null),
      title: tags?.title ?? null,
      artist: tags?.artist ?? null,
      album: tags?.album ?? null,
      shuffle: carousel.shuffle === "off" ? "OFF" : "ON",
      program_mode: isProgramMode ? "ON" : "OFF",
      program: carousel.program.map(({ disc, track }) => ({ disc, track })),
      firmware: SIMULATED_FIRMWARE,
    };
    const added = [...this.values].filter(([name]) => {
      const { query, ask } = this.model.properties[name]?.address ?? {};
      return query !== undefined && !ask && !isBuiltIn(query.charAt(0));
    });
    const kept = power === "on" ? [...Object.entries(whenOn), ...added] : [];
    const all = [["power", power === "standby" ? "OFF" : "ON"] as const, ...kept];
    return Object.fromEntries(all.filter(([name]) => Object.hasOwn(this.model.properties, name)));
  }

  private giveUp(): void {
    this.reader.reset();
    this.host.send(NAK);
  }

  private hear(frame: Buffer): void {
    this.cancelGivingUp?.();
    if (frame.equals(NAK)) return this.lastAnswer && this.host.send(this.lastAnswer);
    if (!this.pace.command()) return;
    if (this.isAnswering) this.host.violation("a command before the last one was answered");
    const block = blockOf(frame);
    if (!block || block.continues) return this.host.send(NAK);
    const { body } = block;
    const order = orderIn(this.model.properties, ({ address: { command }, codec }) =>
      command !== undefined && body.startsWith(command)
        ? codec.decode(withoutPadding(body.slice(command.length)))
        : undefined,
    );
    // The play status is all that tells of the power.
    const [name, value] = order ?? [body.startsWith("0") ? "power" : body];
    if (this.host.refuses(name, value)) this.answer(body, ANSWER_CODES.conditionError);
    // The answer tells the outcome, so it cannot come before the deed.
    else if (order) this.host.act(() => this.answer(body, this.answerTo(body)));
    else this.answer(body, this.answerTo(body));
  }

  private answer(body: string, outcome: string): void {
    const answer = frameOf(body.charAt(0) + outcome);
    this.isAnswering = true;
    this.host.after(ANSWER_TIME, () => {
      this.isAnswering = false;
      this.lastAnswer = answer;
      this.host.send(answer);
    });
  }

  private answerTo(body: string): string {
    if (body.length !== COMMAND_LENGTH) return ANSWER_CODES.formatError;
    const command = body.charAt(0);
    const bare = command + withoutPadding(body.slice(1));
    if (isOperation(command)) return this.player.operate(command, bare.slice(1));
    if (isBuiltIn(command)) return answerRequest(this.player, bare);
    return this.player.power === "on" ? this.answerFromTable(bare) : ANSWER_CODES.conditionError;
  }

  private answerFromTable(text: string): string {
    let parameters: string | undefined;
    for (const [name, property] of Object.entries(this.model.properties)) {
      const { address, codec } = property;
      if (address.query === text) {
        const code = codec.encode(this.values.get(name) ?? null);
        const [start, length] = address.field ?? [0, code.length];
        const known = (parameters ?? "").padEnd(start, "0");
        parameters = known.slice(0, start) + code.padStart(length, "0").slice(0, length) + known.slice(start + length);
      } else if (property.writable && address.command && text.startsWith(address.command)) {
        const value = codec.decode(text.slice(address.command.length));
        if (value === undefined) continue;
        if (hasState(property)) this.values.set(name, value);
        else this.host.performed(name);
        return ANSWER_CODES.ok;
      }
    }
    return parameters === undefined ? ANSWER_CODES.invalid : ANSWER_CODES.ok + parameters;
  }
}

export function changerSimulator(slots: Slots = sampleDiscs()): SimulatorFactory<ChangerAddress> {
  return (model, host) => new ChangerSimulator(model, host, slots);
}

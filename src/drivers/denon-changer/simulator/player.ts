import type { SimulatorHost } from "../../../model/index.js";
import { Carousel, type Slots } from "../../../simulator/carousel.js";
import type { Motion } from "../../../simulator/deck.js";
import { ANSWER_CODES } from "../framing.js";
import { LONGEST_PROGRAM } from "../tables/program.js";

const { ok, invalid, conditionError, noTrack, noDisc } = ANSWER_CODES;
const STARTING_TIME = 3000;
const REPEATS = ["off", "one", "disc", "all"] as const;

/** The parameters that each operation takes, without the NULs that follow them. */
const OPERATIONS: Readonly<Record<string, RegExp>> = {
  " ": /^$/,
  "@": /^$/,
  A: /^$/,
  B: /^$/,
  C: /^[+-]$/,
  D: /^[Aa]$/,
  E: /^[01]$/,
  F: /^[01]$/,
  G: /^\0\d{3}$/,
  H: /^[01]$/,
  I: /^[012]$/,
  J: /^[012]$/,
  K: /^[0-3]$/,
  L: /^[1-5]$/,
  M: /^[+-]$/,
  N: /^$/,
  O: /^$/,
  R: /^[0-3]$/,
};

export function isOperation(command: string): boolean {
  return Object.hasOwn(OPERATIONS, command);
}

/** What a simulated DCM-390 does with the commands that operate it. */
export class SimulatedPlayer {
  readonly carousel: Carousel;
  power: "on" | "starting" | "standby" = "on";
  isProgramMode = false;
  private loop: { readonly track: number; readonly start: number; end?: number } | undefined;
  private cancelStart: (() => void) | undefined;

  constructor(
    private readonly host: SimulatorHost,
    slots: Slots,
    private readonly onRestart: () => void,
  ) {
    this.carousel = new Carousel(host, slots, () => this.keepToLoop());
  }

  /** Returns the answer code. */
  operate(command: string, parameters: string): string {
    if (!OPERATIONS[command]?.test(parameters)) return invalid;
    if (command === " " || (command === "N" && this.power === "standby")) return this.restart();
    if (this.power !== "on" || command === "N") return conditionError;
    const code = this.carryOut(command, parameters);
    if (code === ok && "CMI".includes(command)) this.host.performed(command + parameters);
    this.keepToLoop();
    return code;
  }

  private carryOut(command: string, parameter: string): string {
    const { carousel } = this;
    const direction = parameter === "+" ? 1 : -1;
    switch (command) {
      case "@":
        return carousel.move("playing") ? ok : noDisc;
      case "A":
        return this.move("stopped");
      case "B":
        return this.move("paused");
      case "C":
        return carousel.skipTrack(direction) ? ok : conditionError;
      case "D":
        return this.move(parameter === "A" ? "fast_forward" : "rewind");
      case "E":
        if (parameter === "1") carousel.open();
        else carousel.close();
        return ok;
      case "F":
        if (carousel.motion !== "stopped") return conditionError;
        this.isProgramMode = parameter === "1";
        if (!this.isProgramMode) carousel.program = [];
        return ok;
      case "G":
        return this.enterTrack(Number(parameter.slice(1)));
      case "H":
        carousel.shuffle = parameter === "1" ? "all" : "off";
        return ok;
      case "I":
        return this.markLoop(parameter);
      // The manual gives both codes, and does not say which one a real unit takes.
      case "K":
      case "R":
        carousel.repeat = REPEATS[Number(parameter)] ?? "off";
        return ok;
      case "L":
        if (!carousel.slots[Number(parameter) - 1]) return noDisc;
        carousel.select(Number(parameter));
        return ok;
      case "M":
        carousel.skipDisc(direction);
        return ok;
      case "O":
        carousel.move("stopped");
        this.power = "standby";
        return ok;
      // The time mode shows only on the front panel.
      default:
        return ok;
    }
  }

  private move(motion: Motion): string {
    return this.carousel.move(motion) ? ok : conditionError;
  }

  private enterTrack(track: number): string {
    const { carousel } = this;
    const place = { disc: carousel.disc, track };
    if (!carousel.loaded) return conditionError;
    if (!carousel.has(place)) return noTrack;
    if (!this.isProgramMode) return carousel.goTo(place) ? ok : noTrack;
    if (carousel.program.length >= LONGEST_PROGRAM) return conditionError;
    carousel.program.push(place);
    this.host.performed(`program ${place.disc}/${track}`);
    return ok;
  }

  /** Off takes only A, A takes B or off, and B takes only off. */
  private markLoop(mark: string): string {
    const { loop, carousel } = this;
    if (mark === "0" && loop) this.loop = undefined;
    else if (mark === "1" && !loop && carousel.motion !== "stopped") {
      this.loop = { track: carousel.track, start: carousel.elapsed };
    } else if (mark === "2" && loop && loop.end === undefined) loop.end = carousel.elapsed;
    else return conditionError;
    return ok;
  }

  private keepToLoop(): void {
    const { loop, carousel } = this;
    if (carousel.motion === "stopped" || carousel.track !== loop?.track) this.loop = undefined;
    else if (loop.end !== undefined && carousel.elapsed > loop.end) carousel.seek(loop.start);
  }

  private restart(): string {
    const { carousel } = this;
    carousel.move("stopped");
    carousel.program = [];
    carousel.repeat = "off";
    carousel.shuffle = "off";
    carousel.goTo({ disc: carousel.disc, track: 1 });
    this.isProgramMode = false;
    this.loop = undefined;
    this.power = "starting";
    this.cancelStart?.();
    this.cancelStart = this.host.after(STARTING_TIME, () => {
      this.power = "on";
    });
    this.onRestart();
    return ok;
  }
}

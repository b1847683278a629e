import { createHash } from "node:crypto";
import { CONFIRMED, type Outcome, type Procedure, refusal, TIMED_OUT, type Unit } from "../../model/index.js";
import type { LoginName } from "./dialect.js";

/** Bytes as they are, with no framing, as a link opens. */
export interface Opener {
  /** Sends the bytes, if any, and gives the first frame that holds one of these texts; undefined if none comes. */
  exchange(bytes: string, expected: readonly string[], isSecret?: boolean): Procedure<string | undefined>;
}

export interface Login {
  /** What draws the greeting from a unit that does not speak first. */
  readonly hello?: string;
  /** What the unit says first, by which `probe` knows it. */
  readonly greetings: readonly string[];
  /** Its words that come with no terminator, each as often as it may come. */
  readonly unterminated: readonly string[];
  /** `password` is in bytes. */
  run(opener: Opener, password: string | undefined, memory: Unit["memory"]): Procedure;
}

export function needsOption(name: string): Outcome {
  return refusal(`it wants a login; give the device a "${name}"`);
}

const WRONG_PASSWORD: Outcome = refusal("the password is wrong");
const BUSY: Outcome = refusal("it is busy, perhaps with another controller");

function digest(method: string, bytes: string): string {
  return createHash(method).update(bytes, "latin1").digest("hex");
}

export function pjlinkProof(challenge: string, password: string): string {
  return digest("md5", challenge + password);
}

/** Each series takes one of these. */
export function jvcProofs(password: string): string[] {
  return [password.padEnd(16, "\0"), digest("sha256", `${password}JVCKWPJ`), password.padEnd(10, "\0")];
}

const pjlink: Login = {
  greetings: ["PJLINK "],
  unterminated: [],
  *run(opener, password) {
    const greeting = yield* opener.exchange("", this.greetings);
    if (greeting === undefined) return TIMED_OUT;
    const [, challenge] = /PJLINK 1 (\S+)/i.exec(greeting) ?? [];
    if (challenge === undefined) return CONFIRMED;
    if (password === undefined) return needsOption("password");
    // The proof has no line of its own, but goes before the first command.
    const first = `${pjlinkProof(challenge, password)}%1POWR ?\r`;
    const answer = yield* opener.exchange(first, ["%1POWR=", "PJLINK ERRA"], true);
    return answer === undefined ? TIMED_OUT : /ERRA/i.test(answer) ? WRONG_PASSWORD : CONFIRMED;
  },
};

const jvc: Login = {
  greetings: ["PJ_OK", "PJ_NG"],
  unterminated: ["PJ_OK", "PJ_NG", "PJACK", "PJNAK"],
  *run(opener, password, memory) {
    const greeting = yield* opener.exchange("", this.greetings);
    if (greeting === undefined) return TIMED_OUT;
    if (greeting.includes("PJ_NG")) return BUSY;
    // A projector may hang up after a refusal, so each connection tries one form, and the next the one after it.
    const form = Number(memory.get("login form") ?? 0);
    const proofs = password === undefined ? [] : jvcProofs(password);
    const request = password === undefined ? "PJREQ" : `PJREQ_${proofs[form]}`;
    const answer = yield* opener.exchange(request, ["PJACK", "PJNAK"], password !== undefined);
    if (answer?.includes("PJACK")) return CONFIRMED;
    if (password !== undefined) memory.set("login form", (form + 1) % proofs.length);
    if (answer === undefined) return TIMED_OUT;
    return password === undefined
      ? needsOption("password")
      : refusal("the password is wrong, or it wants another form of it");
  },
};

/** ESC/VP.net 1.0's CONNECT, up to its status byte. */
export const EPSON_CONNECT = "ESC/VP.net\x10\x03\0\0";
export const EPSON_STATUS = { ok: "\x20", unauthorised: "\x41", forbidden: "\x43", busy: "\x53" } as const;
const EPSON_PASSWORD_SIZE = 16;

/** A password goes in one header, as plain text. */
export function epsonHello(password: string | undefined): string {
  const headers = password === undefined ? "\0" : `\x01\x01\x01${password.padEnd(EPSON_PASSWORD_SIZE, "\0")}`;
  return `${EPSON_CONNECT}\0${headers}`;
}

const EPSON_ANSWERS = Object.values(EPSON_STATUS).map((status) => `ESC/VP.net{any:4}${status}`);

const epson: Login = {
  hello: epsonHello(undefined),
  greetings: EPSON_ANSWERS,
  unterminated: EPSON_ANSWERS,
  *run(opener, password) {
    if (password !== undefined && password.length > EPSON_PASSWORD_SIZE)
      return refusal(`its password has at most ${EPSON_PASSWORD_SIZE} characters, and the device's is longer`);
    const answer = yield* opener.exchange(epsonHello(password), this.greetings, password !== undefined);
    if (answer === undefined) return TIMED_OUT;
    // On a line that echoes, our own greeting comes first.
    const status = answer.charAt(answer.lastIndexOf("ESC/VP.net") + EPSON_CONNECT.length);
    if (status === EPSON_STATUS.ok) return CONFIRMED;
    if (status === EPSON_STATUS.busy) return BUSY;
    return password === undefined ? needsOption("password") : WRONG_PASSWORD;
  },
};

export const NAMED_LOGINS: Readonly<Record<LoginName, Login>> = { pjlink, jvc, epson };

import { latin1, type SimulatorHost } from "../../../model/index.js";
import type { LoginName, Port, Step } from "../dialect.js";
import { EPSON_CONNECT, EPSON_STATUS, epsonHello, jvcProofs, pjlinkProof } from "../logins.js";
import type { Spelling } from "../spelling.js";

/** The challenge in the example of PJLink's specification. */
const CHALLENGE = "498e4a67";

/** The unit's side of a login. It yields what it wants to hear, and is resumed with that or with what came instead. */
type Script = Generator<readonly string[], boolean, string | undefined>;

function* pjlink(host: SimulatorHost, password: string | undefined): Script {
  host.send(password === undefined ? "PJLINK 0\r" : `PJLINK 1 ${CHALLENGE}\r`);
  if (password === undefined || (yield [pjlinkProof(CHALLENGE, password)])) return true;
  host.send("PJLINK ERRA\r");
  return false;
}

function* jvc(host: SimulatorHost, password: string | undefined): Script {
  host.send("PJ_OK");
  const requests = password === undefined ? ["PJREQ"] : jvcProofs(password).map((proof) => `PJREQ_${proof}`);
  const isAccepted = (yield requests) !== undefined;
  host.send(isAccepted ? "PJACK" : "PJNAK");
  return isAccepted;
}

function* epson(host: SimulatorHost, password: string | undefined): Script {
  const heard = yield [epsonHello(password), epsonHello(undefined)];
  const isAccepted = heard === epsonHello(password);
  const status = isAccepted ? "ok" : heard === undefined ? "forbidden" : "unauthorised";
  // Any other protocol's bytes get no answer.
  if (heard !== undefined || password !== undefined) host.send(`${EPSON_CONNECT}${EPSON_STATUS[status]}\0`);
  return isAccepted;
}

const LOGINS: Readonly<Record<LoginName, typeof pjlink>> = { pjlink, jvc, epson };

function* mirror(steps: readonly Step[], host: SimulatorHost, spelling: Spelling): Script {
  for (const step of steps) {
    if (step.kind === "expect") host.send(spelling.line(step.texts[0] ?? ""));
    else if (step.kind === "send" && (yield [spelling.line(step.text)]) === undefined) return false;
  }
  return true;
}

function* scriptOf({ login = [], opening }: Port, host: SimulatorHost, spelling: Spelling): Script {
  const { password } = spelling.options;
  const steps = typeof login === "string" || password === undefined ? opening : [...login, ...opening];
  if (typeof login === "string" && !(yield* LOGINS[login](host, password))) return false;
  return yield* mirror(steps, host, spelling);
}

/** Lets a controller through once it has taken the steps that open a link, and hangs up on one that takes others. */
export class Doorman {
  private readonly script: Script;
  private step: IteratorResult<readonly string[], boolean>;
  private heard = "";

  constructor(
    port: Port,
    private readonly host: SimulatorHost,
    spelling: Spelling,
  ) {
    this.script = scriptOf(port, host, spelling);
    this.step = this.script.next();
  }

  /** The bytes that are meant for the unit itself. */
  pass(chunk: Buffer): Buffer {
    this.heard += chunk.toString("latin1");
    while (!this.step.done) {
      const wanted = this.step.value.find((text) => this.heard.startsWith(text));
      if (wanted === undefined && this.step.value.some((text) => text.startsWith(this.heard))) return latin1("");
      this.heard = this.heard.slice(wanted?.length);
      this.step = this.script.next(wanted);
      if (this.step.value === false) this.host.hangUp();
    }
    const rest = this.step.value ? this.heard : "";
    this.heard = "";
    return latin1(rest);
  }
}

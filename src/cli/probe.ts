import { connectorFor } from "../device/connect.js";
import { catalogue, loadAllBuiltIn, loadBuiltIn } from "../drivers/catalogue.js";
import { InvalidValue, type Model } from "../model/index.js";
import { type Attempt, attemptsFor } from "../probe/attempts.js";
import { detect } from "../probe/detect.js";
import { suggest } from "../probe/suggestion.js";
import { UsageError } from "./usage.js";

export interface ProbeFlags {
  readonly baud?: number;
}

const SERIAL_ADVICE = [
  "The cable: some units need a straight one and some a null-modem one. Each model's page says which.",
  "The line speed, where the unit's menu has such a setting; try it with --baud.",
];
const ADVICE = [
  "Standby: switch the unit on. Many answer in standby only after a setting in their menu.",
  "Another controller: many units take one at a time. Stop other programs, this daemon included.",
  "A password: a unit that wants a login may say nothing before it.",
];

function planFor(text: string, models: readonly Model[], flags: ProbeFlags): Attempt[] {
  try {
    return attemptsFor(text, models, flags.baud);
  } catch (error) {
    throw error instanceof InvalidValue ? new UsageError(error.message) : error;
  }
}

function nothingAnswered(isSerial: boolean, heardBytes: number, cause: string | undefined): Error {
  const heard = heardBytes > 0 ? `${heardBytes} bytes came back, but in no known protocol.` : "Nothing answered.";
  const advice = [
    ...(cause ? [cause] : []),
    ...(isSerial ? SERIAL_ADVICE : [`Through a serial device server: its line settings, and the kind of cable.`]),
    ...ADVICE,
  ];
  return new Error(`${heard} Check:\n${advice.map((line) => `- ${line}`).join("\n")}`);
}

/** Progress goes to standard error, so that standard output is the YAML alone. */
export async function probe(text: string, flags: ProbeFlags): Promise<void> {
  const models = await loadAllBuiltIn();
  const attempts = planFor(text, models, flags);
  const unreachable = new Set<string>();
  let heardBytes: number | undefined;
  let cause: string | undefined;
  for (const [index, { driver, model, connection, label }] of attempts.entries()) {
    // The kernel's device is a CEC bus by its name, and takes no other protocol's bytes.
    if (connection.kind === "cec" && driver.name !== "cec") continue;
    process.stderr.write(`[${index + 1}/${attempts.length}] ${label}: `);
    const detection = await detect(driver, await connectorFor(connection, model));
    if (detection.kind === "unreachable") {
      console.error("no connection");
      unreachable.add(detection.reason);
      continue;
    }
    heardBytes = (heardBytes ?? 0) + detection.heardBytes;
    cause ??= detection.advice;
    const [first, ...others] = (await Promise.all(detection.models.map(loadBuiltIn))).flatMap((found) => found ?? []);
    const [named] = detection.models;
    console.error(named ? "answered" : "no answer");
    if (named && !first) throw new Error(await catalogue.whyUnknown(named));
    if (!first) continue;
    const { yaml, isDecided } = suggest([first, ...others], connection);
    process.stdout.write(yaml);
    if (!isDecided) throw new Error("Fill in the model from the unit's label.");
    return;
  }
  if (heardBytes === undefined) throw new Error([...unreachable].join("\n"));
  throw nothingAnswered(attempts[0]?.connection.kind === "serial", heardBytes, cause);
}

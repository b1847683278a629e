import { userOf } from "../config/devices.js";
import type { DeviceConfig } from "../device/settings.js";
import { describeConnection } from "../transport/link.js";
import type { Attempt } from "./attempts.js";
import type { Finding } from "./search.js";

/** What the person sets the line speed and the patience with. */
export interface ProbeControls {
  readonly baud: string;
  readonly patient: string;
}

const HELD = "Another controller: many units take one at a time. Stop other programs, this daemon included.";
const HUNG_UP = "The unit took the connection and hung up, so another controller may hold it.";
const ADVICE = [
  "Standby: switch the unit on. Many answer in standby only after a setting in their menu.",
  HELD,
  "A password: a unit that wants a login may say nothing before it.",
];

function adviceOnLink(isSerial: boolean, { baud, patient }: ProbeControls): string[] {
  return isSerial
    ? [
        "The cable: some units need a straight one and some a null-modem one. Each model's page says which.",
        `The line speed, where the unit's menu has such a setting; try it with ${baud}.`,
      ]
    : [
        "Through a serial device server: its line settings, and the kind of cable.",
        `A slow unit or network: each protocol had only a moment. Give it more with ${patient}.`,
      ];
}

export function whyNotFound(
  finding: Exclude<Finding, { kind: "found" }>,
  attempts: readonly Attempt[],
  controls: ProbeControls,
): string {
  if (finding.kind === "unreachable") return finding.reasons.join("\n");
  if (finding.kind === "left out") return finding.reason;
  const { heardBytes, advice: cause, hungUp } = finding;
  const heard = heardBytes > 0 ? `${heardBytes} bytes came back, but in no known protocol.` : "Nothing answered.";
  const isSerial = attempts.some(({ connection }) => connection.kind === "serial" || connection.kind === "esphome");
  const advice = new Set([
    ...(hungUp ? [HELD] : []),
    ...(cause ? [cause] : []),
    ...adviceOnLink(isSerial, controls),
    ...ADVICE,
  ]);
  return `${hungUp ? HUNG_UP : heard} Check:\n${Array.from(advice, (line) => `- ${line}`).join("\n")}`;
}

/** Why these attempts must not be made: a second connection, or another protocol's bytes, would disturb a device. */
export function whyHeld(attempts: readonly Attempt[], devices: readonly DeviceConfig[]): string | undefined {
  const user = attempts.map(({ connection }) => userOf(connection, devices)).find(Boolean);
  return user && `The device "${user.id}" is on ${describeConnection(user.connection)} already.`;
}

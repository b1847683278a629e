import type { Rack } from "../device/rack.js";
import { examine } from "../doctor/examine.js";
import type { Progress } from "../doctor/findings.js";
import { describeConnection } from "../transport/link.js";

/** In characters. Even when each is escaped, a piece fits the smallest packet that brokers usually allow. */
const PIECE = 8000;
const LONGEST_ID = 256;

/** What `bridge/doctor` carries: progress, then the report's JSON in pieces; or an error. */
export type DoctorMessage = { readonly id?: string | undefined } & (
  | Progress
  | { readonly piece: string; readonly remaining: number }
  | { readonly error: string }
);

function fieldsOf(payload: Buffer): { readonly device?: unknown; readonly id?: unknown } {
  try {
    return Object(JSON.parse(payload.toString()));
  } catch {
    return {};
  }
}

/** Answers a message on `bridge/get/doctor`. */
export async function serveDoctor(rack: Rack, payload: Buffer, send: (message: DoctorMessage) => void): Promise<void> {
  const fields = fieldsOf(payload);
  const id = typeof fields.id === "string" ? fields.id.slice(0, LONGEST_ID) : undefined;
  if (typeof fields.device !== "string") return send({ id, error: 'Send something like {"device":"lounge"}.' });
  const [device, config] = [rack.device(fields.device), rack.configOf(fields.device)];
  if (!device || !config) return send({ id, error: rack.whyNoDevice(fields.device) });
  const report = await examine(device, describeConnection(config.connection), (progress) => send({ id, ...progress }));
  const text = JSON.stringify(report);
  const count = Math.ceil(text.length / PIECE);
  for (let at = 0; at < count; at++)
    send({ id, piece: text.slice(at * PIECE, (at + 1) * PIECE), remaining: count - at - 1 });
}

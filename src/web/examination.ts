import type { ServerResponse } from "node:http";
import type { Device } from "../device/device.js";
import { examine } from "../doctor/examine.js";
import { HEARTBEAT } from "./api.js";
import { eventText, STREAM_HEADERS } from "./event-stream.js";

/** The answer of `/api/devices/<device>/doctor`: its progress, and then the report. */
export async function sendExamination(response: ServerResponse, device: Device, connection: string): Promise<void> {
  response.req.resume();
  response.writeHead(200, STREAM_HEADERS).flushHeaders();
  const heartbeat = setInterval(() => response.write(":\n\n"), HEARTBEAT);
  const report = await examine(device, connection, (progress) =>
    response.write(eventText("progress", progress)),
  ).finally(() => clearInterval(heartbeat));
  response.end(eventText("report", report));
}

import type { IncomingMessage, ServerResponse } from "node:http";
import { LARGEST_PAYLOAD } from "../mqtt/requests.js";

export const JSON_TYPE = "application/json; charset=utf-8";

/** Ends a request with this status. The message is shown to the caller. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

export function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { "Content-Type": type, "Content-Length": Buffer.byteLength(body) }).end(body);
}

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  send(response, status, JSON_TYPE, `${JSON.stringify(body)}\n`);
}

export function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      const wasWithinLimit = size <= LARGEST_PAYLOAD;
      size += chunk.length;
      if (size <= LARGEST_PAYLOAD) chunks.push(chunk);
      else if (wasWithinLimit) reject(new HttpError(413, "The body is larger than 64 KB."));
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(new HttpError(400, "The body was cut short.")));
  });
}

import { readFile } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { HttpError, send } from "./http.js";

/** The only paths that reach the disk. None can hold a further slash, an escape or "..". */
export const FILE_PATH = /^\/(assets\/[\w-]+\.(?:js|css|svg)|icon-\d+\.png|manifest\.json)?$/;

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".json": "application/manifest+json",
};

/** Serves the built client. Files are read for each request, so that none stays in memory. */
export async function sendFile(response: ServerResponse, folder: string, asset: string | undefined): Promise<void> {
  const name = asset ?? "index.html";
  const content = await readFile(join(folder, name)).catch(() => {
    throw new HttpError(404, asset ? "There is no such file." : 'The console is not built; run "npm run build".');
  });
  // An asset's name holds a hash of its content.
  if (asset?.startsWith("assets/")) response.setHeader("Cache-Control", "max-age=31536000, immutable");
  send(response, 200, TYPES[extname(name)] ?? "application/octet-stream", content);
}

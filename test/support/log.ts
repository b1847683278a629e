import type { Log } from "../../src/log/log.js";

/** A log that keeps its lines, as "level: message". */
export function recordingLog(isDebugging = true): Log & { lines: string[]; isDebugging: boolean } {
  const lines: string[] = [];
  const at = (level: string) => (message: string) => void lines.push(`${level}: ${message}`);
  const log = {
    lines,
    isDebugging,
    error: at("error"),
    warn: at("warn"),
    info: at("info"),
    debug: at("debug"),
    isLevelEnabled: (level: string) => log.isDebugging || level !== "debug",
    child: () => log,
  };
  return log;
}

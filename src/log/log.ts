export interface LogSettings {
  readonly level: "debug" | "info" | "warn" | "error";
  readonly format: "auto" | "json" | "text";
}

export interface LogLine {
  readonly time: string;
  readonly level: LogSettings["level"];
  readonly device?: string;
  readonly msg: string;
}

/** The part of pino that the daemon uses. */
export interface Log {
  error(message: string): void;
  warn(message: string): void;
  info(message: string): void;
  debug(message: string): void;
  isLevelEnabled(level: string): boolean;
  child(bindings: Record<string, string>): Log;
}

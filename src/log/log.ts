/** The part of pino that the daemon uses. */
export interface Log {
  error(message: string): void;
  warn(message: string): void;
  info(message: string): void;
  debug(message: string): void;
  isLevelEnabled(level: string): boolean;
  child(bindings: Record<string, string>): Log;
}

import { styleText } from "node:util";
import { type DestinationStream, pino } from "pino";
import type { Log, LogLine, LogSettings } from "./log.js";

const COLOURS = { debug: "gray", info: "green", warn: "yellow", error: "red" } as const;
const MOST_KEPT_LINES = 500;
const LONGEST_KEPT_LINE = 4000;

export interface RootLog extends Log {
  /** The last lines, oldest first. */
  recent(): LogLine[];
  /** Takes effect for the children too. */
  configure(settings: LogSettings): void;
}

interface Output {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

function asText(line: string, isColoured: boolean): string {
  const { time, level, device, msg } = JSON.parse(line) as LogLine;
  const label = level.toUpperCase().padEnd(5);
  const clock = new Date(time).toTimeString().slice(0, 8);
  // A unit's or a client's text must not steer the terminal.
  const message = msg.replace(/[^\P{Cc}\n]/gu, " ");
  return `${clock} ${isColoured ? styleText(COLOURS[level], label) : label} ${device ? `${device}: ` : ""}${message}\n`;
}

function shortened(line: string): string {
  if (line.length <= LONGEST_KEPT_LINE) return line;
  const entry = JSON.parse(line) as LogLine;
  return JSON.stringify({ ...entry, msg: `${entry.msg.slice(0, LONGEST_KEPT_LINE)}…` });
}

/** JSON lines when piped, and readable lines on a terminal. */
export function createLog(initial: LogSettings, output: Output = process.stdout): RootLog {
  let isText = false;
  const isColoured = output.isTTY === true && !process.env.NO_COLOR;
  const kept: string[] = [];
  const destination: DestinationStream = {
    write(line: string): void {
      if (kept.push(shortened(line)) > MOST_KEPT_LINES) kept.shift();
      output.write(isText ? asText(line, isColoured) : line);
    },
  };
  const logger = pino(
    { base: null, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    destination,
  );
  const configure = ({ level, format }: LogSettings): void => {
    logger.level = level;
    isText = format === "text" || (format === "auto" && output.isTTY === true);
  };
  configure(initial);
  return Object.assign(logger, { configure, recent: (): LogLine[] => kept.map((line) => JSON.parse(line)) });
}

#!/usr/bin/env node
import { CommanderError } from "commander";
import { ConfigError } from "../yaml/problems.js";
import { commandFirst, createProgram } from "./program.js";
import { UsageError } from "./usage.js";

// A reader that leaves early, such as `head`, is no fault, and must not end the daemon.
process.stdout.on("error", () => undefined);

try {
  await createProgram().parseAsync(commandFirst(process.argv.slice(2)), { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    process.stderr.write(`${error instanceof Error ? error.message : error}\n`);
    process.exitCode = error instanceof ConfigError || error instanceof UsageError ? 2 : 1;
  }
}

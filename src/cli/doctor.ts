import { writeFileSync } from "node:fs";
import { configPath, loadConfig } from "../config/config.js";
import { noSuchDevice } from "../device/commands/near-miss.js";
import { Device } from "../device/device.js";
import { connectorFor } from "../device/link/connect.js";
import { examine } from "../doctor/examine.js";
import { findingText, type Progress, type Report } from "../doctor/findings.js";
import { createLog } from "../log/logger.js";
import { NoDaemon } from "../mqtt/remote-bridge.js";
import { describeConnection } from "../transport/link.js";
import { withDevice } from "./remote.js";
import { type ConfigFlags, UsageError } from "./usage.js";

export interface DoctorFlags extends ConfigFlags {
  readonly output?: string;
}

const PLAIN_PROGRESS_EVERY = 25;

function showProgress({ done, total }: Progress): void {
  const text = `${done} of ${total} queries`;
  if (process.stderr.isTTY) process.stderr.write(done === total ? "\r\x1b[K" : `${text}\r`);
  else if (done % PLAIN_PROGRESS_EVERY === 0) console.error(text);
}

async function overOwnLink(id: string, flags: ConfigFlags, whyNoDaemon: string): Promise<Report> {
  const { devices, log } = await loadConfig(configPath(flags.config)).catch((error: Error) => {
    console.error(whyNoDaemon);
    throw error;
  });
  const config = devices.find((candidate) => candidate.id === id);
  if (!config) throw new UsageError(noSuchDevice(id, devices));
  const connection = describeConnection(config.connection);
  console.error(`${whyNoDaemon}\nOpening ${connection} directly.`);
  // The report says all that the log would.
  const device = new Device({ ...config, poll_interval: 0 }, createLog(log, { write: () => undefined }));
  const connector = await connectorFor(config.connection, config.model);
  try {
    const report = examine(device, connection, showProgress);
    device.start(connector);
    return await report;
  } finally {
    device.stop();
  }
}

/** Many units take one controller at a time, so a daemon that is running does the asking. */
async function reportOn(id: string, flags: ConfigFlags): Promise<Report> {
  try {
    return await withDevice(id, flags, (bridge) => bridge.doctor(id, showProgress));
  } catch (error) {
    if (!(error instanceof NoDaemon)) throw error;
    return overOwnLink(id, flags, error.message);
  }
}

function save(file: string, text: string): void {
  try {
    writeFileSync(file, text);
    console.log(`The whole report is in ${file}. Read it before you share it.`);
  } catch (error) {
    console.error(`The report cannot be saved, so here it is. ${(error as Error).message}`);
    process.stdout.write(text);
    process.exitCode = 1;
  }
}

export async function doctor(id: string, flags: DoctorFlags): Promise<void> {
  const { summary, trouble, findings, file_name, text } = await reportOn(id, flags);
  if (trouble) process.exitCode = 1;
  if (flags.output === "-") return void process.stdout.write(text);
  const notable = findings.filter(({ verdict }) => verdict !== "answered" && verdict !== "not asked");
  console.log([...notable.map(findingText), ...(trouble ? [trouble] : []), summary].join("\n"));
  save(flags.output ?? file_name, text);
}

import { latin1, toHex } from "../../../model/index.js";

const FAULTS: Readonly<Record<string, string>> = {
  "0x20": "Loading error",
  "0x21": "Loading switch error",
  "0x22": "Focus servo error",
  "0x23": "Tracking servo error",
  "0x24": "Cannot adjust the focus offset",
  "0x25": "Cannot adjust the tracking offset",
  "0x26": "Cannot adjust the focus gain",
  "0x27": "Cannot adjust the tracking gain",
  "0x28": "Focus lost while playing, searching or paused",
  "0x29": "Cannot read the disc while spinning up",
  "0x2A": "Cannot read the disc while playing",
  "0x2B": "Cannot read the table of contents in time",
  "0x2C": "Cannot read the subcode",
  "0x2D": "Command error",
  "0x2E": "Focus lost while scanning",
};

export type Fault = { readonly code: string; readonly message: string };

/** The manual's "00" for no error may be digits or NUL bytes. */
export function faultsIn(codes: string): Fault[] {
  return [...new Set(codes.replace(/[0\0]/g, ""))].map((character) => {
    const code = `0x${toHex(latin1(character))}`;
    return { code, message: FAULTS[code] ?? `Error ${code}` };
  });
}

export function describeFaults(codes: string): string {
  const messages = faultsIn(codes).map(({ message }) => message);
  return messages.join("; ") || "No error";
}

import type { Message } from "./framing.js";

const MASKED = "********";
/** A login, or anything like an e-mail address. */
const PRIVATE = /\b(un|pw)=|\w(@|%(25)?40)[a-z][\w-]*\./i;

export function mayNameAccount(frame: Buffer): boolean {
  return PRIVATE.test(frame.toString("latin1"));
}

/** Keeps the account's e-mail address out of all that is published, since a service may name a list after it. */
export class Account {
  private address: RegExp | undefined;

  hear({ kind, fields: { un } }: Message): void {
    // A failure repeats an address that was only tried.
    if (!un?.includes("@") || kind === "failure" || kind === "interim") return;
    const literal = un.replace(/[^\w@]/g, "\\$&");
    this.address = new RegExp(literal.replaceAll("@", "(?:@|%40)"), "gi");
  }

  masked(text: string): string {
    return this.address ? text.replace(this.address, MASKED) : text;
  }
}

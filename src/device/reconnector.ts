import type { Connector, Link } from "../transport/link.js";
import { Conversation, type ConversationOwner } from "./conversation.js";

const FIRST_DELAY = 500;
const LONGEST_DELAY = 15_000;
/** A link must last this long to reset the back-off, or one that closes at once would be retried at full speed. */
const STEADY_AFTER = 10_000;

export type ReconnectorOwner = Omit<ConversationOwner, "ended"> & { lost(reason: string, fault?: unknown): void };

/** Keeps a conversation going: opens the link, and opens it again with back-off and jitter. */
export class Reconnector {
  conversation: Conversation | undefined;
  private link: Link | undefined;
  private timer: NodeJS.Timeout | undefined;
  private failures = 0;
  private onlineAt = Number.POSITIVE_INFINITY;

  constructor(
    readonly connector: Connector,
    private readonly owner: ReconnectorOwner,
  ) {}

  connect(): void {
    const link = this.connector.open({
      onOpen: () => this.converse(link),
      onData: (chunk) => this.conversation?.receive(chunk),
      onClose: (reason) => this.retry(reason),
    });
    this.link = link;
  }

  stop(reason: string): void {
    clearTimeout(this.timer);
    const { conversation, link } = this;
    this.conversation = undefined;
    this.link = undefined;
    const farewell = conversation?.close(reason);
    link?.close(farewell);
  }

  private converse(link: Link): void {
    const online = (): void => {
      this.onlineAt = performance.now();
      this.owner.online();
    };
    try {
      const owner = { ...this.owner, online, ended: (reason: string, fault?: unknown) => this.retry(reason, fault) };
      this.conversation = new Conversation(owner, this.connector, link);
    } catch (fault) {
      return this.retry(`The driver failed: ${(fault as Error).message}`, fault);
    }
    this.conversation.start();
  }

  private retry(reason: string, fault?: unknown): void {
    this.stop(reason);
    if (performance.now() - this.onlineAt > STEADY_AFTER) this.failures = 0;
    this.onlineAt = Number.POSITIVE_INFINITY;
    const delay = Math.min(LONGEST_DELAY, FIRST_DELAY * 2 ** this.failures++);
    // Jitter keeps a rack that lost mains from knocking in step.
    this.timer = setTimeout(() => this.connect(), delay * (0.75 + Math.random() / 4));
    this.owner.lost(reason, fault);
  }
}

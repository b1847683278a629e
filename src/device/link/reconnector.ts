import type { Connector, Link } from "../../transport/link.js";
import { Conversation, type ConversationOwner } from "./conversation.js";

const FIRST_DELAY = 500;
const LONGEST_DELAY = 15_000;
/** A link must last this long to reset the back-off, or one that closes at once would be retried at full speed. */
const STEADY_AFTER = 10_000;
/** A unit or device server that takes one client needs a moment to let go of the last. */
const BETWEEN_LINKS = 250;

export type ReconnectorOwner = Omit<ConversationOwner, "ended" | "renew"> & {
  lost(reason: string, fault?: unknown): void;
};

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
      onNotice: this.owner.unit.warn,
      onClose: (reason, isOrderly) =>
        this.conversation?.outlastsLink(isOrderly === true) ? this.renew() : this.retry(reason),
    });
    this.link = link;
  }

  stop(reason: string): void {
    clearTimeout(this.timer);
    const { conversation, link } = this;
    this.conversation = undefined;
    this.link = undefined;
    conversation?.close(reason);
    // One that is still opening is not the conversation's yet.
    link?.close();
  }

  private converse(link: Link): void {
    this.conversation ??= new Conversation(
      {
        ...this.owner,
        online: () => {
          this.onlineAt = performance.now();
          this.owner.online();
        },
        renew: () => this.renew(),
        ended: (reason, fault) => this.retry(reason, fault),
      },
      this.connector,
    );
    this.conversation.attach(link);
  }

  /** Opens a fresh link for the same conversation. The device goes offline only if that fails. */
  private renew(): void {
    this.link = undefined;
    this.timer = setTimeout(() => this.connect(), BETWEEN_LINKS);
    this.conversation?.detach("The link was opened afresh.");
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

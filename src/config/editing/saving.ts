import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { EditRefused } from "./refusal.js";

export interface FileChange {
  readonly file: string;
  /** What the change was made from; undefined where there was no file. */
  readonly before: Buffer | undefined;
  /** Undefined deletes the file. */
  readonly after: Buffer | undefined;
  readonly isSecret: boolean;
}

export function contentOf(file: string): Buffer | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
}

/** A link stays a link: the file that it leads to is replaced. */
function targetOf(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : file;
}

/** Writes the whole content under another name, with the owner and mode of the file that it will replace. */
function stage(temporary: string, target: string, content: Buffer, isSecret: boolean): void {
  const old = fs.statSync(target, { throwIfNoEntry: false });
  // A rename would replace a file that its owner has protected.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  else fs.mkdirSync(dirname(target), { recursive: true });
  const descriptor = fs.openSync(temporary, "wx", old || isSecret ? 0o600 : 0o666);
  try {
    const made = fs.fstatSync(descriptor);
    if (old && (old.uid !== made.uid || old.gid !== made.gid)) fs.fchownSync(descriptor, old.uid, old.gid);
    if (old && !isSecret) fs.fchmodSync(descriptor, old.mode & 0o777);
    fs.writeFileSync(descriptor, content);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function checkUnchanged({ file, before }: FileChange): void {
  const now = contentOf(file);
  if (now && before ? now.equals(before) : now === before) return;
  throw new EditRefused("conflict", `${file} was changed meanwhile, so nothing was saved. Try again.`);
}

/** The leading dot keeps it from being read as a file of devices. */
function temporaryFor(target: string): string {
  return join(dirname(target), `.${basename(target)}.${randomUUID()}`);
}

/**
 * Replaces each file in one step, in order, and none until all are ready. If one cannot be replaced, as when it is mounted
 * by itself, those before it are put back. Throws `EditRefused` or the system's error.
 */
export function saveAll(changes: readonly FileChange[]): void {
  const staged = changes.flatMap(({ file, before, after, isSecret }) => {
    const target = targetOf(file);
    return after ? [{ before, after, isSecret, target, next: temporaryFor(target), old: temporaryFor(target) }] : [];
  });
  const undoings: (() => void)[] = [];
  try {
    for (const { before, after, isSecret, target, next, old } of staged) {
      stage(next, target, after, isSecret);
      if (before) stage(old, target, before, false);
    }
    for (const change of changes) checkUnchanged(change);
    for (const { before, target, next, old } of staged) {
      fs.renameSync(next, target);
      undoings.push(() => (before ? fs.renameSync(old, target) : fs.unlinkSync(target)));
    }
    for (const { file, after } of changes) if (!after) fs.unlinkSync(file);
  } catch (error) {
    for (const undo of undoings.reverse()) undo();
    throw error;
  } finally {
    for (const file of staged.flatMap(({ next, old }) => [next, old])) if (fs.existsSync(file)) fs.unlinkSync(file);
  }
}

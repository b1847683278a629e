import { readFile, stat } from "node:fs/promises";

/** As /proc/locks names a file: the major and minor number of its file system, in hex, and its inode. */
function lockName({ dev, ino }: { dev: bigint; ino: bigint }): string {
  const major = (dev >> 8n) & 0xfffn;
  const minor = (dev & 0xffn) | ((dev >> 12n) & 0xffffff00n);
  return `${major.toString(16).padStart(2, "0")}:${minor.toString(16).padStart(2, "0")}:${ino}`;
}

/**
 * Whether another program holds the lock on a serial port, found without opening it: serialport sets the line before
 * it tries the lock, which would spoil the holder's link. Only Linux can tell.
 */
export async function isLocked(path: string): Promise<boolean> {
  try {
    const [port, locks] = await Promise.all([stat(path, { bigint: true }), readFile("/proc/locks", "latin1")]);
    return locks.split("\n").some((lock) => lock.includes(" FLOCK ") && lock.includes(` ${lockName(port)} `));
  } catch {
    return false;
  }
}

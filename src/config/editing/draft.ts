import { dirname, join } from "node:path";
import { ConfigFolder } from "../../yaml/config-folder.js";
import { ConfigError, Problems } from "../../yaml/problems.js";
import { reachedElsewhere } from "../../yaml/reach.js";
import { nameOf, type Path, renamed, type Step, spliced } from "../../yaml/splice.js";
import { decodeText, encodeLike } from "../../yaml/text-file.js";
import { inline, Markup, type Written } from "../../yaml/writing.js";
import type { Config } from "../config.js";
import { freeName } from "../ids.js";
import type { ConfigSource } from "../source.js";
import { SHARED_LINES } from "./checks.js";
import { EditRefused } from "./refusal.js";
import { contentOf, type FileChange, saveAll } from "./saving.js";

const NEW_MAIN_FILE = `# av2mqtt's configuration. Change it by hand, or in the console, which keeps your comments.
web:
  edit: true # lets the console change the devices
`;

interface DraftFile {
  readonly before: Buffer | undefined;
  /** Undefined once it is deleted. */
  text: string | undefined;
  /** The changes alone, to show where they cannot be saved. The whole file may hold passwords. */
  yaml: string;
  readonly remove: string[];
}

/** `start` is the text of a file that is missing. */
function readDraft(file: string, start: string): DraftFile {
  try {
    const before = contentOf(file);
    return { before, text: before ? decodeText(before) : start, yaml: before ? "" : start, remove: [] };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new EditRefused("conflict", `${file}: This file ${code ? `cannot be read (${code})` : message}.`);
  }
}

function rewrite(draft: DraftFile, text: string, scope: readonly Step[]): void {
  const other = reachedElsewhere(draft.text ?? "", text, scope);
  if (other) throw new EditRefused("invalid", `"${other}" shares these lines ${SHARED_LINES}.`);
  draft.text = text;
}

function encoded(file: string, before: Buffer | undefined, text: string): Buffer {
  try {
    return encodeLike(before ?? Buffer.alloc(0), text);
  } catch (error) {
    throw new EditRefused("conflict", `${file}: This file ${(error as Error).message}.`);
  }
}

/** Changes to a configuration's files, which can be read as a configuration before they are saved. */
export class Draft {
  private readonly files = new Map<string, DraftFile>();
  private readonly secretsFile: string;

  constructor(private readonly source: ConfigSource) {
    this.secretsFile = join(dirname(source.file), "secrets.yaml");
  }

  /** Undefined removes the key. Throws `EditRefused` if an anchor would carry the change to a key outside `scope`. */
  set(file: string, path: Path, value: Written | undefined, scope = path): void {
    const draft = this.open(file);
    rewrite(draft, spliced(draft.text ?? "", path, value), scope);
    if (value === undefined) draft.remove.push(path.map(nameOf).join("."));
    else draft.yaml = spliced(draft.yaml, path, value);
  }

  /** Gives the last key of `path` another name, in its place. Throws as `set` does. */
  rename(file: string, path: Path, name: string): void {
    const draft = this.open(file);
    rewrite(draft, renamed(draft.text ?? "", path, name), path.slice(0, -1));
    draft.yaml += `# Rename ${path.map(nameOf).join(".")} to ${inline(name)}\n`;
  }

  delete(file: string): void {
    const draft = this.open(file);
    draft.text = undefined;
    draft.remove.push("");
  }

  /** Puts a value in secrets.yaml under a name that is free, and gives what stands for it elsewhere. */
  secret(wanted: string, value: string): Markup {
    const folder = new ConfigFolder(dirname(this.secretsFile), new Problems());
    const taken = new Set(Array.from(folder.read(this.secretsFile).entries(), ([key]) => key));
    const name = freeName(wanted, (candidate) => taken.has(candidate));
    this.set(this.secretsFile, [name], value);
    return new Markup(`!secret ${name}`);
  }

  /** The configuration as it would be. Throws `EditRefused` if it would have a problem. */
  async read(): Promise<Config> {
    try {
      return await this.source.load(new Map(this.changes().map(({ file, after }) => [file, after ?? Buffer.alloc(0)])));
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      // The lines are those of files that were never saved.
      const lines = error.problems.map(({ key, message }) => (key ? `${key}: ${message}` : message));
      throw new EditRefused("invalid", lines.join("\n"));
    }
  }

  /** Throws `EditRefused`. */
  save(): void {
    try {
      saveAll(this.changes());
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      const paste = Array.from(this.files, ([file, { yaml, remove }]) => ({ file, yaml, remove }));
      const message = `The configuration cannot be written (${code}), so make this change by hand.`;
      throw new EditRefused("unwritable", message, paste);
    }
  }

  /** Secrets come first, so that no file names one that is not there yet. */
  private changes(): FileChange[] {
    const changes = Array.from(this.files, ([file, { before, text }]) => {
      const after = text === undefined ? undefined : encoded(file, before, text);
      return { file, before, after, isSecret: file === this.secretsFile };
    });
    return changes.sort((a, b) => Number(b.isSecret) - Number(a.isSecret));
  }

  private open(file: string): DraftFile {
    const draft = this.files.get(file) ?? readDraft(file, file === this.source.file ? NEW_MAIN_FILE : "");
    this.files.set(file, draft);
    return draft;
  }
}

import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { didYouMean } from "../device/commands/near-miss.js";
import { faultOfBulk } from "./bulk.js";
import { Field } from "./field.js";
import type { Problems } from "./problems.js";
import { decodeText, readBytes, UnclearEncoding } from "./text-file.js";
import { parseTree, type SecretSource, safeKey } from "./yaml-tree.js";

const LARGEST_CONFIGURATION = 5 * 1024 * 1024;

/** Contents that stand in for those on the disk, by path, so that a change can be checked before it is saved. */
export type Drafts = ReadonlyMap<string, Buffer>;

/** The files of one configuration, which share a size limit and `secrets.yaml`. */
export class ConfigFolder {
  private room = LARGEST_CONFIGURATION;
  private secrets: ReadonlyMap<string, Field> | "unreadable" | undefined;
  /** The folders of which a file, or the whole, could not be read. */
  private readonly patchy = new Set<string>();

  constructor(
    readonly path: string,
    readonly problems: Problems,
    private readonly drafts?: Drafts,
  ) {}

  read(file: string): Field {
    const root = this.parse(file, (name) => this.secret(name));
    if (root.node.kind === "broken") this.patchy.add(dirname(file));
    return root;
  }

  /** If not, that has been reported, and a name that seems unknown may be in the part that is missing. */
  hasReadAllOf(subfolder: string): boolean {
    return !this.patchy.has(join(this.path, subfolder));
  }

  /** The YAML files in a folder beside the main file, if it exists. */
  filesIn(subfolder: string): string[] {
    const folder = join(this.path, subfolder);
    try {
      const names = readdirSync(folder).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
      return names.sort().map((name) => join(folder, name));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR") return [];
      this.problems.add({ file: folder, key: "" }, `This folder cannot be read (${code}).`);
      this.patchy.add(folder);
      return [];
    }
  }

  private parse(file: string, secrets?: SecretSource): Field {
    const place = { file, key: "" };
    const unreadable = (message: string, line?: number): Field => {
      this.problems.add({ ...place, line }, message);
      return new Field({ kind: "broken", file, line: 1, size: 1 }, place, this.problems);
    };
    let text: string;
    try {
      const bytes = this.drafts?.get(file) ?? readBytes(file, this.room);
      if (bytes === "too large")
        return unreadable("With this file the configuration is larger than the limit of 5 MB.");
      this.room -= bytes.length;
      text = decodeText(bytes);
    } catch (error) {
      const line = error instanceof UnclearEncoding ? error.line : undefined;
      return unreadable(`This file ${(error as Error).message}.`, line);
    }
    if (text.includes("\0")) return unreadable("This is not a text file. Save it as UTF-8.");
    const tooBulky = faultOfBulk(text);
    if (tooBulky) return unreadable(tooBulky);
    return new Field(parseTree(text, file, this.problems, secrets), { ...place, line: 1 }, this.problems);
  }

  private secret(name: string): string {
    const file = join(this.path, "secrets.yaml");
    if (!this.secrets) {
      const root = this.parse(file);
      this.secrets = root.node.kind === "broken" ? "unreadable" : new Map(root.entries());
    }
    if (this.secrets === "unreadable") throw new Error(`The secret "${name}" needs ${file}, which cannot be read.`);
    const field = this.secrets.get(name);
    if (!field) {
      throw new Error(`${file} has no secret "${name}".${didYouMean(name, Array.from(this.secrets.keys(), safeKey))}`);
    }
    const text = field.read({ type: "text", description: "", secret: true });
    if (text === undefined) throw new Error(`The secret "${name}" in ${file} has no value.`);
    return String(text);
  }
}

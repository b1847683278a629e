import { createHash } from "node:crypto";
import { basename } from "node:path";
import { foldName, type Model, quote } from "../model/index.js";
import type { ConfigFolder } from "../yaml/config-folder.js";
import type { Field } from "../yaml/field.js";
import type { TreeNode } from "../yaml/yaml-tree.js";
import { catalogue } from "./catalogue.js";
import { type ModelFile, readModelFile } from "./model-file.js";
import { givenFields } from "./section.js";

const MODEL_ID = /^[a-z0-9][a-z0-9_.-]{0,63}$/;
const LONGEST_CHAIN = 16;

interface Source {
  readonly id: string;
  readonly root: Field;
  readonly head: ReadonlyMap<string, Field>;
}

/** `print` is the same for as long as all that the model is made from is. */
type Printed<T> = T & { readonly print: string };

/** The models that are still in use, so that an unchanged file gives the same one, and its devices stay connected. */
const living = new Map<string, WeakRef<Model>>();

function sameAsBefore(print: string, fresh: Model): Model {
  const model = living.get(print)?.deref() ?? fresh;
  living.set(print, new WeakRef(model));
  return model;
}

/** What a tree says, whatever its layout and comments. */
function contentOf(node: TreeNode): unknown {
  if (node.kind === "text") return [node.text, node.isQuoted && /^(~|null|)$/i.test(node.text)];
  if (node.kind === "list") return { items: node.items.map(contentOf) };
  return node.kind === "map" && { entries: node.entries.map(({ key, value }) => [key, contentOf(value)]) };
}

function printOf({ id, root: { node } }: Source, ancestor: string | undefined): string {
  const entries = node.kind === "map" ? node.entries.filter(({ key }) => key !== "examples") : [];
  const content = [id, ancestor, entries.map(({ key, value }) => [key, contentOf(value)])];
  return createHash("sha256").update(JSON.stringify(content)).digest("base64");
}

function faultOfId(id: string, earlier: Source | undefined): string | undefined {
  if (!MODEL_ID.test(id))
    return `${quote(id)} cannot be a model id, which takes up to 64 of a-z, 0-9, "-", "_" and ".". Give another "id".`;
  return earlier && `${earlier.root.place.file} has the id ${earlier.id} too.`;
}

/** The files of one `models/` folder, each read after the one that it extends. */
class ModelFiles {
  private readonly sources: Source[] = [];
  /** By folded id, since a device may name its model in any spelling. */
  private readonly named = new Map<string, Source>();
  private readonly done = new Map<Source, Printed<ModelFile> | undefined>();

  constructor(private readonly folder: ConfigFolder) {}

  register(file: string): void {
    const root = this.folder.read(file);
    const isMap = root.node.kind === "map";
    if (!isMap) root.fault('A model file holds keys with values, such as "protocol: lines" or "extends: arcam-sa30".');
    const head = isMap ? givenFields(root, ["id", "protocol", "extends"], true) : new Map<string, Field>();
    const id = (head.get("id")?.text() ?? basename(file).replace(/\.ya?ml$/i, "")).toLowerCase();
    const source = { id, root, head };
    const earlier = this.named.get(foldName(id));
    const fault = faultOfId(id, earlier);
    if (fault && isMap) (head.get("id") ?? root).fault(fault);
    if (!earlier) this.named.set(foldName(id), source);
    this.sources.push(source);
  }

  async readAll(): Promise<Map<string, ModelFile | undefined>> {
    for (const source of this.sources) await this.read(source, []);
    return new Map(Array.from(this.named.values(), (source) => [source.id, this.done.get(source)]));
  }

  private async read(source: Source, heirs: readonly Source[]): Promise<Printed<ModelFile> | undefined> {
    if (!this.done.has(source)) {
      const file = await this.build(source, heirs);
      this.done.set(source, file);
    }
    return this.done.get(source);
  }

  private async build(source: Source, heirs: readonly Source[]): Promise<Printed<ModelFile> | undefined> {
    const { id, root, head } = source;
    if (root.node.kind !== "map") return undefined;
    const parent = head.get("extends");
    const ancestor = parent && (await this.ancestorNamed(parent, [...heirs, source]));
    if (parent && !ancestor) return undefined;
    const before = this.folder.problems.count;
    if (parent) head.get("protocol")?.fault('A model has "protocol" or "extends", not both.');
    if (!parent && !head.has("protocol")) {
      root.fault('This model needs "protocol: lines", or "extends" with the id of another model.');
      // Its keys may be those of any driver.
      return undefined;
    }
    const file = readModelFile(id, root, ancestor?.model);
    if (this.folder.problems.count > before) return undefined;
    const print = printOf(source, ancestor?.print);
    return { ...file, model: sameAsBefore(print, file.model), print };
  }

  private async ancestorNamed(
    field: Field,
    chain: readonly Source[],
  ): Promise<Printed<Pick<ModelFile, "model">> | undefined> {
    const typed = field.text();
    if (typed === undefined) return field.node.kind === "text" ? field.fault("Name the model to extend.") : undefined;
    const source = this.named.get(foldName(typed));
    // A file may take a built-in model's id, and still extend that model.
    const builtIn = source && source !== chain.at(-1) ? undefined : await catalogue.load(typed);
    if (builtIn) return { model: builtIn, print: builtIn.id };
    if (!source) {
      if (!this.folder.hasReadAllOf("models")) return undefined;
      const ownIds = Array.from(this.named.values(), ({ id }) => id);
      return field.fault(await catalogue.whyUnknown(typed, ownIds, field.shown));
    }
    if (chain.includes(source)) {
      const circle = [...chain.slice(chain.indexOf(source)), source].map(({ id }) => id);
      return field.fault(`A model cannot extend itself: ${circle.join(" extends ")}.`);
    }
    if (chain.length > LONGEST_CHAIN) return field.fault(`A chain of models is at most ${LONGEST_CHAIN} long.`);
    return this.read(source, chain);
  }
}

/** The models of these files by id. One with problems, which go to the folder's list, is there as undefined. */
export function loadModelFiles(
  folder: ConfigFolder,
  files: readonly string[],
): Promise<Map<string, ModelFile | undefined>> {
  for (const [print, model] of living) if (!model.deref()) living.delete(print);
  const all = new ModelFiles(folder);
  for (const file of files) all.register(file);
  return all.readAll();
}

import { builtInIds, loadBuiltIn } from "../drivers/catalogue.js";
import { type Model, matchOption } from "../model/index.js";
import type { ModelFile } from "../model-files/model-file.js";
import type { ConfigFolder } from "../yaml/config-folder.js";

/** The models that a configuration can name: the built-in ones, and those of its `models/` folder. */
export class ModelLibrary {
  readonly ids: readonly string[];

  /** A model whose file has problems is there as undefined, so that its devices add no complaint of their own. */
  constructor(readonly files: ReadonlyMap<string, ModelFile | undefined> = new Map()) {
    this.ids = [...builtInIds(), ...files.keys()].sort();
  }

  /** Reads every model file, used or not. Their problems go to the folder's list. */
  static async open(folder: ConfigFolder): Promise<ModelLibrary> {
    const files = folder.filesIn("models");
    if (files.length === 0) return new ModelLibrary();
    const { loadModelFiles } = await import("../model-files/load.js");
    return new ModelLibrary(await loadModelFiles(folder, files));
  }

  /** The id that a person means, in any letter case. */
  find(typed: string): string | undefined {
    return matchOption(this.ids, typed);
  }

  async load(id: string): Promise<Model | undefined> {
    return this.files.get(id)?.model ?? loadBuiltIn(id);
  }

  async loadAll(): Promise<Model[]> {
    return (await Promise.all(this.ids.map((id) => this.load(id)))).filter((model) => model !== undefined);
  }

  async allOptionKeys(): Promise<string[]> {
    return [...new Set((await this.loadAll()).flatMap((model) => Object.keys(model.options ?? {})))];
  }

  /** Runs the model files' examples. Those that do not hold go to the folder's list of problems. */
  async verifyExamples(): Promise<void> {
    for (const file of this.files.values()) {
      if (file?.examples.length) (await import("../model-files/verify.js")).verifyExamples(file.model, file.examples);
    }
  }
}

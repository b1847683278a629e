import { type Model, matchOption } from "../model/index.js";
import { catalogue } from "../model-files/catalogue.js";
import type { ModelFile } from "../model-files/model-file.js";
import type { ConfigFolder } from "../yaml/config-folder.js";

/** The models that a configuration can name: the built-in ones, and those of its `models/` folder. */
export class ModelLibrary {
  /** A model whose file has problems is there as undefined, so that its devices add no complaint of their own. */
  constructor(
    readonly files: ReadonlyMap<string, ModelFile | undefined> = new Map(),
    /** False if a file could not be read at all, so that its id is not known. */
    private readonly isComplete = true,
  ) {}

  /** Reads every model file, used or not. Their problems go to the folder's list. */
  static async open(folder: ConfigFolder): Promise<ModelLibrary> {
    const files = folder.filesIn("models");
    const loader = files.length > 0 ? await import("../model-files/load.js") : undefined;
    return new ModelLibrary(await loader?.loadModelFiles(folder, files), folder.hasReadAllOf("models"));
  }

  /** The model that a person means by an id or a unit's name. Their own comes first, so that no new built-in one displaces it. */
  async load(typed: string): Promise<Model | undefined> {
    const own = this.ownId(typed);
    return own === undefined ? catalogue.load(typed) : this.files.get(own)?.model;
  }

  /** Why `load` found nothing; undefined where the problems of a model file say so. */
  async whyUnknown(typed: string, shown?: string): Promise<string | undefined> {
    const isExplained = !this.isComplete || this.ownId(typed) !== undefined;
    return isExplained ? undefined : catalogue.whyUnknown(typed, this.files.keys(), shown);
  }

  /** One model for each id. */
  async loadAll(): Promise<Model[]> {
    const builtIn = (await catalogue.loadAll()).filter(({ id }) => this.ownId(id) === undefined);
    const own = [...this.files.values()].flatMap((file) => file?.model ?? []);
    return [...builtIn, ...own].sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  async allOptionKeys(): Promise<string[]> {
    return [...new Set((await this.loadAll()).flatMap((model) => Object.keys(model.options ?? {})))];
  }

  private ownId(typed: string): string | undefined {
    return matchOption([...this.files.keys()], typed);
  }

  /** Runs the model files' examples. Those that do not hold go to the folder's list of problems. */
  async verifyExamples(): Promise<void> {
    for (const file of this.files.values()) {
      if (file?.examples.length) (await import("../model-files/verify.js")).verifyExamples(file.model, file.examples);
    }
  }
}

import { builtInIds, loadAllBuiltIn, loadBuiltIn } from "../drivers/catalogue.js";
import { type Model, matchOption } from "../model/index.js";

/** The models that a configuration can name. */
export class ModelLibrary {
  readonly ids: readonly string[] = builtInIds();

  /** The id that a person means, in any letter case. */
  find(typed: string): string | undefined {
    return matchOption(this.ids, typed);
  }

  load(id: string): Promise<Model | undefined> {
    return loadBuiltIn(id);
  }

  loadAll(): Promise<Model[]> {
    return loadAllBuiltIn();
  }

  async allOptionKeys(): Promise<string[]> {
    return [...new Set((await this.loadAll()).flatMap((model) => Object.keys(model.options ?? {})))];
  }
}

import type { Model } from "../../model/index.js";

/** An option that the unit has shown, with what its own menu says about it. */
export interface LearntOption {
  readonly option: string;
  readonly label?: string | undefined;
  readonly hidden?: boolean | undefined;
}

/** What a unit has shown of its model's table. It outlasts the daemon, since a unit in standby cannot show it again. */
export interface Learnt {
  readonly model: string;
  readonly features: readonly string[];
  /** By property. */
  readonly options: Readonly<Record<string, readonly LearntOption[]>>;
}

/** Whether the model has properties, options or ranges that are announced only once the unit has shown them. */
export function learns({ properties }: Model): boolean {
  return Object.values(properties).some(
    (property) =>
      property.feature ?? (("onceShown" in property && property.onceShown) || ("wider" in property && property.wider)),
  );
}

function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function optionIn(entry: unknown): LearntOption[] {
  const { option, label, hidden } = Object(entry);
  if (typeof option !== "string") return [];
  return [{ option, label: typeof label === "string" ? label : undefined, hidden: hidden === true }];
}

/** Reads a stored record. Anyone may have written it, so whatever does not fit is dropped. */
export function readLearnt(stored: unknown): Learnt {
  const { model, features, options } = Object(stored);
  return {
    model: String(model),
    features: listOf(features).filter((feature) => typeof feature === "string"),
    options: Object.fromEntries(
      Object.entries(Object(options)).map(([name, entries]) => [name, listOf(entries).flatMap(optionIn)]),
    ),
  };
}

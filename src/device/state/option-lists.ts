import {
  baseName,
  foldName,
  InvalidValue,
  listOptions,
  matchOnOff,
  matchOption,
  type OptionsShape,
  type Property,
  quote,
} from "../../model/index.js";
import type { DeviceSettings } from "../settings.js";
import type { LearntOption } from "./learnt.js";
import { shownNames } from "./option-names.js";

const MOST_LEARNT_OPTIONS = 32;
const LONGEST_LABEL = 64;

type OptionsProperty = Property & OptionsShape;

interface Changes {
  /** Options that the table lacks, or lists only once they are shown. */
  readonly learnt: string[];
  /** From the unit's own menu. */
  readonly labels: Map<string, string>;
  readonly hidden: Set<string>;
  /** The options that the menu has spoken of. */
  readonly inMenu: Set<string>;
  /** Hidden options that the unit has selected all the same, and that must be listed to be shown. */
  readonly seen: Set<string>;
}

function noChanges(): Changes {
  return { learnt: [], labels: new Map(), hidden: new Set(), inMenu: new Set(), seen: new Set() };
}

export function isSourceList(name: string, property: Property): property is OptionsProperty {
  return property.type === "select" && ["source", "active_source"].includes(baseName(name, property));
}

/** One of the options that are listed only once shown, by its name or by the code that an owner may know it under. */
function rareOption({ codes, onceShown = [] }: OptionsShape, input: unknown): string | undefined {
  const rare = onceShown.filter((option) => Object.hasOwn(codes, option));
  return matchOption(rare, input) ?? rare.find((option) => codes[option]?.includes(String(input)));
}

const plainNames = new WeakMap<OptionsShape, ReadonlyMap<string, string>>();

/** Most lists stay as their table has them, and all devices of a model share those. */
function tableNames(property: OptionsShape): ReadonlyMap<string, string> {
  const names = plainNames.get(property) ?? new Map(Object.keys(property.codes).map((option) => [option, option]));
  plainNames.set(property, names);
  return names;
}

/** One device's options: the table's, with the owner's names, less the hidden ones, plus those the unit adds. */
export class OptionLists {
  private readonly changes = new Map<string, Changes>();
  private readonly shown = new Map<string, ReadonlyMap<string, string>>();

  constructor(
    private readonly sources: DeviceSettings["sources"],
    private readonly onChange: (name: string) => void,
  ) {}

  /** The options as users see them. */
  listed(name: string, property: OptionsProperty): string[] {
    const isListed = (option: string): boolean =>
      !this.isHidden(name, property, option) || this.changes.get(name)?.seen.has(option) === true;
    return [...this.namesOf(name, property)].filter(([option]) => isListed(option)).map(([, shown]) => shown);
  }

  settable(name: string, property: OptionsProperty): string[] {
    return [...this.namesOf(name, property)]
      .filter(([option]) => !property.reportOnly?.includes(option) && !this.isHidden(name, property, option))
      .map(([, shown]) => shown);
  }

  shownName(name: string, property: OptionsProperty, option: string): string {
    return this.namesOf(name, property).get(option) ?? option;
  }

  /** Adds an option that is not listed yet; false if it cannot be listed. */
  learn(name: string, property: OptionsProperty, option: string): boolean {
    if (this.namesOf(name, property).has(option)) return true;
    const { learnt } = this.changesOf(name);
    const isFull = learnt.filter((known) => !Object.hasOwn(property.codes, known)).length >= MOST_LEARNT_OPTIONS;
    if (!Object.hasOwn(property.codes, option) && (isFull || foldName(option) === "none")) return false;
    learnt.push(option);
    this.changed(name);
    return true;
  }

  /** Takes note of a reported option; false if it cannot be listed. */
  admit(name: string, property: OptionsProperty, option: string): boolean {
    if (!this.learn(name, property, option)) return false;
    if (this.isHidden(name, property, option) && !this.changes.get(name)?.seen.has(option)) {
      this.changesOf(name).seen.add(option);
      this.changed(name);
    }
    return true;
  }

  relabel(name: string, property: OptionsProperty, option: string, label?: string, hidden?: boolean): void {
    if (!this.namesOf(name, property).has(option)) return;
    const { labels, hidden: hiddenOptions, inMenu } = this.changesOf(name);
    inMenu.add(option);
    const before = [labels.get(option), hiddenOptions.has(option)].join();
    if (label) labels.set(option, label.slice(0, LONGEST_LABEL));
    else if (label !== undefined) labels.delete(option);
    if (hidden) hiddenOptions.add(option);
    else if (hidden !== undefined) hiddenOptions.delete(option);
    if (before !== [labels.get(option), hiddenOptions.has(option)].join()) this.changed(name);
  }

  /** What is worth keeping. A code that the table lacks may have been noise. */
  learntOf(name: string, property: OptionsProperty): LearntOption[] {
    const { learnt, labels, hidden, inMenu } = this.changes.get(name) ?? noChanges();
    return Object.keys(property.codes)
      .filter((option) => learnt.includes(option) || inMenu.has(option))
      .map((option) => ({ option, label: labels.get(option), hidden: hidden.has(option) || undefined }));
  }

  isInMenu(name: string, option: string): boolean {
    return this.changes.get(name)?.inMenu.has(option) === true;
  }

  /** The table's name for the option that a person means, by its shown name or the table's. */
  resolve(name: string, property: OptionsProperty, input: unknown): string {
    const names = this.namesOf(name, property);
    const options = [...names.keys()];
    const shown = matchOption([...names.values()], input);
    const option =
      options.find((candidate) => names.get(candidate) === shown) ??
      matchOption(options, input) ??
      rareOption(property, input) ??
      matchOnOff(options, input) ??
      property.unlisted?.(String(input));
    const refuse = (fault: string): never => {
      throw new InvalidValue(`${quote(input)} ${fault}; send one of: ${listOptions(this.settable(name, property))}.`);
    };
    if (option === undefined) return refuse(`is not an option of ${name}`);
    if (property.reportOnly?.includes(option)) refuse("is only reported, and cannot be selected");
    if (this.isHidden(name, property, option)) refuse("is hidden");
    return option;
  }

  private configured(name: string, property: OptionsProperty, option: string): string | false | undefined {
    if (!isSourceList(name, property)) return undefined;
    const key = matchOption(Object.keys(this.sources), option);
    return key === undefined ? undefined : this.sources[key];
  }

  private isHidden(name: string, property: OptionsProperty, option: string): boolean {
    const configured = this.configured(name, property, option);
    return configured === undefined ? this.changes.get(name)?.hidden.has(option) === true : configured === false;
  }

  /** Each option's shown name. */
  private namesOf(name: string, property: OptionsProperty): ReadonlyMap<string, string> {
    const changes = this.changes.get(name);
    if (!changes && !property.onceShown && !isSourceList(name, property)) return tableNames(property);
    const known = this.shown.get(name);
    if (known) return known;
    const named = isSourceList(name, property)
      ? Object.keys(this.sources).flatMap((key) => property.unlisted?.(key) ?? [])
      : [];
    const tabled = Object.keys(property.codes).filter(
      (option) =>
        !property.onceShown?.includes(option) ||
        changes?.learnt.includes(option) ||
        this.configured(name, property, option),
    );
    const options = [...new Set([...tabled, ...named, ...(changes?.learnt ?? [])])];
    const names = shownNames(
      options.map((option) => ({
        option,
        configured: this.configured(name, property, option) || undefined,
        label: changes?.labels.get(option),
        isHidden: this.isHidden(name, property, option),
      })),
    );
    this.shown.set(name, names);
    return names;
  }

  private changesOf(name: string): Changes {
    const changes = this.changes.get(name) ?? noChanges();
    this.changes.set(name, changes);
    return changes;
  }

  private changed(name: string): void {
    this.shown.delete(name);
    this.onChange(name);
  }
}

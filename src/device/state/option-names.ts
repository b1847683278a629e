import { foldName } from "../../model/index.js";

/** An option, with the names that its owner has given it. */
export interface Claim {
  readonly option: string;
  /** From the configuration. */
  readonly configured: string | undefined;
  /** From the unit's own menu. */
  readonly label: string | undefined;
  readonly isHidden: boolean;
}

/**
 * Gives each option a name that no other has. The configuration chooses first, then the unit's menu, then the table,
 * and a hidden option gets what is left.
 */
export function shownNames(claims: readonly Claim[]): Map<string, string> {
  const names = new Map<string, string>();
  // Home Assistant reads "None" as unknown.
  const taken = new Set(["none"]);
  const grant = (option: string, name: string | undefined): void => {
    if (name === undefined || names.has(option) || taken.has(foldName(name))) return;
    names.set(option, name);
    taken.add(foldName(name));
  };
  // A menu that only respells the table's name has not been edited.
  const isRenamed = ({ option, label }: Claim): boolean => label !== undefined && foldName(label) !== foldName(option);
  for (const { option, configured } of claims) grant(option, configured);
  for (const claim of claims) if (!claim.isHidden && isRenamed(claim)) grant(claim.option, claim.label);
  const owners = new Set(taken);
  for (const claim of claims.filter(({ isHidden, option }) => !isHidden && !names.has(option))) {
    if (owners.has(foldName(claim.option))) continue;
    names.set(claim.option, isRenamed(claim) ? claim.option : (claim.label ?? claim.option));
    taken.add(foldName(claim.option));
  }
  for (const { option, label, isHidden } of claims)
    if (isHidden) for (const name of [label, option]) grant(option, name);
  return new Map(claims.map(({ option }) => [option, names.get(option) ?? `${option} (built-in)`]));
}

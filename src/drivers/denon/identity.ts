import type { NumberShape, Procedure, Property, Unit } from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import { answers, Evidence, queriesOf } from "./evidence.js";
import { FAMILIES, type Family, type Scale } from "./families.js";
import { ECHO_TIME, holding } from "./framing.js";

/** What a model file has made of a built-in volume. */
function changeOf(volume: Property<DenonAddress>, { min, max, codec }: Scale): "none" | "range" | "scale" {
  const { min: ownMin = 0, max: ownMax = 0 } = volume as NumberShape;
  if ([ownMin, ownMax].some((end) => volume.codec.encode(end) !== codec.encode(end))) return "scale";
  return ownMin === min && ownMax === max ? "none" : "range";
}

/** Finds out, on one connection, which family the unit is of, and so whether its volumes are the table's. */
export class Identity {
  /** The volumes that depend on the family. One that a model file has given a scale of its own does not. */
  private readonly volumes = new Map<string, { readonly family: Family; readonly hasOwnRange: boolean }>();
  private readonly evidence = new Evidence();
  private family: Family | undefined;
  private raised: string | undefined;
  private hasInquired = false;
  private hasInquiredAwake = false;

  constructor(
    private readonly unit: Unit<DenonAddress>,
    private readonly onVerdict: () => void,
  ) {
    for (const [name, property] of unit.options.trust_model ? [] : Object.entries(unit.model.properties)) {
      const { scale } = property.address;
      const change = scale && changeOf(property, scale);
      if (scale && change !== "scale")
        this.volumes.set(name, { family: scale.family, hasOwnRange: change === "range" });
    }
  }

  /** Whether to inquire before this property is read. In standby no volume is, so any property will do once. */
  isDueBefore(name: string): boolean {
    return this.volumes.has(name) || (!this.hasInquired && !this.unit.model.awake(this.unit.state));
  }

  /** Why this volume may be neither written nor believed, if that is so. */
  objectionTo(name: string): string | undefined {
    const { family, unit } = this;
    const volume = this.volumes.get(name);
    if (!volume || volume.family === family) return undefined;
    // A range of the owner's own may be meant for a relative, but not for one that counts the other way.
    const isOpposed = family ? family.isReversed !== volume.family.isReversed : !this.hasInquiredAwake;
    if (volume.hasOwnRange && !isOpposed) return undefined;
    if (family) return `it is ${this.evidence.name ?? family.label}, and ${unit.model.id} has another volume scale`;
    const doubt = unit.model.awake(unit.state)
      ? "has not shown"
      : "is in standby, and must be switched on once to show";
    return `it ${doubt} that it is ${volume.family.label}; volume scales differ between models`;
  }

  isUntold(name: string): boolean {
    return this.volumes.has(name) && !this.family;
  }

  hear(line: string): void {
    const { evidence, unit } = this;
    const before = evidence.name;
    if (!evidence.hear(line)) return;
    this.judge();
    const { name } = evidence;
    if (name === undefined || name === before) return;
    // Whichever of several queries it answered.
    unit.report("model_name", name);
    if (name === this.raised) return;
    unit.identified(name);
    // The model's own list of names has had its say, and one alarm is enough.
    if (unit.model.identifiesAs) this.raised = name;
  }

  /** Asks what would show the configured family, and only then what would show another. */
  *inquire(): Procedure<void> {
    const [{ family: expected } = {}] = this.volumes.values();
    if (!expected || this.family === expected) return;
    const own = queriesOf(expected);
    // Silence in standby rules nothing out.
    const isAwake = this.unit.model.awake(this.unit.state);
    for (const query of new Set([...own, ...FAMILIES.flatMap(queriesOf)])) {
      const isSettled = (): boolean =>
        this.family === expected ||
        (this.family !== undefined && (this.evidence.name !== undefined || !own.includes(query)));
      if (isSettled()) break;
      const isAnswer = (line: string): boolean => isSettled() || answers(line, query);
      yield { ...holding(query, isAnswer), timeout: ECHO_TIME, retries: 0, mayBeSilent: true };
      if (isAwake) this.evidence.asked.add(query);
      this.judge();
    }
    this.hasInquired = true;
    this.hasInquiredAwake ||= isAwake;
    this.onVerdict();
  }

  private judge(): void {
    const { family } = this.evidence;
    if (family === this.family) return;
    this.family = family;
    this.onVerdict();
    const reported = this.evidence.name ?? family?.label;
    if (!family || !reported || reported === this.raised || !this.objectionTo("volume")) return;
    this.raised = reported;
    this.unit.identified(reported, "mismatch");
  }
}

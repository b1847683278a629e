import {
  type Address,
  baseName,
  booleanOf,
  type Details,
  hasState,
  hexText,
  lookup,
  type Properties,
  type Property,
  type Shape,
  verbatim,
} from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { type Kind, PROPERTY_KEYS, PROPERTY_TYPES, type PropertyKeySpec } from "./keys.js";
import { fixedKindOf } from "./names.js";
import { readNumber } from "./numbers.js";
import type { Protocol } from "./protocol.js";
import { definedOnly, givenFields, pickNames, type Section, sectionOf } from "./section.js";
import { type Draft, readOptions, readSwitch } from "./values.js";
import { readRaise } from "./volume-steps.js";

const USUAL_MAX_LENGTH = 64;
const DESTRUCTIVE = /factory_(reset|default)|password|firmware_update/;
const SPECS: Readonly<Record<string, PropertyKeySpec>> = PROPERTY_KEYS;

type Entry = Section<typeof PROPERTY_KEYS>;

/** What surrounds one entry under `properties`. */
export interface Surroundings {
  readonly protocol: Protocol;
  /** The extended model's whole table. */
  readonly inherited: Properties;
  /** The table as far as it has been read. */
  readonly earlier: ReadonlyMap<string, Property>;
  /** The property that the entry changes. */
  readonly changed: Property | undefined;
  readonly group: string | undefined;
  /** What `{zone}` stands for. */
  readonly zone: string | undefined;
  /** In a zone's block, the names that the entry mentions are first looked for under this prefix. */
  readonly prefix: string;
  /** The names that the finished table will have. */
  readonly names: readonly string[];
}

function pickNear(list: Field | undefined, names: readonly string[], prefix: string, what: string): string[] {
  const near = names.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  return pickNames(list, [...new Set([...near, ...names])], what).map((name) =>
    near.includes(name) ? prefix + name : name,
  );
}

/** A copy for another name, without what ties the original to its neighbours. */
function readLike(
  ownName: string,
  { fields, fault }: Entry,
  { inherited, earlier, changed, prefix }: Surroundings,
): Property | undefined {
  if (changed) return fault("like", 'This property exists already. To replace it, list it under "remove" too.');
  const originals = new Map([...earlier, ...Object.entries(inherited)]);
  const [name = ""] = pickNear(fields.get("like"), [...originals.keys()], prefix, "earlier or inherited property");
  const original = originals.get(name);
  if (!original) return undefined;
  if (name.endsWith("volume_up") && !ownName.endsWith("volume_up"))
    return fault("like", 'A step up needs a name that ends in "volume_up", so that max_volume binds it.');
  const { label, description, follows, belongsTo, refreshes, raises, while: _while, poll, ...rest } = original;
  return { ...rest, ...(typeof poll === "number" && { poll }) };
}

function sensorKind({ fields }: Entry, isBinary: boolean): Kind {
  const isNumeric = [...fields.keys()].some((key) => SPECS[key]?.kinds?.join() === "number");
  const values = fields.get("values")?.node;
  if (isNumeric || values?.kind !== "map") return isNumeric || isBinary ? "number" : "text";
  const isOnOff = ({ key }: { key: string }): boolean => booleanOf(key) !== undefined && !/\d/.test(key);
  return values.entries.every(isOnOff) ? "switch" : "select";
}

function readKind(
  entry: Entry,
  name: string,
  base: Property | undefined,
  protocol: Protocol,
): Shape["type"] | undefined {
  const { values, fields, fault } = entry;
  const fixed = fixedKindOf(name);
  if (!base && !fields.has("type")) return fault("", `A new property needs a "type": ${PROPERTY_TYPES.join(", ")}.`);
  const inherited = base?.type === "action" || base?.type === "key" ? undefined : base?.type;
  const asSensor = (): Shape["type"] =>
    inherited ?? (fixed !== "action" ? fixed : undefined) ?? sensorKind(entry, protocol.isBinary);
  const kind = values.type === "sensor" ? asSensor() : (values.type ?? base?.type);
  if (base && kind !== base.type)
    return fault("type", `It is inherited with the type ${base.type}. To replace it, list it under "remove" too.`);
  if (kind && fixed && kind !== fixed && (!base || fields.has("like")))
    return fault("type", `"${name}" has the type ${fixed} on every model; use that, or another name.`);
  return kind;
}

function readShape(kind: Shape["type"], name: string, draft: Draft): Shape & Pick<Property, "codec"> {
  const { values, fields, base, address, protocol, writable, fault } = draft;
  switch (kind) {
    case "switch":
      return { type: kind, ...readSwitch(draft) };
    case "number":
      return readNumber(
        draft,
        name === "volume" || (base?.type === "number" && !!base.isVolume && !fields.has("like")),
      );
    case "select":
    case "key":
      return readOptions(kind, draft);
    case "action": {
      const field = fields.get("code");
      if (!field && !base && address.binary && !fields.has(protocol.writeKey ?? ""))
        fault("", 'This action needs a "code": the data to send, or "" for none.');
      const code = field && protocol.readCode(field, address);
      return { type: kind, codec: !field && base ? base.codec : lookup([["PRESS", code ?? ""]]) };
    }
    case "text": {
      const usual = writable && !base?.writable && { maxLength: USUAL_MAX_LENGTH };
      const own = definedOnly({ maxLength: values.max_length, charset: values.charset });
      return { type: kind, ...usual, ...own, codec: base?.codec ?? (address.binary ? hexText : verbatim) };
    }
    case "json":
      return { type: kind, codec: base?.codec ?? verbatim };
  }
}

/** `former` is the inherited property of this name, whose safeguards outlast even its replacement. */
function readSafeguards(name: string, { values, base, writable, fault }: Draft, former: Property | undefined): Details {
  const [needs, secret] = [base?.needs ?? former?.needs, base?.secret ?? former?.secret];
  if (needs && values.dangerous === false) fault("dangerous", "The extended model marks this command as dangerous.");
  if (secret && values.secret === false) fault("secret", "The extended model keeps this value secret.");
  const isNew = writable && !base;
  const isDangerous = values.dangerous ?? (isNew && DESTRUCTIVE.test(name));
  return {
    needs: needs ?? (isDangerous ? "allow_dangerous" : undefined),
    secret: secret ?? values.secret ?? ((isNew && name.endsWith("password")) || undefined),
  };
}

function readDetails({ values, fields, fault }: Draft, { names, prefix }: Surroundings): Details {
  const { label, description, category, icon, featured, stateless, in_standby: inStandby } = values;
  if (icon !== undefined && !/^[a-z]+:[a-z0-9-]+$/.test(icon)) fault("icon", 'An icon is written as "mdi:projector".');
  const [refreshes, follows] = ["refreshes", "follows"].map((key) =>
    fields.has(key) ? pickNear(fields.get(key), names, prefix, "property") : undefined,
  );
  return definedOnly({ label, description, category, icon, featured, stateless, inStandby, refreshes, follows });
}

/** How the value is kept fresh: by polling, or where it cannot be asked for, from the unit's acknowledgement. */
function readFreshness(property: Property, { values, base, protocol, fault }: Draft): Details {
  const canAsk = property.address.query !== undefined && hasState(property);
  if (values.poll_interval && !canAsk) fault("poll_interval", "This property has no query to poll with.");
  const couldAsk = base && base.address.query !== undefined && hasState(base);
  const poll = values.poll_interval ?? (canAsk && !couldAsk ? protocol.poll : undefined);
  return {
    ...(poll !== undefined && { poll: poll || undefined }),
    ...(canAsk !== couldAsk && { assumed: (!canAsk && property.writable && hasState(property)) || undefined }),
  };
}

function optionsIn(fields: Entry["fields"], base: Property | undefined): string[] {
  const own = ["values", "more_values"].map((key) => fields.get(key)?.node);
  return [
    ...Object.keys(base && "codes" in base ? base.codes : {}),
    ...own.flatMap((node) => (node?.kind === "map" ? node.entries.map(({ key }) => key) : [])),
  ];
}

function isWritable(
  kind: Shape["type"],
  { values, fields }: Entry,
  base: Property | undefined,
  protocol: Protocol,
): boolean {
  if (kind === "action" || kind === "key") return true;
  if (values.type === "sensor") return false;
  if (values.read_only !== undefined) return !values.read_only;
  if (protocol.writeKey) return fields.has(protocol.writeKey) || (base?.writable ?? fields.has("command"));
  return base?.writable ?? true;
}

/** Reads a new property, or the changes to an inherited one. */
export function readProperty(name: string, field: Field, around: Surroundings): Property | undefined {
  const { protocol, changed, group, inherited } = around;
  if (field.node.kind !== "map")
    return field.fault('A property is described by keys, such as "type". To take one away, list it under "remove".');
  const fields = givenFields(field, [...Object.keys(PROPERTY_KEYS), ...Object.keys(protocol.keys)]);
  const entry = sectionOf(field, fields, PROPERTY_KEYS);
  const base = fields.has("like") ? readLike(name, entry, around) : changed;
  if (fields.has("like") && !base) return undefined;
  const shortName = baseName(name, { group });
  const kind = readKind(entry, shortName, base, protocol);
  if (!kind) return undefined;
  for (const key of fields.keys()) {
    const kinds: readonly string[] | undefined = SPECS[key]?.kinds;
    if (kinds && !kinds.includes(kind))
      entry.fault(key, `This key is for the type ${kinds.join(" or ")}, not ${kind}.`);
  }

  const writable = isWritable(kind, entry, base, protocol);
  const isPlaced = Object.keys(protocol.keys).some((key) => fields.has(key));
  if (!changed && base && !isPlaced && !fields.has("code") && !fields.has("values"))
    entry.fault("like", `It needs a command of its own; give one of: ${Object.keys(protocol.keys).join(", ")}.`);
  const staysPut = base && !isPlaced && (base.writable || !writable);
  const address: Address | undefined = staysPut
    ? base.address
    : protocol.readAddress({
        field,
        fields,
        kind: kind as Kind,
        writable,
        base: base?.address,
        options: optionsIn(fields, base),
        zone: around.zone,
      });
  // The rest is checked all the same, so that every problem shows at once.
  const draft = { ...entry, protocol, address: address ?? base?.address ?? {}, writable, base };
  const former = Object.hasOwn(inherited, name) ? inherited[name] : undefined;
  const wasLimited = former?.type === "number" && former.limited;
  if (wasLimited && kind !== "number") entry.fault("type", "max_volume binds this property, so it stays a number.");
  const property = {
    ...base,
    ...readShape(kind, shortName, draft),
    ...readDetails(draft, around),
    ...readSafeguards(name, draft, former),
    ...(kind === "action" && readRaise(draft, pickNear(fields.get("raises"), around.names, around.prefix, "property"))),
    ...(wasLimited && { limited: true }),
    address: draft.address,
    writable,
    group,
  } as Property;
  if (shortName === "volume" && !hasState(property)) entry.fault("", "A volume always has a state.");
  // The base's example may use an option or a range that has gone.
  const isReshaped = ["values", "remove_values", "min", "max", "max_length"].some((key) => fields.has(key));
  if (!address) return undefined;
  const whole = { ...property, ...readFreshness(property, draft), ...(isReshaped && { example: undefined }) };
  const changedBy = (changes: Field): Property | undefined =>
    readProperty(name, changes, { ...around, changed: whole });
  return protocol.complete?.(whole, fields, changedBy) ?? whole;
}

import type { Table } from "../device/appliance.js";
import type { DeviceDescription, GroupDescription, PropertyDescription } from "../device/description/description.js";
import type { Json } from "../model/index.js";
import type { Topics } from "../mqtt/topics.js";
import { VERSION } from "../version.js";
import { activitySwitches } from "./activities.js";
import { type Entity, entityOf, refusalEntity } from "./entity.js";
import { type Facts, labelsOf, NO_FACTS, prefixOf } from "./facts.js";
import { featuredAmong, MOST_ENABLED_ENTITIES } from "./featured.js";
import { deviceIdentifier, fullNameOf, objectId, uniqueId } from "./ids.js";
import { playersOf } from "./players.js";
import { partOf, SUMMARY, summaryOf } from "./summary.js";

/** One Home Assistant device's discovery payload. */
export interface Discovery {
  readonly device: Readonly<Record<string, Json | undefined>>;
  readonly origin: Json;
  readonly availability?: readonly { readonly topic: string }[];
  readonly availability_mode?: "all";
  readonly components: Readonly<Record<string, Entity>>;
}

const REFUSALS = "refused-command";
const ORIGIN = { name: "av2mqtt", sw_version: VERSION };

function named(topics: Topics, device: string, property: string, name: string, entity: Entity): Entity {
  const id = objectId(topics.base, device, property);
  // Home Assistant reads object_id up to 2025.9 and default_entity_id from then on.
  const ids = {
    unique_id: uniqueId(topics.base, device, property),
    object_id: id,
    default_entity_id: `${entity.platform}.${id}`,
  };
  return { ...entity, name, ...ids };
}

function entityName(
  { label, group, values, unit, settable }: PropertyDescription,
  groups: readonly GroupDescription[],
): string {
  const shared = groups.find(({ name, own_device }) => name === group && !own_device);
  const name = shared ? `${shared.label} ${label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}` : label;
  // A select has no unit of its own.
  return values && unit && settable ? `${name} (${unit})` : name;
}

/** The entities that stand for no property, under keys that no property can have. */
function extrasOf(
  device: DeviceDescription,
  part: string | undefined,
  topics: Topics,
  facts: Facts,
): Record<string, Entity> {
  const extras: Record<string, Entity> = {};
  const add = (key: string, name: string, entity: Entity | undefined): void => {
    if (entity) extras[key] = named(topics, device.id, key, name, entity);
  };
  const players = playersOf(device, topics.base, facts).players.filter((player) => partOf(player) === part);
  add(prefixOf(part) + SUMMARY, "Player summary", summaryOf(players, topics.device(device.id)));
  if (part !== undefined) return extras;
  for (const [key, name, entity] of activitySwitches(device, topics)) add(key, name, entity);
  add(REFUSALS, "Refused command", refusalEntity(topics.of(device.id, "result"), topics.bridge("state")));
  if (device.events.length > 0)
    add("event", "Event", {
      platform: "event",
      state_topic: topics.of(device.id, "event"),
      event_types: device.events,
    });
  return extras;
}

function componentsOf(
  model: Table,
  device: DeviceDescription,
  part: string | undefined,
  topics: Topics,
  facts: Facts,
): Record<string, Entity> {
  const ownDevices = new Set(device.groups.filter(({ own_device }) => own_device).map(({ name }) => name));
  const entities = device.properties.flatMap((property) => {
    const { name, group = "" } = property;
    if ((ownDevices.has(group) ? group : undefined) !== part) return [];
    const entityTopics = {
      state: topics.of(device.id, name),
      command: topics.request(device.id, "set", name),
      result: topics.of(device.id, "result"),
    };
    const entity = entityOf(property, entityTopics, labelsOf(property, facts));
    return entity ? [{ property, entity }] : [];
  });
  const extras = extrasOf(device, part, topics, facts);
  const { [REFUSALS]: refusals, ...needed } = extras;
  const names = [...entities.map(({ property }) => property.name), ...(refusals ? [REFUSALS] : [])];
  const enabledExtras = Object.values(needed).filter(({ enabled_by_default }) => enabled_by_default !== false);
  const featured = featuredAmong(model, names, MOST_ENABLED_ENTITIES - enabledExtras.length, part);
  if (refusals && !featured.has(REFUSALS)) extras[REFUSALS] = { ...refusals, enabled_by_default: false };
  const components: Record<string, Entity> = {};
  for (const { property, entity } of entities) {
    const { icon, deviceClass } = model.exposed.get(property.name) ?? {};
    const takesClass = entity.platform !== "select" && entity.platform !== "text" && entity.platform !== "notify";
    components[property.name] = named(topics, device.id, property.name, entityName(property, device.groups), {
      ...entity,
      icon,
      device_class: entity.device_class ?? (takesClass ? deviceClass : undefined),
      // An entity's own list replaces the device's.
      availability: property.while_offline ? [{ topic: topics.bridge("state") }] : undefined,
      enabled_by_default: featured.has(property.name) ? undefined : false,
    });
  }
  return { ...components, ...extras };
}

/** The last level of each of a device's discovery topics, with the group that it stands for. */
export function partsOf({
  id,
  groups,
}: Pick<DeviceDescription, "id" | "groups">): Map<string, GroupDescription | undefined> {
  const own = groups.filter(({ own_device }) => own_device);
  return new Map([[id, undefined], ...own.map((group): [string, GroupDescription] => [`${id}_${group.name}`, group])]);
}

/** The payload for a unit, or for one of its zones or bus units that is a device of its own. */
export function discoveryOf(
  model: Table,
  device: DeviceDescription,
  part: GroupDescription | undefined,
  topics: Topics,
  facts: Facts = NO_FACTS,
): Discovery {
  const { base } = topics;
  const page = [device.id, part?.name].filter(Boolean).join("/");
  return {
    device: {
      identifiers: [deviceIdentifier(base, part ? `${device.id}_${part.name}` : device.id)],
      name: fullNameOf(device, part),
      manufacturer: device.vendor,
      model: device.model_name,
      model_id: device.model,
      suggested_area: part?.area ?? device.area,
      sw_version: facts.firmware[prefixOf(part?.name)],
      // Home Assistant's own addresses, such as the add-on's panel, do not pass a fragment on.
      configuration_url: facts.consoleUrl?.startsWith("http") ? `${facts.consoleUrl}#/${page}` : facts.consoleUrl,
      via_device: deviceIdentifier(base, part ? device.id : "bridge"),
    },
    origin: ORIGIN,
    availability: [{ topic: topics.bridge("state") }, { topic: topics.of(device.id, "availability") }],
    availability_mode: "all",
    components: componentsOf(model, device, part?.name, topics, facts),
  };
}

/** The daemon itself, which the units name as their way in. */
export function bridgeDiscovery(topics: Topics, consoleUrl?: string): Discovery {
  const { base } = topics;
  const connection: Entity = {
    platform: "binary_sensor",
    state_topic: topics.bridge("state"),
    payload_on: "online",
    payload_off: "offline",
    device_class: "connectivity",
    entity_category: "diagnostic",
  };
  const id = objectId("av2mqtt", base, "bridge_state");
  return {
    device: {
      identifiers: [deviceIdentifier(base, "bridge")],
      name: `${base} bridge`,
      model: "av2mqtt",
      sw_version: VERSION,
      configuration_url: consoleUrl,
    },
    origin: ORIGIN,
    components: {
      state: {
        ...named(topics, "bridge", "state", "Connection", connection),
        object_id: id,
        default_entity_id: `binary_sensor.${id}`,
      },
    },
  };
}

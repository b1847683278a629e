import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Group, groupsOf, isPlayer } from "../../../device/description/players.js";
import { PlayerCard } from "../controls/player.js";
import { Remote } from "../controls/remote.js";
import { SectionCard } from "../controls/row.js";
import { DeviceContext } from "../controls/use-control.js";
import { ZoneStrips } from "../controls/zones.js";
import { playerParts, search, sectionsOf } from "../data/layout.js";
import type { Device } from "../data/rack.js";
import { hrefOf, type Route } from "../data/route.js";
import { Icon } from "../parts/icon.js";
import { MismatchNotice, Notice, Status } from "../parts/status.js";
import { Strip } from "../parts/strip.js";
import { SettingsLink } from "../setup/pages.js";
import { Doctor, DoctorButton } from "./doctor.js";
import { Monitor } from "./monitor.js";

/** Typing stays quick where one letter matches hundreds of properties. */
const FIRST_MATCHES = 60;
/** On a phone, a page with more rows than this starts with its sections folded. */
const MOST_ROWS_UNFOLDED = 12;
const PHONE = matchMedia("(width < 860px)");

function useIsPhone(): boolean {
  const [isPhone, setPhone] = useState(PHONE.matches);
  useEffect(() => {
    const follow = (): void => setPhone(PHONE.matches);
    PHONE.addEventListener("change", follow);
    return () => PHONE.removeEventListener("change", follow);
  }, []);
  return isPhone;
}

function Controls({ group, zones }: { group: Group; zones: readonly Group[] }): JSX.Element {
  return (
    <>
      <div class="panels">
        {playerParts(group).length > 0 && <PlayerCard group={group} />}
        <Remote pads={group.keypads} />
      </div>
      {zones.length > 0 && (
        <section class="card panel" aria-label="Zones and units">
          <header>
            <h2>{zones.every(({ name }) => name?.startsWith("zone")) ? "Zones" : "Units"}</h2>
          </header>
          <ZoneStrips zones={zones} />
        </section>
      )}
    </>
  );
}

function Sections({ group }: { group: Group }): JSX.Element {
  const sections = useMemo(() => sectionsOf(group), [group]);
  const isFolded = PHONE.matches && sections.flatMap(({ entries }) => entries).length > MOST_ROWS_UNFOLDED;
  return (
    <>
      {sections.map((section) => (
        <SectionCard key={section.entries[0]?.property.name} {...section} startsFolded={isFolded} />
      ))}
    </>
  );
}

function Matches({ groups, query }: { groups: readonly Group[]; query: string }): JSX.Element {
  const [uncutQuery, uncut] = useState<string>();
  const sections = useMemo(() => search(groups, query), [groups, query]);
  const all = sections.flatMap(({ entries }) => entries);
  const shown = new Set(uncutQuery === query ? all : all.slice(0, FIRST_MATCHES));
  return (
    <>
      <p class={all.length === 0 ? "empty" : "unseen"} role="status">
        {all.length === 0 ? `Nothing matches “${query}”.` : `${all.length} found`}
      </p>
      {sections.map(({ title, entries }) => {
        const kept = entries.filter((entry) => shown.has(entry));
        return kept.length > 0 && <SectionCard key={title} title={title} entries={kept} />;
      })}
      {shown.size < all.length && (
        <button type="button" class="button more" onClick={() => uncut(query)}>
          Show all {all.length}
        </button>
      )}
    </>
  );
}

function SearchBox({
  query,
  count,
  onQuery,
}: {
  query: string;
  count: number;
  onQuery: (query: string) => void;
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== "/" || (event.target as Element).matches("textarea, input:not([type=range])")) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
  return (
    <label class="search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label="Search properties"
        placeholder={`Search ${count} properties`}
        value={query}
        onInput={({ currentTarget }) => onQuery(currentTarget.value)}
      />
      {query === "" && <kbd>/</kbd>}
    </label>
  );
}

export function DevicePage({ device, route }: { device: Device; route: Route }): JSX.Element {
  const { name, vendor, model_name, connection, availability, properties, max_volume } = device;
  const [query, setQuery] = useState("");
  const groups = useMemo(() => groupsOf(device), [properties]);
  const group = groups.find((candidate) => candidate.name === route.group) ?? groups[0];
  const isSearching = query.trim() !== "";
  const facts = [`${vendor} ${model_name}`, connection, max_volume !== undefined && `max_volume ${max_volume}`];
  const monitorHref = hrefOf({ ...route, hasMonitor: !route.hasMonitor });
  // On a phone the controls lead. The bar above them has the name, and the rest comes below them.
  const isPhone = useIsPhone();
  const Title = isPhone ? "h2" : "h1";
  const heading = (
    <>
      <div class="page-header">
        <div>
          <Title>
            {name} <Status device={device} />
          </Title>
          <p>{facts.filter(Boolean).join(" · ")}</p>
        </div>
        <div class="tools">
          <SearchBox query={query} count={properties.length} onQuery={setQuery} />
          <button
            type="button"
            class="button"
            aria-pressed={route.hasMonitor}
            onClick={() => location.replace(monitorHref)}
          >
            <Icon name="wave" /> Monitor
          </button>
          <DoctorButton device={device.id} />
          <SettingsLink device={device.id} />
        </div>
      </div>
      <Doctor device={device.id} />
    </>
  );
  return (
    <DeviceContext.Provider value={device}>
      <div class={availability.online ? "page" : "page stale"}>
        {isPhone ? <h1 class="unseen">{name}</h1> : heading}
        {!availability.online && (
          <Notice icon="unplugged" title="Offline. Any values shown are the last known.">
            {availability.reason}
          </Notice>
        )}
        <MismatchNotice device={device} />
        {groups.length > 1 && (
          <Strip class="tabs" label="Zones and channels" current={group?.name}>
            {groups.map((tab) => (
              <a
                key={tab.label}
                href={hrefOf({ ...route, group: tab.name })}
                aria-current={tab === group && !isSearching ? "page" : undefined}
                onClick={() => setQuery("")}
              >
                {tab.label}
              </a>
            ))}
          </Strip>
        )}
        {!isSearching && group && (
          <Controls
            key={`controls ${group.name}`}
            group={group}
            zones={group.name ? [] : groups.slice(1).filter(isPlayer)}
          />
        )}
        {isPhone && heading}
        {isSearching && <Matches groups={groups} query={query.trim()} />}
        {!isSearching && group && <Sections key={`sections ${group.name}`} group={group} />}
      </div>
      {route.hasMonitor && <Monitor device={device} onClose={() => location.replace(monitorHref)} />}
    </DeviceContext.Provider>
  );
}

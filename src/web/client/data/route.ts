import { Cell } from "./cell.js";

const PAGES = ["add", "new", "log", "settings", "broker", "phone", "activity"] as const;

/** `#/lounge/zone2?monitor`, or `#/bridge/settings/lounge`: no device has the id "bridge". */
export interface Route {
  readonly page?: (typeof PAGES)[number] | undefined;
  readonly device?: string | undefined;
  readonly group?: string | undefined;
  readonly hasMonitor?: boolean | undefined;
}

function currentRoute(): Route {
  const [, typed, subject] = /^#\/bridge\/(\w+)(?:\/([\w-]+))?$/.exec(location.hash) ?? [];
  const page = PAGES.find((name) => name === typed);
  if (page) return { page, device: subject };
  const [, device, group, monitor] = /^#\/([\w-]+)(?:\/(\w+))?(\?monitor)?$/.exec(location.hash) ?? [];
  return { device, group, hasMonitor: monitor !== undefined };
}

export function hrefOf({ page, device = "", group, hasMonitor }: Route): string {
  if (page) return `#/bridge/${page}${device && `/${device}`}`;
  return `#/${device}${group ? `/${group}` : ""}${hasMonitor ? "?monitor" : ""}`;
}

export const route = new Cell(currentRoute());
addEventListener("hashchange", () => route.set(currentRoute()));

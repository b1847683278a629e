import { Cell } from "./cell.js";

/** `#/lounge/zone2?monitor`. */
export interface Route {
  readonly device?: string | undefined;
  readonly group?: string | undefined;
  readonly hasMonitor?: boolean | undefined;
}

function currentRoute(): Route {
  const [, device, group, monitor] = /^#\/([\w-]+)(?:\/(\w+))?(\?monitor)?$/.exec(location.hash) ?? [];
  return { device, group, hasMonitor: monitor !== undefined };
}

export function hrefOf({ device = "", group, hasMonitor }: Route): string {
  return `#/${device}${group ? `/${group}` : ""}${hasMonitor ? "?monitor" : ""}`;
}

export const route = new Cell(currentRoute());
addEventListener("hashchange", () => route.set(currentRoute()));

import type { ComponentChildren, JSX } from "preact";
import { groupsOf, isPlayer } from "../../../device/description/players.js";
import { useCell } from "../data/cell.js";
import { type Device, isRoom, link, valueCell } from "../data/rack.js";
import { Icon, type IconName } from "./icon.js";

const WORDS = {
  online: "Online",
  standby: "Standby",
  offline: "Offline",
  mismatched: "Wrong model",
  unknown: "Unknown",
};

function useStanding({ id, availability, mismatch }: Device): keyof typeof WORDS {
  const isLive = useCell(link).kind === "live";
  const systemPower = useCell(valueCell(id, "system_power"));
  const power = useCell(valueCell(id, "power"));
  if (!isLive) return "unknown";
  if (!availability.online) return "offline";
  if (mismatch !== undefined) return "mismatched";
  return (systemPower ?? power) === "OFF" ? "standby" : "online";
}

export function Status({ device, isBrief }: { device: Device; isBrief?: boolean }): JSX.Element {
  const standing = useStanding(device);
  return (
    <span class={`status ${standing}`} title={WORDS[standing]}>
      <span class={isBrief ? "unseen" : undefined}>{WORDS[standing]}</span>
    </span>
  );
}

/** What kind of unit it is, judged by what it can do. */
export function iconOf(device: Device): IconName {
  if (isRoom(device)) return "room";
  const has = (wanted: string): boolean => device.properties.some(({ name }) => name === wanted);
  if (has("lamp_hours") || /projector/i.test(device.model_name)) return "projector";
  if (has("active_source") || has("picture_mute")) return "screen";
  if (has("media")) return "disc";
  return !has("volume") && groupsOf(device).filter(isPlayer).length > 1 ? "mixer" : "receiver";
}

interface NoticeProps {
  icon: IconName;
  title?: string;
  children: ComponentChildren;
}

export function Notice({ icon, title, children }: NoticeProps): JSX.Element {
  return (
    <div class="notice" role="status">
      <Icon name={icon} />
      <div>
        {title && <strong>{title}</strong>}
        <p>{children}</p>
      </div>
    </div>
  );
}

export function MismatchNotice({ device: { mismatch, model } }: { device: Device }): JSX.Element | null {
  if (mismatch === undefined) return null;
  return (
    <Notice icon="alert" title={`This unit identifies as “${mismatch}”`}>
      It is configured as <code>{model}</code>, so commands may do the wrong thing. Change its <code>model</code>.
    </Notice>
  );
}

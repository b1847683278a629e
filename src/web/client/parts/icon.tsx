import type { JSX } from "preact";

const SPEAKER = "M4 9.5v5h3.5l4.5 4v-13l-4.5 4z";

const OUTLINES = {
  alert: "M12 4 2.8 19.5h18.4zM12 10v4.5M12 17v.1",
  back: "M9 5 4 10l5 5M4 10h10.5a4.5 4.5 0 0 1 0 9H11",
  broker: "M4 5h16v5.5H4zM4 13.5h16V19H4zM7.5 7.7v.1M7.5 16.2v.1",
  check: "m5 12.5 4.5 4.5L19 7.5",
  close: "m6 6 12 12M18 6 6 18",
  code: "m8.5 7-5 5 5 5M15.5 7l5 5-5 5",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  disc: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5",
  down: "m6 9 6 6 6-6",
  grid: "M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z",
  home: "m4 11 8-7 8 7v9h-5.5v-5.5h-5V20H4z",
  in: "M19 12H5m6-6-6 6 6 6",
  info: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 11v5.5M12 7.7v.1",
  left: "m15 6-6 6 6 6",
  lock: "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3",
  menu: "M4 7h16M4 12h16M4 17h16",
  minus: "M6 12h12",
  mixer: "M6 4v16M12 4v16M18 4v16M3.5 14h5M9.5 8h5M15.5 16h5",
  moon: "M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5",
  muted: `${SPEAKER}M16 9.5l5 5M21 9.5l-5 5`,
  out: "M5 12h14m-6-6 6 6-6 6",
  pencil: "m4 20 1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
  phone: "M7 3h10v18H7zM11 17.5h2",
  plus: "M6 12h12M12 6v12",
  power: "M12 3.5V12M7 6.5a7.5 7.5 0 1 0 10 0",
  projector: "M12.5 9h-10v9h19V9h-2M16 7a4 4 0 1 0 0 8 4 4 0 0 0 0-8M6 14h2M6 18v2M18 18v2",
  pulse: "M2.5 12h4.5l3-7 4 14 3-7h4.5",
  receiver: "M2.5 7h19v10h-19zM6 12h5M16.5 10a2 2 0 1 0 0 4 2 2 0 0 0 0-4M6 17v2M18 17v2",
  refresh: "M20 5v5h-5M19.5 10A8 8 0 1 0 19 16",
  right: "m9 6 6 6-6 6",
  save: "M12 4v11m-5-4.5 5 5 5-5M5 20h14",
  room: "M6 11V6.5h12V11M3 11h3v3.5h12V11h3v7H3zM5.5 18v2M18.5 18v2",
  screen: "M3 5h18v11H3zM8 20h8M12 16v4",
  shutter: "M3 5h18v11H3zM8 20h8M12 16v4M9.5 8l5 5M14.5 8l-5 5",
  search: "M11 4.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M16 16l4 4",
  speaker: `${SPEAKER}M15.5 9a4.5 4.5 0 0 1 0 6M18.2 6.3a8.3 8.3 0 0 1 0 11.4`,
  sun: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2.5v2M12 19.5v2M2.5 12h2M19.5 12h2M5.3 5.3l1.4 1.4M17.3 17.3l1.4 1.4M5.3 18.7l1.4-1.4M17.3 6.7l1.4-1.4",
  trash: "M4 7h16M9.5 7V4h5v3M6.5 7l1 13h9l1-13",
  unplugged: "M9 3v4M15 3v4M6 7h12v4a6 6 0 0 1-12 0zM12 17v4",
  up: "m6 15 6-6 6 6",
  wave: "M2.5 16H6V8h5v8h4V8h3.5v8h3",
};

const SOLIDS = {
  fast_forward: "M4.5 7.5v9L11 12zM13.5 7.5v9L20 12z",
  next: "M6 7v10l8-5zM17.5 7v10",
  pause: "M7.5 6H9v12H7.5zM15 6h1.5v12H15z",
  play: "M8.5 6v12L18 12z",
  play_pause: "M4 7v10l7-5zM15 7v10M19.5 7v10",
  previous: "M18 7v10l-8-5zM6.5 7v10",
  record: "M12 7a5 5 0 1 0 0 10 5 5 0 0 0 0-10",
  rewind: "M19.5 7.5v9L13 12zM10.5 7.5v9L4 12z",
  stop: "M7.5 7.5h9v9h-9z",
};

const PATHS = { ...OUTLINES, ...SOLIDS };

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={name in SOLIDS ? "icon solid" : "icon"} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  class?: string;
  disabled?: boolean;
  pressed?: boolean | undefined;
  expanded?: boolean;
}

export function IconButton({
  icon,
  label,
  pressed,
  expanded,
  class: kind = "",
  ...rest
}: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`icon-button ${kind}`}
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      aria-expanded={expanded}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}

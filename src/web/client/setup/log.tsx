import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { LogLine } from "../../../log/log.js";
import { Outcome, ReloadButton, SetupPage } from "./parts.js";
import { useFetched, useTask } from "./requests.js";

const REFRESH_INTERVAL = 1500;

export function LogPage({ mayReload }: { mayReload: boolean }): JSX.Element {
  const log = useFetched<LogLine[]>("log");
  const reload = useTask();
  useEffect(() => {
    const timer = setInterval(() => document.hidden || log.again(), REFRESH_INTERVAL);
    return () => clearInterval(timer);
  }, []);
  const lines = log.value?.map(({ time, level, device, msg }, at) => (
    <li key={at} class={level}>
      <time dateTime={time}>{new Date(time).toLocaleString()}</time>
      <b>{level}</b>
      <span>{device ? `${device}: ${msg}` : msg}</span>
    </li>
  ));
  return (
    <SetupPage title="Log" lead="The daemon's last 500 lines, newest first.">
      {mayReload && (
        <div class="actions">
          <ReloadButton task={reload} />
        </div>
      )}
      <Outcome of={reload} />
      {lines?.length === 0 ? (
        <p class="empty">Nothing has been logged.</p>
      ) : (
        <ol class="card log">{lines?.reverse()}</ol>
      )}
    </SetupPage>
  );
}

import type { JSX } from "preact";
import { type Finding, type Report, VERDICTS } from "../../../doctor/findings.js";
import { labelOf } from "../../../model/labels.js";
import { useCell } from "../data/cell.js";
import { download } from "../data/download.js";
import { examinationOf, startExamination } from "../data/examination.js";
import { Icon, IconButton } from "../parts/icon.js";
import { Notice } from "../parts/status.js";

export function DoctorButton({ device }: { device: string }): JSX.Element {
  const { kind } = useCell(examinationOf(device));
  return (
    <button
      type="button"
      class="button"
      title="Ask the unit every read-only query"
      onClick={() => kind !== "running" && startExamination(device)}
    >
      <Icon name="pulse" /> Doctor
    </button>
  );
}

function Findings({ findings }: { findings: readonly Finding[] }): JSX.Element {
  return (
    <ul>
      {findings.map(({ property, detail, milliseconds }) => (
        <li key={property}>
          <code>{property}</code>
          <span>{detail}</span>
          <small>{milliseconds !== undefined && `${milliseconds} ms`}</small>
        </li>
      ))}
    </ul>
  );
}

function Outcome({ report }: { report: Report }): JSX.Element {
  return (
    <>
      {report.trouble && <Notice icon="alert">{report.trouble}</Notice>}
      {VERDICTS.map((verdict) => {
        const findings = report.findings.filter((finding) => finding.verdict === verdict);
        return (
          findings.length > 0 && (
            <details key={verdict} open={verdict === "not understood"}>
              <summary>
                {labelOf(verdict.replace(" ", "_"))} <span class="caption">{findings.length}</span>
              </summary>
              <Findings findings={findings} />
            </details>
          )
        );
      })}
      <div class="buttons">
        <button type="button" class="button primary" onClick={() => download(report.file_name, report.text)}>
          <Icon name="save" /> Save the report
        </button>
        <span class="caption">
          Passwords, serial numbers, addresses and names are masked. Read it before you share it.
        </span>
      </div>
    </>
  );
}

export function Doctor({ device }: { device: string }): JSX.Element | null {
  const cell = examinationOf(device);
  const state = useCell(cell);
  if (state.kind === "none") return null;
  return (
    <section class="card panel doctor" aria-label="Doctor">
      <header>
        <h2>Doctor</h2>
        {state.kind !== "running" && (
          <IconButton icon="close" label="Close the report" onClick={() => cell.set({ kind: "none" })} />
        )}
      </header>
      <p role="status">
        {state.kind === "running" && "Asking every read-only query. No setting is changed."}
        {state.kind === "done" && state.report.summary}
        {state.kind === "failed" && state.error}
      </p>
      {state.kind === "running" && <progress aria-label="Queries asked" value={state.done} max={state.total || 1} />}
      {state.kind === "done" && <Outcome report={state.report} />}
    </section>
  );
}

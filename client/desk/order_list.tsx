import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { summaryOf } from "../../core/check/columns.ts";
import type { PlottedEntry, Problem, Report } from "../../core/check/report.ts";
import { formatTime } from "../../core/format.ts";
import { labelOf } from "./labels.ts";

interface OrderListProps {
  readonly report: Report<PlottedEntry>;
  readonly current: PlottedEntry | undefined;
  cue(entry: PlottedEntry): void;
}

function Problems({ problems }: { problems: readonly Problem[] }): JSX.Element | null {
  if (problems.length === 0) return null;
  return (
    <details>
      <summary>{problems.map(({ code, severity }, at) => <span key={at} class={severity}>{code}</span>)}</summary>
      {problems.map(({ message }) => <p key={message}>{message}</p>)}
    </details>
  );
}

/** The running order with its problems. */
export function OrderList({ report, current, cue }: OrderListProps): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  // Only the list scrolls: on a phone the page must stay at the buttons.
  useEffect(() => {
    const item = list.current?.querySelector<HTMLElement>("[aria-current=true]");
    if (item) list.current?.scrollTo({ top: item.offsetTop - 2 * item.offsetHeight, behavior: "smooth" });
  }, [current?.file, current?.place]);
  return (
    <section class="order" aria-label="Running order">
      <h2>{report.name || "Running order"}</h2>
      <ol ref={list}>
        {report.entries.map((entry, at) => (
          <li key={`${at} ${entry.file}`} aria-current={entry === current}>
            <div class="about">
              <b>{labelOf(entry)}</b>
              <p class="description">{entry.artist && `${entry.artist} · `}{entry.file}</p>
              <Problems problems={entry.problems} />
            </div>
            <span>{entry.ending && formatTime(entry.ending.seconds)}</span>
            <button type="button" aria-label={`Cue ${entry.file}`} onClick={() => cue(entry)}>Cue</button>
          </li>
        ))}
      </ol>
      <Problems problems={report.problems} />
      <p class="description">{summaryOf(report)}</p>
    </section>
  );
}

import { groupDigits } from '@coral/base/internal';
import type { StoredExporter } from '@coral/store';
import type { Answers } from '../answers.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { card } from '../parts/controls.ts';
import { figureTable } from '../parts/figure-table.ts';
import { isUnwatched, lossesOf, problemsOf, skewText, type Problem } from '../routers/health.ts';
import { formatInstant } from '../time.ts';
import { notice } from './frame.ts';

const HEADINGS = ['Last datagram', 'Records', 'Lost', 'Sampling', 'Sets without template', 'Clock skew'];

export function exportersOf({ exporters }: Answers, chosen: string | undefined): StoredExporter[] {
  return exporters.filter(({ monitor }) => (chosen ?? monitor) === monitor);
}

function row(page: Page, it: StoredExporter, showsMonitor: boolean): Content[] {
  const { answers, view } = page;
  const { exporter, lastDatagram, samplingRate, clockSkew } = it;
  const [name, problems] = [answers.routers.get(exporter)?.name, problemsOf(it)];
  const marked = (kind: Problem['kind'], text: string): Content =>
    problems.some((problem) => problem.kind === kind) ? markup`<span class="wrong">${text}</span>` : text;
  const href = answers.monitors.length > 0 ? page.url({ page: 'entry', by: 'exporter', key: exporter }) : undefined;
  const note = [name && exporter, showsMonitor && it.monitor].filter(Boolean).join(' · ');
  return [
    markup`${link(href, markup`<bdi>${name ?? exporter}</bdi>`)} <small>${note}</small>${problems.map(({ text }) => markup`<p class="problem">${text}</p>`)}`,
    marked('silence', lastDatagram === undefined ? 'never' : formatInstant(lastDatagram, view.zone)),
    groupDigits(it.records),
    marked('loss', lossesOf(it).join(', ') || 'none'),
    samplingRate === undefined ? 'not stated' : `1 in ${groupDigits(Math.round(samplingRate))}`,
    marked('templates', groupDigits(it.setsAwaitingTemplate + it.setsWithoutTemplate)),
    clockSkew === undefined ? 'unknown' : marked('clock', skewText(clockSkew)),
  ];
}

/** Those with something wrong come first. */
export function exportersPage(page: Page): Content {
  const { answers, view, site } = page;
  const all = exportersOf(answers, view.monitor);
  if (all.length === 0)
    return notice('No exporter is known', 'A collector of NetFlow, IPFIX or sFlow records its exporters here.');
  const [wrong, right] = [true, false].map((isWrong) => all.filter((it) => problemsOf(it).length > 0 === isWrong));
  const showsMonitor = new Set(all.map(({ monitor }) => monitor)).size > 1;
  const stopped = [...new Map(all.filter(isUnwatched).map((it) => [it.monitor, it.recordedAt]))].map(
    ([monitor, time]) =>
      markup`<p class="warning" role="note">No collector has run for ${monitor} since ${formatInstant(time, view.zone)}, so these figures are from then.</p>`,
  );
  const verdict =
    wrong.length > 0
      ? `${wrong.length} of ${all.length} with something wrong`
      : stopped.length === 0 && 'nothing is wrong';
  const table = figureTable(
    'Exporter',
    HEADINGS,
    [...wrong, ...right].map((it) => row(page, it, showsMonitor)),
  );
  const note = markup`<p class="note">Counts are since the collector started${site.isServed && ', whatever the range or the filter'}.</p>`;
  return card(['Exporters', verdict && `: ${verdict}`], [stopped, table, note]);
}

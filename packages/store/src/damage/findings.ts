import type { Damage } from '../backend.ts';
import { DAY, floorTo, holds, LEVEL_NAMES, LEVELS, overlap, stretchesOf, timeText, type Span } from '../levels.ts';
import type { Finding, Loss, MonitorState } from '../state.ts';
import type { Diagnosis } from './diagnose.ts';

export type { Finding };

export function findingText({ place, cause, remedy, keptAs }: Finding): string {
  return `${place}: ${cause}; ${remedy}${keptAs === undefined ? '' : `; the file is set aside as ${keptAs}`}`;
}

function outcomeOf(span: Span, losses: readonly Loss[]): Pick<Finding, 'lost' | 'remedy'> {
  const own = losses.filter((loss) => loss.level >= span.level && overlap(loss, span));
  const worst = own.find(({ lost }) => lost === 'all') ?? own[0];
  if (!worst) return { lost: 'nothing', remedy: 'the other levels hold all that it did' };
  const when = `from ${timeText(worst.from)} to ${timeText(worst.to)}`;
  if (worst.lost === 'all') return { lost: 'all', remedy: `the traffic ${when} is lost` };
  const source = LEVEL_NAMES[worst.level + 1];
  return { lost: 'detail', remedy: `the ${source} still have the totals ${when}, but not their detail` };
}

export function findingsOf({ name, unsettled }: MonitorState, { faults, writes, losses }: Diagnosis): Finding[] {
  const unsettledDays = new Set(unsettled.map((hour) => floorTo(hour, DAY)));
  // Levels may also differ while each file is sound, as when one was put back from an old backup.
  const differences = LEVELS.flatMap((level) => {
    const days = writes[level]
      .filter(({ time }) => !faults.some((fault) => fault.level === level && holds(fault, time)))
      .map(({ time }) => floorTo(time, DAY))
      .filter((day) => level === 0 || !unsettledDays.has(day));
    return stretchesOf(days, DAY).map(({ from, to }) => {
      const cause = `its ${LEVEL_NAMES[level]} from ${timeText(from)} to ${timeText(to)} lack some of the traffic`;
      return { place: `the monitor ${name}`, cause, level, from, to };
    });
  });
  return [...faults, ...differences].map((it) => ({ place: it.place, cause: it.cause, ...outcomeOf(it, losses) }));
}

export function stateFinding(damage: Damage): Finding {
  const remedy =
    'it can be worked out from the files that are left, but a time that lost all its files would go unnoticed';
  return { ...damage, lost: 'nothing', remedy };
}

export function settingsFinding(damage: Damage): Finding {
  return { ...damage, lost: 'nothing', remedy: 'the monitors have a copy of its settings' };
}

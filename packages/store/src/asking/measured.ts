import { usageError } from '@coral/base/internal';
import { microRange } from '@coral/query/internal';
import { groupBy } from '@coral/table/internal';
import { floorTo, SECOND } from '../levels.ts';
import { stepsOf } from '../reading/points.ts';
import type { Sources } from './ask.ts';
import type { Measured, MeasuredQuery } from './types.ts';

/** In order of time. An idle interval counts whatever the field, since all of its series are 0. */
export async function measured({ reader, shelves }: Sources, query: MeasuredQuery): Promise<Measured[]> {
  const { monitor, field } = query;
  if (!(query.step > 0)) throw usageError(`${query.step}: expected a step above 0`);
  const [range, step] = [microRange(query), Math.round(query.step * SECOND)];
  const held = (await shelves?.series.held(monitor, range, step)) ?? [];
  const quiet = (await reader.open(query)).monitors.flatMap(({ name, quiet: runs = [] }) =>
    runs
      .flatMap((run) => [...stepsOf(run, { ...range, step })])
      .map(({ from, to }) => ({
        monitor: name,
        time: floorTo(from, step),
        begins: from,
        ends: to,
        duration: to - from,
      })),
  );
  const all = [...held.filter((it) => field === undefined || it.packets === 0 || it.fields.includes(field)), ...quiet];
  return groupBy(all, (it) => `${it.time} ${it.monitor}`)
    .map((own) => {
      const [from, to] = [Math.min(...own.map(({ begins }) => begins)), Math.max(...own.map(({ ends }) => ends))];
      // Time that several pieces cover was still measured only once.
      const length = Math.min(
        to - from,
        own.reduce((sum, { duration }) => sum + duration, 0),
      );
      return {
        monitor: own[0].monitor,
        time: own[0].time / SECOND,
        from: from / SECOND,
        to: to / SECOND,
        seconds: length / SECOND,
      };
    })
    .sort((a, b) => a.time - b.time);
}

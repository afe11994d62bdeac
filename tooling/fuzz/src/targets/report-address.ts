// The path and query of a request, answered from a store in memory.
import { inputFrom } from '@coral/io';
import { reportHandler, type Handler } from '@coral/report';
import { openStore, storeIntervals } from '@coral/store';
import { readIntervals } from '@coral/t2';
import { texts } from '../seed-bytes.ts';
import { t2Fixture } from '../t2-target.ts';
import type { Target } from '../target.ts';

async function openReport(): Promise<Handler> {
  const store = await openStore();
  const intervals = readIntervals(await inputFrom('input', t2Fixture('every-kind.t2')));
  await storeIntervals(store, intervals, { monitor: 'm' });
  return reportHandler({ store });
}

let handler: Promise<Handler> | undefined;

export default {
  seeds: () =>
    texts(
      '?page=series&by=src_as&counter=flows&monitor=m&range=30d&compare=1&top=5',
      '?page=entry&by=application&key=HTTPS&from=2020-01-06T14:30&to=1900000000.5',
      '?page=grid&style=a&rows=monitor&columns=counter&type=timeseries',
      '?page=sankey&by=country_pair&range=1y',
      'api/series.csv?by=protocol&from=1&to=4000000000&points=100&top=3',
      'api/top?by=dst_country&range=6h&top=1000',
      'graph?monitor=m&file=a.svg',
    ),
  async run(bytes) {
    const request = new Request(`http://localhost/${Buffer.from(bytes).toString()}`);
    const { status } = await (await (handler ??= openReport()))(request);
    if (status >= 500) throw new Error(`status ${status}`);
  },
} satisfies Target;

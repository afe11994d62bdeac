import { openCapture } from '@coral/capture';
import { parseConfig } from '@coral/config';
import { createNativeSketch } from '@coral/native/internal';
import { collect, describeWith } from '@coral/testing';
import { AggregatesTwin } from './holding/aggregates-twin.ts';
import { planSampling } from './holding/held-entries.ts';
import { BitmapShape } from './distinct/bitmap-shape.ts';
import { estimateFlows, sampleFlows } from './index.ts';
import { keyPieces } from './holding/table-keys.ts';

const tables = ['src_IP_Table', 'dst_IP_Table', 'Proto_Ports_Table', 'Proto_dst_Port_Table'];
const bitmap = BitmapShape.multiresolution({ maxFlows: 2000, error: 0.1 });

describeWith(['addon'], 'the addon and its twin give the same tables', () => {
  test.each([
    ['every key', estimateFlows, { tables, counting: { bitmap }, foldPorts: true }],
    ['adaptive', estimateFlows, { tables, counting: { bitmap, listLength: 0 }, maxEntries: 60, adaptive: true }],
    ['one entry', estimateFlows, { tables, counting: { bitmap }, maxEntries: 1, adaptive: true }],
    ['fixed rates', estimateFlows, { tables, counting: { bitmap }, packetRate: 0.1, flowRate: 0.2, maxEntries: 200 }],
    ['a Bloom filter', estimateFlows, { tables, counting: { bloom: { bits: 4096, corrected: true } }, flowRate: 0.5 }],
    ['ANF and FCE', sampleFlows, { packets: { entries: 100 }, flows: { entries: 50, rate: 0.5 } }],
    ['ANF with SYNs', sampleFlows, { packets: { entries: 300, rate: 0.9 }, flows: 'syn', slack: 0 }],
  ])('%s', async (_, estimate, options) => {
    const [native, twin] = await Promise.all(
      ['auto', 'twin'].map(async (implementation) => {
        const capture = await openCapture(await parseConfig(['i=7200', 'p=20000'], ['sample:']));
        const intervals = await collect(estimate(capture.events(), { ...options, implementation, seed: 7 }));
        return JSON.stringify(
          intervals,
          (_, value) => (typeof value === 'bigint' || value?.buffer ? `${value}` : value),
          1,
        );
      }),
    );
    expect(native.split('\n')).toEqual(twin.split('\n'));
    expect(native).toMatch(/"packets": "[1-9]/);
  });

  test('tables large enough for two threads, with flows that come again in each group and interval', () => {
    const counting = { bitmap, listLength: 3 };
    const planned = tables.map((name) => ({ keyBytes: 16, pieces: keyPieces(name, 16, false) }));
    const plan = { seed: 7, tables: planned, sampling: planSampling({}), counting };
    const count = 40_000;
    const samples = new Int32Array(7 * count);
    for (let n = 0; n < count; n++) samples.set([n % 15_000, n % 100, 0x106, n % 3, 40 + (n % 9)], 7 * n);
    const [native, twin] = [createNativeSketch(plan), new AggregatesTwin(plan, counting)].map((core) =>
      [1, 2].flatMap(() => {
        core.clear();
        for (const group of [0, 1, 0]) core.add(group, 16, samples, count);
        return [0, 1].flatMap((group) =>
          tables.map((_, table) => {
            const { keys, packets, bytes, flows, allFlows } = core.report(group, 16, table);
            return [keys, packets, bytes, flows, allFlows].join(';');
          }),
        );
      }),
    );
    expect(native.map((table, n) => table === twin[n])).toEqual(Array(16).fill(true));
    expect(native[0].split(';')[1].split(',')).toHaveLength(15_000);
  });
});

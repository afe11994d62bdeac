import { createHash } from 'node:crypto';
import { openCapture } from '@coral/capture';
import { parseConfig } from '@coral/config';
import { collect } from '@coral/testing';
import { estimateFlows, sampleFlows } from './index.ts';

async function* inBatchesOf(size) {
  const capture = await openCapture(await parseConfig(['p=80000'], ['sample:']));
  for await (const event of capture.events()) {
    if (event.type !== 'packets') yield event;
    for (let from = 0; from < event.batch?.count; from += size) {
      yield { ...event, batch: event.batch.slice(from, Math.min(from + size, event.batch.count)) };
    }
  }
}

const bloom = { bits: 1 << 14, corrected: true };

test.each([
  ['a Bloom filter', estimateFlows, { tables: ['src_IP_Table'], counting: { bloom }, maxEntries: 60, adaptive: true }],
  ['ANF and FCE', sampleFlows, { packets: { entries: 100 }, flows: { entries: 50 } }],
])('with a seed, %s gives the same tables however the reads cut the packets', async (_, estimate, options) => {
  const digests = [];
  for (const size of [8192, 1000, 77]) {
    const intervals = await collect(estimate(inBatchesOf(size), { ...options, seed: 7 }));
    expect(intervals[0].sections[0].ipv4.packets).toBeGreaterThan(40_000);
    const text = JSON.stringify(intervals, (_, value) => (typeof value === 'bigint' ? `${value}` : value));
    digests.push(createHash('md5').update(text).digest('hex'));
  }
  expect(new Set(digests).size).toBe(1);
});

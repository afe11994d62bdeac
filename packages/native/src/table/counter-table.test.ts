import { fileURLToPath } from 'node:url';
import { runTool, testWith } from '@coral/testing';
import { addonStatus } from '../index.ts';
import { CounterTable } from './counter-table.ts';
import { describeBoth } from '../implementations.fixture.ts';

testWith(['addon'], 'a built addon loads', () => expect(addonStatus()).toBe('loaded'));

describeBoth('CounterTable', (implementation) => {
  test.each([8, 16, 40])('counts 300,000 keys of %i bytes by group, in first-seen order', (keyBytes) => {
    const [keys, words] = [300_000, keyBytes / 4];
    const table = new CounterTable({ keyBytes, implementation });
    const samples = new Uint32Array(1000 * (words + 3));
    for (let from = 0; from < 2 * keys; from += 1000) {
      for (let i = 0, at = 0; i < 1000; i++, at += words + 3) {
        const key = (from + i) % keys;
        samples[at] = key;
        samples[at + words - 1] = (key % 2) << 17;
        samples[at + words] = 0xffffffff;
        samples[at + words + 1] = 4e9 - from;
      }
      table.add(samples, 1000);
    }
    const [even, none, odd] = table.endPeriod({ now: 0n });
    expect(none).toBeUndefined();
    expect([even.packets, odd.bytes, odd.expired.count]).toEqual([keys, keys * 0xffffffff, keys / 2]);
    const stored = new Uint32Array(odd.expired.keys.slice().buffer);
    expect(
      odd.expired.bytes.every((bytes, row) => bytes === 2 * 0xffffffff && stored[row * words] === 2 * row + 1),
    ).toBe(true);
    expect([...odd.expired.times.subarray(0, 4)]).toEqual([4e9 - keys, 0, 4e9, 0]);
    expect(table.endPeriod({ now: 0n })).toEqual([]);
    table.close();
  });

  test('holds only the live rows, however many have passed', () => {
    const table = new CounterTable({
      keyBytes: 8,
      idle: { gapNanos: 1e9, factor: 1 },
      reuseRows: true,
      implementation,
    });
    const samples = new Uint32Array(5 * 10_000);
    for (let second = 0; second < 200; second++) {
      for (let i = 0; i < 10_000; i++) {
        samples[5 * i] = second * 10_000 + i;
        samples[5 * i + 3] = second;
      }
      table.add(samples, 10_000);
      table.endPeriod({ now: BigInt(second) * 1_000_000_000n });
    }
    expect(table.statistics()).toEqual({ rows: 20_000, slots: 65_536, lost: 0 });
  });

  test('refuses wrong calls', () => {
    expect(() => new CounterTable({ keyBytes: 12, implementation })).toThrow('bad key width');
    const table = new CounterTable({ keyBytes: 8, implementation });
    expect(() => table.add(new Uint32Array(9), 2)).toThrow('too short');
    table.close();
    expect(() => table.add(new Uint32Array(5), 1)).toThrow('closed');
  });
});

testWith(['addon'], 'a table left open keeps neither a worker thread nor the process from ending', () => {
  const work = `const { CounterCore } = require('node-gyp-build')(process.cwd());
    (globalThis.table = new CounterCore(8, -1, 1, false, new Uint32Array(0), 3)).add(new Uint32Array(5e6), 1e6);`;
  const script = `${work} new worker_threads.Worker(${JSON.stringify(work)}, { eval: true }).on('exit', console.log)`;
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  expect(runTool('node', ['-e', script], { cwd })).toMatchObject({ status: 0, stdout: '0\n' });
});

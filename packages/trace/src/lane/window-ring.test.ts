import { addonStatus, setThreads } from '@coral/native';
import { LaneWindow } from '@coral/native/internal';
import { build } from '@coral/proto';
import { pcapFile, scratchFile } from '@coral/testing';
import { openTrace } from '../index.ts';

const withAddon = addonStatus() === 'loaded' ? test : test.skip;
const COUNT = 50_000;
const bytes = build.ipv4({ protocol: 1 });
const packets = Array.from({ length: COUNT }, (_, time) => ({ time, bytes }));
const path = scratchFile('t.pcap', pcapFile(packets, { linkType: 101 }));
const { create } = LaneWindow;

afterEach(() => {
  LaneWindow.create = create;
  setThreads();
});

withAddon.each([0, 1, 3])('with memory for %d more windows, every packet is still read', async (left) => {
  LaneWindow.create = () => {
    if (left-- > 0) return create();
    throw Object.assign(new RangeError('out of memory'), { code: 'CORAL_LIMIT' });
  };
  setThreads(4);
  let inOrder = 0;
  for await (const { seconds, count } of await openTrace(path)) {
    for (let i = 0; i < count; i++) if (seconds[i] === inOrder) inOrder++;
  }
  expect([inOrder, left < 0]).toEqual([COUNT, true]);
});

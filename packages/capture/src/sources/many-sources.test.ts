import { LaneWindow } from '@coral/native/internal';
import { build } from '@coral/proto';
import { pcapFile, scratchFile } from '@coral/testing';
import { openCapture, setThreads } from '../index.ts';

const { create } = LaneWindow;

afterEach(() => {
  LaneWindow.create = create;
  setThreads();
});

test('sources divide the windows that read ahead, rather than each taking as many', async () => {
  const packets = Array(1500).fill({ time: 1, bytes: build.ipv4({ protocol: 17 }, Buffer.alloc(1000)) });
  const path = scratchFile('t.pcap', pcapFile(packets, { linkType: 101 }));
  let [windows, count] = [0, 0];
  LaneWindow.create = () => (windows++, create());
  setThreads(8);
  for await (const batch of (await openCapture(Array(8).fill(path), { sort: true })).batches()) count += batch.count;
  expect(count).toBe(8 * 1500);
  expect(windows).toBeLessThanOrEqual(8 * 3);
});

import { openCapture } from '@coral/capture';
import { parseConfig } from '@coral/config';
import { build } from '@coral/proto';
import { joinBiflows, recordsOf } from '@coral/table';
import { withHostNames } from '@coral/table/internal';
import { pcapFile, scratchFile } from '@coral/testing';
import { countFlows } from './count-flows.ts';

/** Enough for several parts, which take turns in one buffer. */
const FLOWS = 36_000;
const ttlOf = (sport) => 1 + (sport % 251);
const bytesOf = (sport) => 28 + (sport % 7);
const packets = Array.from({ length: FLOWS }, (_, n) => {
  const udp = build.udp(100 + n, 9, new Uint8Array(bytesOf(100 + n) - 28));
  const ip = build.ipv4({ protocol: 17 }, udp);
  ip[8] = ttlOf(100 + n);
  return { time: 1, bytes: build.ethernet(0x0800, ip) };
});
const file = scratchFile('trace.pcap', pcapFile(packets));

test.each([
  ['joined into conversations', joinBiflows],
  ['given host names', (interval) => withHostNames(interval, async () => new Map())],
])('flows that were forced out keep their own values when they are %s', async (_, change) => {
  const capture = await openCapture(await parseConfig([], [file]));
  const ports = new Set();
  let wrong = 0;
  for await (const interval of countFlows(capture.events(), { with: ['ip'], maxFlows: 1000, reuseRows: true })) {
    for (const table of (await change(interval)).sections[0].tables) {
      for (const { sport, bytes, ttl_max } of recordsOf(table)) {
        ports.add(sport);
        if (bytes !== bytesOf(sport) || ttl_max !== ttlOf(sport)) wrong++;
      }
    }
  }
  expect({ flows: ports.size, wrong }).toEqual({ flows: FLOWS, wrong: 0 });
});

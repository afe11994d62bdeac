import { collect } from '@coral/testing';
import { convertInterval, recordsOf, spliceIntervals, tableFromRecords, tableType, TUPLE_TABLE } from '../index.ts';

const SECOND = 1_000_000_000n;

/** It has one packet from each of these ports. */
function part(begin, end, ...ports) {
  const flow = { src: '10.0.0.1', dst: '10.0.0.2', pro: 6, ok: 1, dport: 80, pkts: 1, bytes: 40, flows: 1 };
  const table = tableFromRecords(
    TUPLE_TABLE,
    ports.map((sport) => ({ ...flow, sport })),
  );
  const ipv4 = { packets: ports.length, bytes: 40 * ports.length, flows: ports.length, first: 0n, latest: 0n };
  const sections = [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, ipv4, tables: [table] }];
  const times = { begin: BigInt(begin) * SECOND, duration: BigInt(end - begin) * SECOND };
  return { ...times, pseudo: false, droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0, sections };
}

const spliced = (parts, log?) => collect(spliceIntervals(parts, 60n * SECOND, log));
const spans = (intervals) => intervals.map(({ begin, duration }) => `${begin / SECOND}+${duration / SECOND}`);

test('a flow that two files share is one, in first-seen order', async () => {
  const [{ sections }] = await spliced([part(70, 80, 2, 1), part(81, 90, 3, 1)]);
  const rows = [...recordsOf(sections[0].tables[0])].map(({ sport, pkts, flows }) => [sport, pkts, flows].join());
  expect(rows).toEqual(['2,1,1', '1,2,1', '3,1,1']);
  expect(sections[0].ipv4).toMatchObject({ packets: 4, flows: 3 });
});

test('intervals reach their round ends, take in late parts, and have idle ones between them', async () => {
  const parts = [part(70, 119, 1), part(121, 130, 1), part(119, 120, 1), part(310, 320, 1)];
  expect(spans(await spliced(parts))).toEqual(['70+50', '120+60', '180+60', '240+60', '300+20']);
});

test('a very long gap is skipped, with a warning', async () => {
  const warnings = [];
  const intervals = await spliced([part(0, 1, 1), part(600_120, 600_121, 1)], { warn: (text) => warnings.push(text) });
  expect(spans(intervals)).toEqual(['0+60', '600120+1']);
  expect(warnings).toEqual([expect.stringContaining('10,001 idle intervals')]);
});

test.each([
  ['order of time', () => part(0, 10, 1)],
  ['does not fit', () => part(170, 190, 1)],
  ['own tables', () => convertInterval(part(140, 150, 1), [tableType('src_IP_Table')])],
])('what came before a refusal (%s) is still given', async (message, bad) => {
  const intervals = spliceIntervals([part(120, 130, 1), bad()], 60n * SECOND);
  expect(spans([(await intervals.next()).value])).toEqual(['120+10']);
  await expect(intervals.next()).rejects.toThrow(message);
});

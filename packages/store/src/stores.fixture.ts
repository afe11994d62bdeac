import { tableOf } from '@coral/t2';
import { TUPLE_TABLE } from '@coral/table';
import { openStore, storeIntervals } from './index.ts';
import { DAY, intervalOf, lookups } from './traffic.fixture.ts';

export const ALL = { from: -Infinity, to: Infinity };

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((store) => store.close())));

/** It is closed after the test. */
export async function open(options) {
  opened.push(await openStore(options));
  return opened.at(-1);
}

export async function openLogged(options) {
  const warnings = [];
  return { store: await open({ ...options, log: { warn: (line) => warnings.push(line), info() {} } }), warnings };
}

export function add(store, traffic, options = {}) {
  const intervals = traffic.map(({ interval }) => interval);
  return storeIntervals(store, intervals, { monitor: 'uplink', lookups, ...options });
}

/** An interval with one flow of so many packets, or with none. */
export function packetsAt(time, packets, { seconds = 300, size = 100, protocol = 6, ...more } = {}) {
  const row = ['10.0.0.1', '10.0.0.2', protocol, 1, 1024, 443, packets, packets * size, 1];
  const section = { id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables: [tableOf(TUPLE_TABLE, [row])] };
  return { interval: intervalOf(time, seconds, packets > 0 ? [section] : [], more) };
}

export async function packetsIn(store, range) {
  return (await store.totals(range)).total.packets;
}

/** The packets of some whole days as the intervals, the hours and the days have them. */
export async function packetsByLevel(store, from, days) {
  const range = { from, to: from + days * DAY };
  return [
    await packetsIn(store, { ...range, points: 288 * days }),
    await packetsIn(store, { ...range, points: 24 * days }),
    await packetsIn(store, { ...range, points: days }),
  ];
}

export function exporterHeardAt(lastDatagram, exporter = '192.0.2.1', more = {}) {
  const counts = { datagrams: 2, records: 30, lostDatagrams: 0, lostRecords: 1, droppedSamples: 0 };
  const sets = { setsAwaitingTemplate: 0, setsWithoutTemplate: 0 };
  return { exporter, iface: 0, asOf: lastDatagram, lastDatagram, ...counts, ...sets, interfaces: [], ...more };
}

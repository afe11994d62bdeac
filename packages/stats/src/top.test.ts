import { tableFromRecords, tableType } from '@coral/table';
import { topRows } from './top.ts';

const flow = (src, dst, pro, sport, dport, packets, bytes, ok = 1) => {
  return { src, dst, pro, ok, sport, dport, pkts: packets, bytes };
};
const table = (family, ...flows) => tableFromRecords(tableType('Tuple_Table', family), flows);
const web = flow('10.0.0.1', '10.0.0.2', 6, 1024, 80, 4, 400);
const interval = {
  sections: [
    {
      tables: [
        table(4, web, flow('10.0.0.3', '10.0.0.1', 1, 3, 1, 9, 500), flow('10.0.0.3', '10.0.0.4', 17, 0, 0, 1, 50, 0)),
        table(6, flow('2001:db8::1', '2001:db8::2', 6, 1025, 80, 2, 700)),
      ],
    },
    { tables: [table(4, web)] },
  ],
};
const appPorts = { names: ['OTHER', 'WEB'], find: (protocol, ok, sport, dport) => Number(dport === 80) };
const top = (view, by, limit, names?) =>
  topRows(interval, { view, by, limit, appPorts }).map((row) => [row.label(names), row[by]]);

test('flows are summed over interfaces and ranked across families', () => {
  expect(top('flows', 'bytes', 10)).toEqual([
    ['TCP 10.0.0.1:1024 > 10.0.0.2:80', 800],
    ['TCP [2001:db8::1]:1025 > [2001:db8::2]:80', 700],
    ['ICMP 10.0.0.3 > 10.0.0.1 type 3 code 1', 500],
    ['UDP 10.0.0.3 > 10.0.0.4', 50],
  ]);
  expect(top('flows', 'packets', 1)).toEqual([['ICMP 10.0.0.3 > 10.0.0.1 type 3 code 1', 9]]);
});

test("servers' names are summed, and stand beside their flows with the application", () => {
  const named = { app: 'VIDEO', app_from: 'name', server_name: 'a.test' };
  const flows = [
    { ...web, ...named },
    { ...web, sport: 7, bytes: 1, ...named },
    { ...web, sport: 8, bytes: 2, app: 'WEB' },
  ];
  const rows = (view) =>
    topRows({ sections: [{ tables: [table(4, ...flows)] }] }, { view, by: 'bytes', limit: 9, appPorts });
  expect(rows('names').map((row) => [row.label(), row.detail, row.bytes])).toEqual([['a.test', 'VIDEO', 401]]);
  expect(rows('flows').map(({ detail }) => detail)).toEqual(['VIDEO a.test', 'WEB', 'VIDEO a.test']);
});

test('a host counts what it sent and received, and an application both families', () => {
  expect(top('hosts', 'packets', 3)).toEqual([
    ['10.0.0.1', 17],
    ['10.0.0.3', 10],
    ['10.0.0.2', 8],
  ]);
  expect(top('apps', 'bytes', 1)).toEqual([['WEB', 1500]]);
});

test('a row lists the addresses in its label, and takes names for them', () => {
  const addresses = (view) => topRows(interval, { view, by: 'bytes', limit: 1, appPorts })[0].addresses;
  expect(['flows', 'hosts', 'apps'].map(addresses)).toEqual([['10.0.0.1', '10.0.0.2'], ['10.0.0.1'], []]);
  const names = new Map([
    ['10.0.0.1', 'one.example'],
    ['2001:db8::2', 'two.example'],
  ]);
  expect(top('hosts', 'bytes', 1, names)).toEqual([['one.example', 1300]]);
  expect(top('flows', 'bytes', 2, names)[1]).toEqual(['TCP [2001:db8::1]:1025 > two.example:80', 700]);
});

test('an interval with no tables has no rows', () => {
  expect(topRows({ sections: [] }, { view: 'apps', by: 'bytes', limit: 5, appPorts })).toEqual([]);
});

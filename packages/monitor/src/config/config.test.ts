import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inputFrom } from '@coral/io';
import { scratchFile, textVariants } from '@coral/testing';
import { readReportConfig, readSubinterfaces } from '../index.ts';
import { readDisplayConfig } from './cgi-conf.ts';
import { graphConfigText, readGraphConfig } from './graph-conf.ts';

const example = (name) => readFileSync(new URL(`../../../../docs/examples/${name}`, import.meta.url), 'utf8');
/** With every setting that is commented out. */
const uncommented = (name) => example(name).replace(/^# (?=\[\S+\]$|[\w.]+ = |"\d)/gm, '');
const read = async (reader, text) => reader(await inputFrom('x.conf', Buffer.from(text)));
const STORE = '[store]\ndirectory = "s"\n';

test('every setting in the example of report.conf is read, and paths are relative to the file', async () => {
  const file = scratchFile('report.conf', uncommented('report.conf'));
  const beside = (name) => join(dirname(file), name);
  const config = await readReportConfig(file);
  expect(config).toMatchObject({
    store: { directory: beside('store'), top: 50, retention: { intervalDays: 14, hourlyDays: 400, dailyDays: 3660 } },
    clickhouse: { cluster: 'traffic', database: 'coral', user: 'default', passwordFile: beside('clickhouse.secret') },
    rrd: { directory: beside('rrd'), step: 300 },
    lookups: { routes: beside('pfx2as.gz'), countries: beside('countries.mmdb'), ports: beside('ports.txt') },
    graphs: { top: 20 },
    web: { directory: '/var/www/traffic', pages: false },
  });
  expect(config.store.routers).toMatchObject([{ name: 'edge', interfaces: [{ index: 1, speed: 1e10 }] }]);
  const name = 'a "b"\\\u00e9';
  expect(await read(readGraphConfig, graphConfigText(config, ['uplink', name]))).toMatchObject({
    clickhouse: config.clickhouse,
    lookups: config.lookups,
    sets: [{ title: 'Uplink', top: 20, choices: config.graphs.choices }, { monitor: name }],
  });
});

test('so is every setting in those of cgi.conf and the subinterface map', async () => {
  expect(await read(readDisplayConfig, uncommented('cgi.conf').replace(/^directory.*/m, ''))).toMatchObject({
    range: '1d',
    styles: [{ name: 'Trends', rows: 'timescale', choices: { types: ['timeseries'] } }],
    server: { host: '127.0.0.1', port: 8340, hosts: ['traffic.example.net'] },
  });
  const { monitorOf } = await read(readSubinterfaces, uncommented('subinterfaces.conf'));
  const ids = [
    [0, '120'],
    [1, '0:35'],
    [2, '9'],
    [0, '0'],
  ].map(([iface, subinterface]) => ({ iface, subinterface }));
  expect(ids.map(monitorOf)).toEqual(['dormitories', 'atm', 'peering', 'uplink']);
});

test.each(textVariants(example('report.conf')))('report.conf saved with %s reads the same', async (_, bytes) => {
  expect(await read(readReportConfig, bytes)).toEqual(await read(readReportConfig, example('report.conf')));
});

test.each([
  [readReportConfig, '\ntitle = Campus', /^x\.conf:2: .*expected TOML/],
  [readReportConfig, `${STORE}directory = "t"`, /^x\.conf:3: Defining a key multiple times/],
  [readReportConfig, Buffer.from('# \xe9\ntitle = "\xe9"', 'latin1'), 'x.conf:2: title: is not valid text'],
  [readReportConfig, '', 'x.conf:1: expected a setting such as directory'],
  [readReportConfig, `${STORE}top = 0`, 'x.conf:3: top: expected a whole number from 1 to 10000'],
  [readReportConfig, `\n${STORE}interval_days = 9\nhourly_days = 8`, 'x.conf:2: expected to keep intervals'],
  [readReportConfig, `${STORE}[grafs]`, 'x.conf:3: grafs: is not a setting here; expected one of graphs'],
  [readReportConfig, `${STORE}[graphs]\ntimescales = [\n"1d",\n"day"]`, 'x.conf:6: timescales: expected a length'],
  [readReportConfig, `graphs = 1\n${STORE}`, 'x.conf:1: graphs: expected a table'],
  [readReportConfig, `${STORE}[clickhouse]\nurls = "http://me:secret@db"`, 'x.conf:4: urls: expected http://HOST:PORT'],
  [readReportConfig, `${STORE}[monitors.""]`, 'x.conf:3: "": expected a monitor name'],
  [readSubinterfaces, '[subinterfaces]\n"0" = "a"', 'x.conf:2: 0: expected an ID such as'],
  [
    readDisplayConfig,
    'directory = "d"\n[[style]]\nname = "a"\n[[style]]\nrows = "type"\nname = "b"',
    'x.conf:4: the rows and the columns',
  ],
  [readGraphConfig, STORE, 'expected at least one [[graphs]]'],
  [readReportConfig, '# a long comment\n'.repeat(70_000), 'x.conf: is longer than 1,048,576 characters'],
  [readReportConfig, `a = ${'['.repeat(20_000)}${']'.repeat(20_000)}`, 'x.conf: is nested too deeply'],
])('mistake %# is refused with its place', async (reader, text, message) => {
  await expect(read(reader, text)).rejects.toThrow(message);
});

import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore } from '@coral/store';
import { readMonitorConfig } from './config/monitor-conf.ts';
import { readReportConfig } from './config/report-conf.ts';
import { createReport } from './create-report.ts';
import { folderWith, intervalOf, storeHttps } from './monitor.fixture.ts';
import { writeStamp } from './stamps.ts';

const REPORT_CONF = `title = "Campus"
[store]
directory = "store"
[graphs]
timescales = "1d"
counters = ["bits", "flows"]
sources = "application"
[monitors.a]
title = "The <first>"
description = "Ten gigabits"
[monitors."b/c"]
types = "table"
counters = "packets"
[web]
directory = "www"
`;
let folder, store;
const at = (path) => join(folder, path);
const read = (path) => readFileSync(at(path), 'utf8');
const filesIn = (path) => readdirSync(at(path)).sort();

async function create(text = REPORT_CONF, options?) {
  writeFileSync(at('report.conf'), text);
  return createReport(await readReportConfig(at('report.conf')), { store }, options);
}

/** What store_monitor_data leaves, so many seconds after the graphs were begun. */
function stampData(monitor, seconds) {
  const time = statSync(at(`graphs/${monitor}/.graphsdone`)).mtimeMs / 1000 + seconds;
  writeStamp(at(`store/${monitor}/.lastdata`), '');
  utimesSync(at(`store/${monitor}/.lastdata`), time, time);
}

beforeEach(async () => {
  folder = folderWith({});
  store = await openStore();
  await storeHttps(store, 'a', intervalOf(0, 3000), intervalOf(1, 3000));
  await storeHttps(store, 'b/c', intervalOf(0, 500), intervalOf(1, 500));
});
afterEach(() => store.close());

test('every combination is drawn and described, and copied to the web directory', async () => {
  expect(await create()).toEqual(['a', 'b/c']);
  const kinds = [
    'pie-application-%-1d.svg',
    'pie-application-%-1d.txt',
    'table-application-%-1d.txt',
    'timeseries-application-%-1d.svg',
  ];
  const drawn = kinds.flatMap((kind) => ['bits', 'flows'].map((counter) => kind.replace('%', counter)));
  expect(filesIn('www/a')).toEqual(['monitor.conf', ...drawn].sort());
  expect(filesIn('www/b%2Fc')).toEqual(['monitor.conf', 'table-application-packets-1d.txt']);
  for (const name of drawn) expect(read(`www/a/${name}`)).toBe(read(`graphs/a/${name}`));
  expect(read('www/a/table-application-bits-1d.txt')).toContain('100.0%  6,000       60      2  HTTPS\n');
  expect(read('www/a/timeseries-application-bits-1d.svg')).toMatch(
    /The &lt;first&gt;: Application.*>HTTPS<.*>80 b\/s</s,
  );
  expect(await readMonitorConfig(at('www/a/monitor.conf'))).toMatchObject({
    ...{ name: 'a', title: 'The <first>', description: 'Ten gigabits' },
    choices: { counters: ['bits', 'flows'], sources: ['application'], timescales: [{ seconds: 86_400 }] },
  });
});

test('only a monitor whose data is newer than its graphs is drawn again, unless all are forced', async () => {
  await create();
  await storeHttps(store, 'a', intervalOf(2, 3000));
  stampData('a', 1);
  stampData('b%2Fc', -1);
  expect(await create()).toEqual(['a']);
  expect(read('www/a/table-application-bits-1d.txt')).toContain('9,000');
  expect(await create(REPORT_CONF, { force: true })).toEqual(['a', 'b/c']);
});

test('on a machine that only reads the store, the end of the data tells what is new', async () => {
  await create();
  expect(await create()).toEqual([]);
  await storeHttps(store, 'b/c', intervalOf(2, 500));
  expect(await create()).toEqual(['b/c']);
  rmSync(at('graphs/a/.graphsdone'));
  expect(await create()).toEqual(['a']);
});

test('data that comes while the graphs are being drawn is still news', async () => {
  const top = store.top.bind(store);
  jest.spyOn(store, 'top').mockImplementation((question) => {
    if (question.monitor !== 'a') return top(question);
    // The file system's own clock may be a tick behind.
    writeStamp(at('store/a/.lastdata'), '');
    utimesSync(at('store/a/.lastdata'), new Date(), new Date());
    return top(question);
  });
  await create();
  expect(await create()).toEqual(['a']);
});

test("graphs that are no longer asked for leave the web directory, a user's files stay, and pages can be added", async () => {
  await create();
  writeFileSync(at('www/a/notes.txt'), 'mine');
  await create(`${REPORT_CONF.replace('"bits", ', '')}pages = true`, { force: true });
  expect(filesIn('www/a')).not.toContain('table-application-bits-1d.txt');
  expect(filesIn('www/a')).toEqual(expect.arrayContaining(['table-application-flows-1d.txt', 'notes.txt']));
  expect(read('www/a/index.html')).toMatch(/<h1>Campus<\/h1>.*6 kB in all/s);
});

test('new settings, or a web directory that lacks a monitor, are news too', async () => {
  await create(REPORT_CONF.replace(/\[web\].*/s, ''));
  expect(await create()).toEqual(['a', 'b/c']);
  expect(filesIn('www/a')).toContain('table-application-bits-1d.txt');
  rmSync(at('www/a'), { recursive: true });
  expect(await create()).toEqual(['a']);
  expect(await create(REPORT_CONF.replace('Ten', 'Forty'))).toEqual(['a']);
  expect(await create(`zone = "Asia/Tokyo"\n${REPORT_CONF}pages = true`)).toEqual(['a', 'b/c']);
  for (const name of ['index.html', 'timeseries-application-bits-1d.svg', 'table-application-bits-1d.txt']) {
    expect(read(`www/a/${name}`)).toMatch(/09:10(:00)? UTC\+9/);
  }
});

test('without [web] nothing is copied, and a folder that cannot be written is named', async () => {
  await create(REPORT_CONF.replace(/\[web\].*/s, ''));
  expect(filesIn('.')).toEqual(['graphs', 'report.conf']);
  writeFileSync(at('www'), 'a file');
  await expect(create(REPORT_CONF, { force: true })).rejects.toThrow(`${at('www/a')}: cannot write`);
});

import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { openStore } from '@coral/store';
import { readDisplayConfig } from './config/cgi-conf.ts';
import { openDisplay } from './display.ts';
import { folderWith, intervalOf, storeHttps } from './monitor.fixture.ts';

const present = async ({ routes = 'the bundled routes' }) => ({ credits: [{ text: routes }] });
const open = async (folder) => openDisplay(await readDisplayConfig(join(folder, 'cgi.conf')), present);

describe('a folder of graphs', () => {
  const files = {
    'cgi.conf': 'directory = "www"\n',
    'www/z/monitor.conf': 'name = "z"\ntitle = "Last"\ncounters = "flows"\ntypes = "pie"\n',
    'www/z/pie.svg': 'a pie',
    'www/a%2Fb/monitor.conf': 'name = "a/b"\n',
    'www/images/logo.svg': 'a logo',
    'secret.svg': 'secret',
  };

  test('has a monitor for each monitor.conf, and gives its files but no link', async () => {
    const folder = folderWith(files);
    symlinkSync(join(folder, 'secret.svg'), join(folder, 'www/z/link.svg'));
    const { store, credits } = (await open(folder)).report;
    expect(await store.monitorNames()).toEqual(['a/b', 'z']);
    expect(['pie.svg', 'link.svg', 'absent.svg'].map((file) => store.read('z', file))).toEqual([
      'a pie',
      undefined,
      undefined,
    ]);
    expect(store.read('..', 'secret.svg')).toBe(undefined);
    expect(credits).toEqual([{ text: 'the bundled routes' }]);
  });

  test("offers each monitor's own choices, but for the lists that cgi.conf gives", async () => {
    const { report } = await open(folderWith({ ...files, 'cgi.conf': 'directory = "www"\n[grid]\ntypes = "table"' }));
    expect(await report.describe('z')).toMatchObject({
      title: 'Last',
      choices: { counters: ['flows'], types: ['table'] },
    });
  });

  test('is named if it is missing', async () => {
    await expect(open(folderWith({ 'cgi.conf': 'directory = "www"' }))).rejects.toThrow('/www: cannot open');
  });
});

test.each([
  ['', 'Campus'],
  ['title = "Public"', 'Public'],
])("with report.conf and %j, the store answers, with that file's look-ups and descriptions", async (more, title) => {
  const folder = folderWith({
    'cgi.conf': `report = "report.conf"\nrange = "1w"\n${more}`,
    'report.conf': `title = "Campus"\nstore.directory = "store"\nlookups.routes = "mine"
[monitors.a]\ntitle = "First"\ntypes = "pie"`,
  });
  const store = await openStore({ directory: join(folder, 'store') });
  await storeHttps(store, 'a', intervalOf(0, 3000));
  await store.close();

  const { report, close } = await open(folder);
  expect(report).toMatchObject({ title, range: '1w', live: true, credits: [{ text: join(folder, 'mine') }] });
  expect(await report.describe('a')).toEqual({ title: 'First', choices: undefined });
  expect((await report.store.totals({ from: -Infinity, to: Infinity })).total.bytes).toBe(3000);
  await close();
});

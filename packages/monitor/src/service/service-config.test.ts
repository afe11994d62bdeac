import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { textVariants } from '@coral/testing';
import { readReportConfig } from '../config/report-conf.ts';
import { readRulesFile } from '../config/rules.ts';
import { EXAMPLE_CONFIG } from './example.ts';
import { fileWith, LEAST, load } from './service.fixture.ts';

const WHOLE_EXAMPLE = EXAMPLE_CONFIG.replace(/^#(?=\S)/gm, '');

test('the example works as it is, sends nowhere, and loading it writes nothing', async () => {
  const file = fileWith(EXAMPLE_CONFIG);
  expect(await load(file)).toMatchObject({
    receivers: [],
    networks: undefined,
    sources: [{ map: { monitors: ['routers'] } }],
  });
  expect(existsSync(join(dirname(file), 'store'))).toBe(false);
});

test('so does each line that it comments out, however the file is saved', async () => {
  for (const [, text] of textVariants(WHOLE_EXAMPLE)) {
    const config = await load(fileWith(text, { token: 'open sesame\n' }));
    expect(config.sources.map(({ reading }) => reading.from[0])).toEqual(['udp:127.0.0.1:2055', 'if:eth1']);
    expect([config.lookups.networks.lookUp('2001:db8:1::5'), config.rules.names.at(-1)]).toEqual([
      'Library',
      'mail-out',
    ]);
    expect(config.openReceivers).toHaveLength(3);
  }
});

test('what reads report.conf reads this file too', async () => {
  expect(await readReportConfig(fileWith(WHOLE_EXAMPLE))).toMatchObject({
    title: 'Traffic',
    store: { routers: [{ name: 'edge-1' }] },
  });
});

test.each([
  ['filter = "tcp"', ':5: filter: is not a setting here'],
  ['[server]\nhost = "0.0.0.0"', ':6: host: is not loopback, so it needs a token_file'],
  ['interval = 7', ':5: interval: expected seconds that divide'],
  ['allow = "router"', ':5: allow: expected addresses'],
  ['[[sources]]\nfrom = "udp:127.0.0.1:1"', ':5: monitor: an earlier source is "flows" too'],
  [
    '[[sources]]\nfrom = ["if:a", "udp:1"]',
    ':6: from: expected interfaces and UDP addresses in [[sources]] of their own',
  ],
  ['[[sources]]\nfrom = "day.pcap"', ':6: from: expected "if:NAME"'],
  ['monitor = "a"\nsubinterfaces = { "*" = "b" }', ':5: monitor: expected this or subinterfaces'],
  ['[networks]\n"192.0.2.0/24" = "Library"', ':6: 192.0.2.0/24: expected a name and its networks'],
  ['[networks]\na = "192.0.2.0/24"\nb = "192.0.2.0/24"', ':7: this network is "b" here, but "a" on line 6'],
  ['[networks]\na = "192.0.2.0/24"\n[lookups]\nnetworks = "n.txt"', 'expected this table or a file under [lookups]'],
  ['[[receivers]]\nwebhook = "example.org"', ':6: webhook: expected a URL'],
  ['[[receivers]]\nfile = "a"\nwebhook = "http://127.0.0.1/"', ':5: expected one of file, webhook, alertmanager'],
  ['[[receivers]]\nfile = "nowhere/a"', 'nowhere'],
  ['[rules.x]\nthreshold = 1\nfilter = "prot tcp"', ':7: filter: expected a field'],
  ['[rules.x]\ntreshold = 1', ':6: treshold: is not a setting here'],
  ['[rules.x]\nby = "dst"', ':5: x: expected a threshold'],
])('a mistake is refused with its line: %j', async (more, message) => {
  await expect(load(fileWith(`${LEAST}${more}\n`))).rejects.toThrow(message);
});

test('a file of rules changes the built-in ones and adds to them', async () => {
  const { names } = await readRulesFile(
    fileWith('[rules.flood]\nenabled = false\n[rules.big]\nby = ["src", "dst"]\nthreshold = 1e6\n'),
  );
  expect([names.includes('flood'), names.includes('syn-flood'), names.at(-1)]).toEqual([false, true, 'big']);
});

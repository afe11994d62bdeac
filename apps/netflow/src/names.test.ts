import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore } from '@coral/store';
import { corpusPath, describeWith, run, scratchDir, scratchFile } from '@coral/testing';
import { collecting, send } from './peers.fixture.ts';

/** IPFIX: 100 bytes from 10.0.0.1 to TCP port 80 of 10.0.0.2, with the host netflix.com. */
const MESSAGE = Buffer.from(
  '000a0052 6553f164 00000000 00000000 00020024 01000007 00080004 000c0004 00040001 000b0002 00020001 00010001 01ccffff 0100001e 0a000001 0a000002 06 0050 01 64 0c 6e6574666c69782e636f6d00'.replaceAll(
    ' ',
    '',
  ),
  'hex',
);
const COLLECT = ['collect', '--listen', '0', '--late', '4000000000', '--with', 'names'];
const parse = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('coral collect writes the names', async () => {
  const { stdout } = await collecting([...COLLECT, '--format', 'json'], (port) => send(port, [MESSAGE]));
  expect(parse(stdout)).toMatchObject([
    { server_name: 'netflix.com', name_from: 'http', domain: 'netflix.com', app: 'NETFLIX', app_from: 'name' },
  ]);
});

test("a store gets the names' applications", async () => {
  const directory = join(scratchDir(), 'store');
  await collecting([...COLLECT, '--store', directory], (port) => send(port, [MESSAGE]));
  const store = await openStore({ directory });
  expect(
    JSON.stringify(await store.top({ from: 0, to: Infinity, dimension: 'application', by: 'bytes', limit: 1 })),
  ).toContain('NETFLIX');
  await store.close();
});

describeWith(['corpus'], 'real exports', () => {
  function rows(name) {
    const parts = ['tpl', 'data'].map((part) => readFileSync(corpusPath(`netflow/logstash-${name}_${part}.dat`)));
    const file = scratchFile(`${name}.dat`, Buffer.concat(parts));
    return parse(run('netflow_to_t2', ['--with', 'names', '--format', 'json', file]).stdout);
  }

  test("NetScaler's hosts", () => {
    expect(rows('ipfix_test_netscaler')).toContainEqual(
      expect.objectContaining({ server_name: 'www.kobo.com', domain: 'kobo.com' }),
    );
  });

  test("Palo Alto's applications, of which one says something", () => {
    const named = rows('netflow9_test_paloalto_panos').filter((row) => row.app_from === 'payload');
    expect(named.map(({ app }) => app)).toEqual(['ssl']);
  });
});

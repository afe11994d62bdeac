import { readFileSync } from 'node:fs';
import { build } from '@coral/proto';
import { corpusPath, erfRecord, run, scratchFile, summedFlows, t2Rows, testWith } from '@coral/testing';
import { CRYPTOPAN, settingsFor } from '../convert.fixture.ts';

const { bytes, ipv4, udp } = build;
const secret = Buffer.alloc(52, 'secret');
const pdu = bytes('aaaa03 000000 0800', ipv4({ protocol: 17 }, udp(1024, 53, secret)), '0000 0058 deadbeef');
const cells = [bytes('00000640', pdu.subarray(0, 48)), bytes('00000642', pdu.subarray(48))];
const trace = scratchFile(
  'in.erf',
  Buffer.concat(cells.map((cell, n) => erfRecord({ time: 1e9 + n, bytes: cell }, { type: 3 }))),
);

test('every cell stays, with new addresses and no payload or old CRC', () => {
  const path = scratchFile('out.crl', '');
  expect(run('crl_encode', ['-Cm=user', '-Canon=zero,bits=-8', '-o', path, trace])).toMatchObject({
    status: 0,
    stderr: '',
  });
  const file = readFileSync(path);
  const found = ['secret', bytes('c0000201'), bytes('deadbeef'), bytes('00000642', Buffer.alloc(42), '0058')];
  expect(found.map((needle) => file.includes(needle))).toEqual([false, false, false, true]);
  expect(
    t2Rows(run('crl_flow', [path]).stdout)[0]
      .slice(0, 8)
      .join(' '),
  ).toBe('192.0.2.0 198.51.100.0 17 1 1024 53 1 80');
});

test('with no -Canonymize it draws a key, and it refuses notrunc', () => {
  expect(run('crl_encode', [trace]).bytes.includes(bytes('c0000201'))).toBe(false);
  expect(run('crl_encode', ['-Canon=zero,notrunc', trace]).status).toBe(2);
});

testWith(['corpus'], 'a real cell trace keeps its flows under the mapping', () => {
  for (const name of ['tcptrace-atm.erf.gz', 'libtrace-legacyatm.gz']) {
    const original = [...settingsFor(name), corpusPath('traces', name)];
    const encoded = scratchFile('out.crl', run('crl_encode', [CRYPTOPAN, ...original]).bytes);
    const expected = summedFlows(run('crl_flow', [CRYPTOPAN, ...original]).stdout);
    expect([summedFlows(run('crl_flow', [encoded]).stdout), expected.length > 0]).toEqual([expected, true]);
  }
});

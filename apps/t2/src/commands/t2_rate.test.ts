import { run, scratchFile, t2Rows } from '@coral/testing';
import { file, flowText, jsonIn, text } from '../flows.fixture.ts';

const rate = (args, input = text) => run('t2_rate', args, { input }).stdout;
const ids = (output) => t2Rows(output).map((row) => row[2]);

test('rates are per second of each interval', () => {
  expect(jsonIn(rate(['--format', 'json']))[0]).toEqual({
    time: '1000.000000',
    duration: 60,
    id: '0[0]',
    ...{ ipv4_pkts: 6, ipv4_bytes: 1216, ipv4_flows: 4, ipv4_pps: 0.1, ipv4_mbps: 0.0002, ipv4_fps: 0.0667 },
    ...{ ipv6_pkts: 1, ipv6_bytes: 48, ipv6_flows: 1, ipv6_pps: 0.0167, ipv6_mbps: 0, ipv6_fps: 0.0167 },
    unknown: 0,
    dropped: 0,
  });
});

test('-D chooses the levels, and -s gives a line for each interval', () => {
  expect(ids(rate([]))).toEqual(['0[0]', '0[7]', '0', '0[0]']);
  expect(ids(rate(['-DIT']))).toEqual(['0', 'total', '0', 'total']);
  expect(t2Rows(rate(['-s'], flowText('-Tf600'))).map((row) => row.slice(0, 4).join(' '))).toEqual([
    '1000.000000 60.000000 total 7',
    '1060.000000 10.000000 total 1',
  ]);
});

test('CSV and Parquet have the same figures, even with no interval', () => {
  for (const input of [text, '']) {
    const parquet = scratchFile('rates', run('t2_rate', ['--format', 'parquet'], { input }).bytes);
    const sql = 'SELECT time, id, ipv4_bytes FROM flows';
    const expected = rate(['--format', 'csv'], input).replace(/^([^,]*),[^,]*(,[^,]*),[^,]*(,[^,]*).*/gm, '$1$2$3');
    expect(run('coral', ['query', '--format', 'csv', sql, parquet]).stdout).toBe(expected);
  }
});

test('t2_tuple is t2_rate -Ds, and says so', () => {
  expect(run('t2_tuple', [file])).toMatchObject({
    stdout: rate(['-Ds']),
    stderr: expect.stringContaining('"t2_rate -Ds"'),
  });
});

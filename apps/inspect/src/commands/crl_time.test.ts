import { aal5Cells, crlBlock, crlHeader, erfRecord, pcapFile, run, scratchFile, t2Rows } from '@coral/testing';
import { ip, llc, mixedTrace } from '../cells.fixture.ts';

const [bytes] = aal5Cells(llc(ip()));
const erf = (...cells) =>
  scratchFile('a.erf', Buffer.concat(cells.map(([time, port]) => erfRecord({ time, bytes }, { type: 3, port }))));
const rows = (...args) => t2Rows(run('crl_time', args).stdout);

test('each oddity of a clock has its comment', () => {
  const trace = erf(
    ...['16.25', '16.5', '16.5', '16.500000010', '16.500001', '16.4', '17.0', '20.0'].map((time) => [time]),
  );
  expect(rows(trace).map((row) => row.join(' '))).toEqual([
    '0 0 00000010 40000000 16.250000000 - -',
    '0 1 00000010 80000000 16.500000000 0.250000000 -',
    '0 2 00000010 80000000 16.500000000 0.000000000 XXX error: diff zero',
    '0 3 00000010 8000002b 16.500000010 0.000000010 XXX error: diff too small',
    '0 4 00000010 800010c7 16.500001000 0.000000990 -',
    '0 5 00000010 66666666 16.400000000 -0.100001000 XXX major error: negative diff',
    '0 6 00000011 00000000 17.000000000 0.600000000 high stamp inc (1)',
    '0 7 00000014 00000000 20.000000000 3.000000000 high stamp inc (3); XXX warning: large diff',
  ]);
  expect(rows('-Cm=bw=OC3', trace)[4][6]).toBe('XXX error: diff too small');
});

test('-i picks an interface, and -s interleaves them', () => {
  const trace = erf([1, 0], [3, 0], [2, 1], [4, 1]);
  const order = (...args) => rows(...args, trace).map((row) => `${row[0]}.${row[1]}`);
  expect([order(), order('-s'), order('-i1')]).toEqual([
    ['0.0', '0.1', '1.0', '1.1'],
    ['0.0', '1.0', '0.1', '1.1'],
    ['1.0', '1.1'],
  ]);
});

test('-p, or a trace that is not ATM, gives packets', () => {
  expect(rows('-Cm=user', mixedTrace)).toHaveLength(10);
  expect(rows('-Cm=user', '-p', mixedTrace)).toHaveLength(7);
  expect(rows(scratchFile('a.pcap', pcapFile([{ time: 1.000255, bytes }])))[0][3]).toBe('000000ff');
});

test('-r neither moves nor checks the times', () => {
  const trace = scratchFile(
    'a.crl',
    Buffer.concat([crlHeader({ captureSecond: 1e9 }), crlBlock([9, 2].map((time) => ({ time, bytes })))]),
  );
  expect(run('crl_time', [trace])).toMatchObject({ status: 1, stdout: expect.stringContaining('1000000009.0') });
  expect(rows('-r', trace).map((row) => row[4])).toEqual(['9.000000000', '2.000000000']);
});

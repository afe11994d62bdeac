// crl, legacy DAG, ERF's ATM, TSH, FR and snoop, with reassembly, the cell checks and crl_guess.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { inputFrom } from '@coral/io';
import { build, decodeIp, IpColumns } from '@coral/proto';
import { CellChecker, formatGuess, guessTrace, openTrace, type TraceOptions } from '@coral/trace';
import { aal5Cells, atmCell, erfCells } from '../../../testing/src/atm-cells.ts';
import * as old from '../../../testing/src/old-trace-files.ts';
import { erfRecord, pcapFile } from '../../../testing/src/trace-files.ts';
import type { Target } from '../target.ts';

const { bytes, ethernet, ipv4, tcp } = build;
const columns = new IpColumns();
const time = 1e9;
/** An input's first byte chooses how the rest is read. */
const WAYS: (TraceOptions | 'guess')[] = [
  {},
  { iomode: { user: true } },
  { iomode: { first: 96, last: true } },
  { iomode: { physical: 'atm', user: true }, unit: 'records' },
  { iomode: { physical: 'pos' } },
  { iomode: { physical: 'ether' } },
  { prefix: 'tsh', iomode: { nif: 2 } },
  { prefix: 'fr' },
  { prefix: 'fr+' },
  'guess',
];

export default {
  seeds() {
    const ip = ipv4({ protocol: 6 }, tcp(1, 2, Buffer.alloc(90)));
    const cells = [...aal5Cells(bytes('aaaa03000000 0800', ip)), atmCell(0, 0, 0), ...aal5Cells(ip, 27, 5)];
    const stamped = cells.map((cell) => ({ time, bytes: cell }));
    const thrice = (record: Uint8Array): Buffer => bytes(record, record, record);
    const frame = { time, bytes: ethernet(0x0800, ip) };
    const ourHeader = gunzipSync(
      readFileSync(new URL('../../../../packages/trace/fixtures/version-9.crl.gz', import.meta.url)),
    ).subarray(0, 1024);
    const files: [number, Uint8Array][] = [
      [0, bytes(ourHeader.subarray(0, ourHeader.readUInt32BE(4)), old.crlBlock(stamped))],
      [1, bytes(old.crlHeader(), thrice(old.crlBlock(stamped)))],
      [0, bytes(old.snoopHeader(), thrice(old.snoopRecord(frame)))],
      [0, pcapFile([{ time, bytes: bytes('02010020 aaaa03000000 0800', ip) }], { linkType: 123 })],
      [0, thrice(erfRecord({ time, bytes: bytes(cells[0], cells[1].subarray(4), cells[2].subarray(4)) }, { type: 4 }))],
      [1, erfCells(cells)],
      [2, erfCells(cells)],
      [3, bytes(...stamped.map((cell) => old.legacyDagRecord(cell, 'atm')))],
      [4, thrice(old.legacyDagRecord({ time, bytes: bytes('0f000800', ip) }, 'pos'))],
      [5, thrice(old.legacyDagRecord(frame, 'ether'))],
      [6, thrice(old.tshRecord({ time, bytes: ip }, 1))],
      [7, thrice(old.frRecord({ time, bytes: ip }))],
      [8, thrice(old.tshRecord({ time, bytes: ip }))],
    ];
    return files.flatMap(([way, file]) => [way, WAYS.length - 1].map((first) => bytes(Uint8Array.of(first), file)));
  },
  async run(fuzzed) {
    const way = WAYS[(fuzzed[0] ?? 0) % WAYS.length];
    const input = await inputFrom('input', fuzzed.subarray(1));
    if (way === 'guess') return void formatGuess(await guessTrace(input), 'input');
    const trace = await openTrace(input, way);
    const checker = new CellChecker(trace.interfaces);
    for await (const batch of trace) {
      if (way.unit) checker.check(batch);
      else decodeIp(batch, columns);
    }
  },
} satisfies Target;

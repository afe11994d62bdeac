import { build } from '@coral/proto';
import { aal5Cells, describeWith, erfCells, erfRecord, pcapFile, runTool, scratchFile } from '@coral/testing';
import fc from 'fast-check';
import { CELLS_PER_BLOCK } from '../formats/crl-header.ts';
import { convert, read } from '../reading.fixture.ts';

const { bytes, ethernet, ipv4, tcp } = build;
const LINKS = {
  ether: { wrap: (ip) => ethernet(0x0800, ip), type: 2 },
  pos: { wrap: (ip) => bytes('0f000800', ip), type: 1 },
  atm: { wrap: (ip) => aal5Cells(bytes('aaaa03000000 0800', ip))[0], type: 3 },
};

function erfOf(physical, packets) {
  const { wrap, type } = LINKS[physical];
  const sorted = packets.toSorted((a, b) => a.nanos - b.nanos);
  const records = sorted.map(({ nanos, port, size }) => {
    const time = `1500000000.${String(nanos).padStart(9, '0')}`;
    return erfRecord({ time, bytes: wrap(ipv4({ protocol: 6 }, tcp(port, 80, Buffer.alloc(size, port)))) }, { type });
  });
  return Buffer.concat(records);
}

/** How many decimals of a time each format holds, and how many bytes of a record. */
const FORMATS = [
  ['pcap', 9, Infinity],
  ['pcapng', 9, Infinity],
  ['erf', 9, Infinity],
  ['dag', 9, 48],
  ['crl', 9, 48],
  ['tsh', 6, 0],
  ['fr+', 6, 0],
  ['fr', 6, 0],
];
const packets = fc.array(fc.record({ nanos: fc.nat(999_999_999), port: fc.nat(65_535), size: fc.nat(1400) }), {
  minLength: 2,
});

describe.each(Object.keys(LINKS))('from %s', (physical) => {
  test.each(FORMATS)('%s reads back equal in all that it holds', async (format, decimals, room) => {
    const held = ({ time, flow, hex, wire, protocol }) => ({
      time: time.slice(0, 11 + decimals),
      flow,
      hex: hex.slice(0, 2 * room),
      // pcap has no name for "any framing over SONET".
      ...(room > 0 && { wire }),
      ...(room > 0 && physical !== 'pos' && { protocol }),
    });
    await fc.assert(
      fc.asyncProperty(packets, async (made) => {
        const source = erfOf(physical, made);
        const written = await convert(source, format);
        const back = await read(written.bytes, `copy.${format}`, { iomode: format === 'dag' ? { physical } : {} });
        expect([written.skipped, back.error, back.warnings]).toEqual([0, undefined, []]);
        expect(back.packets.map(held)).toEqual((await read(source)).packets.map(held));
      }),
      { numRuns: 10 },
    );
  });

  const source = erfOf(
    physical,
    [1, 2, 3].map((n) => ({ nanos: n * 125e6, port: n, size: 100 * n })),
  );
  const fields = ['frame.time_epoch', 'ip.src', 'ip.len', 'tcp.srcport'].flatMap((field) => ['-e', field]);
  const shown = [1, 2, 3].map((n) => `1500000000.${125 * n}000000\t192.0.2.1\t${40 + 100 * n}\t${n}\n`).join('');
  const uri = { dag: `legacy${physical.replace('ether', 'eth')}`, tsh: 'tsh', 'fr+': 'fr+', erf: 'erf' };

  describeWith(['tshark', 'tracestats'], 'other tools', () => {
    test.each(['pcap', 'pcapng', 'erf'])('tshark reads our %s', async (format) => {
      const file = scratchFile(`copy.${format}`, (await convert(source, format)).bytes);
      expect(runTool('tshark', ['-nr', file, '-Tfields', ...fields]).stdout).toBe(shown);
    });

    test.each(['dag', 'tsh', 'fr+', 'erf'])('libtrace reads our %s', async (format) => {
      // As cells, since libtrace does not decode ERF's AAL5 records.
      const file = scratchFile(
        'copy',
        (await convert(source, format, { unit: format === 'erf' ? 'records' : 'packets' })).bytes,
      );
      const filter = 'src 192.0.2.1 and dst port 80 and ip[2:2] = 40 + 100 * tcp[0:2]';
      expect(runTool('tracestats', ['-f', filter, `${uri[format]}:${file}`]).stdout).toMatch(/\]:\s+3\s/);
    });
  });
});

test('ERF, legacy DAG and crl keep a DAG time to the bit', async () => {
  const source = erfCells(aal5Cells(Buffer.alloc(100)));
  [0xffffffff, 1, 0x80000001].forEach((fraction, n) => source.writeUInt32LE(fraction, 68 * n));
  for (const format of ['erf', 'dag', 'crl']) {
    const there = await convert(source, format, { unit: 'stored' });
    const back = await convert(there.bytes, 'erf', { unit: 'stored', iomode: { physical: 'atm' } });
    expect(back.bytes).toEqual(source);
  }
});

test('crl keeps each interface in blocks of 1 MiB, one that comes up late too', async () => {
  const [cell] = aal5Cells(Buffer.alloc(9));
  const source = [erfCells(Array(CELLS_PER_BLOCK + 9000).fill(cell)), erfCells([cell], { port: 1 })];
  const written = await convert(source, 'crl', { unit: 'stored' });
  expect(written.bytes.length).toBe(2 * 512 + 3 * 2 ** 20);
  const { packets } = await read(written.bytes);
  expect([packets.length, packets.at(-1).iface]).toEqual([CELLS_PER_BLOCK + 9001, 1]);
});

test('what a format cannot hold is counted', async () => {
  const arp = pcapFile([{ time: 1, bytes: ethernet(0x0806, Buffer.alloc(28)) }]);
  expect(await convert(arp, 'tsh')).toEqual({ bytes: Buffer.alloc(0), skipped: 1 });
});

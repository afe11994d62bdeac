import { gzipSync } from 'node:zlib';
import { makeTime, toSeconds } from '@coral/base';
import { inputFrom } from '@coral/io';
import { cellsOf } from '@coral/t2';
import { pcapFile, textVariants } from '@coral/testing';
import fc from 'fast-check';
import {
  BASIC,
  basic,
  ipfix,
  ipPacket,
  NOW,
  pack,
  set,
  sflow,
  sflowSample,
  template,
  traceOf,
  udpDatagram,
  v5,
  v9,
} from '../datagrams.fixture.ts';
import { Problems, readFlows } from '../index.ts';

async function read(contents, options = {}) {
  const inputs = await Promise.all(contents.map((content, n) => inputFrom(`f${n}`, Buffer.from(content))));
  const [intervals, warnings, problems] = [[], [], new Problems()];
  let error;
  try {
    for await (const it of readFlows(inputs, {
      ...options,
      problems,
      log: { warn: (line) => warnings.push(line), info() {} },
    }))
      intervals.push(it);
  } catch (thrown) {
    error = thrown.message;
  }
  const rows = intervals.flatMap(({ sections }) =>
    sections.flatMap(({ id, tables }) =>
      tables.flatMap((table) => [...cellsOf(table)].map((cells) => [id.iface, ...cells].join(' '))),
    ),
  );
  const bytes = intervals.map(({ begin, sections }) => [
    toSeconds(begin) - NOW,
    sections.reduce((sum, { ipv4 }) => sum + ipv4.bytes, 0),
  ]);
  return {
    intervals,
    rows,
    bytes,
    warnings,
    error,
    reasons: problems.list().map(({ reason, count }) => `${reason} ${count}`),
  };
}

/** A flow that ends this many seconds from NOW, which begins an interval. */
const endingAt = (seconds, bytes = 1) => v5([{ bytes, first: 0 }], { seconds: NOW + seconds });

describe('intervals', () => {
  test('a flow goes where it ends, in any order, and idle intervals are kept', async () => {
    const { bytes, reasons } = await read([endingAt(900, 1), endingAt(299, 2), endingAt(300, 4), endingAt(-1, 8)]);
    expect([bytes, reasons]).toEqual([
      [
        [-300, 8],
        [0, 2],
        [300, 4],
        [600, 0],
        [900, 1],
      ],
      [],
    ]);
  });

  test('past the allowance it goes into the oldest open interval, and is counted', async () => {
    const { bytes, warnings } = await read(
      [endingAt(0, 1), endingAt(359), endingAt(1, 2), endingAt(360), endingAt(2, 4)],
      { late: makeTime(60) },
    );
    expect(bytes).toEqual([
      [0, 3],
      [300, 6],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^raw datagrams: 1 record late.*first in f4 at byte 0$/)]);
  });

  test('a jump of years is skipped with a warning', async () => {
    const { bytes, warnings } = await read([endingAt(-1.2e9), endingAt(0)]);
    expect([bytes.length, warnings]).toEqual([2, [expect.stringContaining('idle intervals')]]);
  });

  test("a flow from the future, or an exporter's fast clock, does not make others late", async () => {
    const future = v5([{ first: 1e9, last: 1e9 }]);
    const trace = traceOf([future, { bytes: endingAt(9000), sender: 2 }, endingAt(0)]);
    const { bytes, reasons } = await read([trace]);
    expect([bytes[0], bytes.at(-1), reasons]).toEqual([[0, 101], [9000, 1], ['badTime 1']]);
  });

  test("an ID's times span its rows", async () => {
    const { intervals } = await read([
      v5([
        { first: 90_000, last: 100_200 },
        { first: 80_500, last: 100_300 },
        { first: 80_600, last: 100_100 },
      ]),
    ]);
    expect(intervals[0].sections[0].ipv4).toMatchObject({
      flows: 3,
      first: makeTime(NOW - 20, 5e8),
      latest: makeTime(NOW, 3e8),
    });
  });

  test('with reuseRows, large intervals share memory and still hold their own rows', async () => {
    const files = [0, 1, 2, 3].map((n) =>
      pack(...Array(200 - n).fill(v5(Array(30).fill({ bytes: n + 1 }), { seconds: NOW + 300 * n }))),
    );
    const [buffers, sums] = [new Set(), []];
    const inputs = await Promise.all(files.map((bytes) => inputFrom('f', bytes)));
    for await (const { sections } of readFlows(inputs, { late: 0n, reuseRows: true })) {
      const { bytes } = sections[0].tables[0].rows;
      buffers.add(bytes.buffer);
      sums.push(bytes.reduce((sum, count) => sum + count));
    }
    expect([buffers.size, sums]).toEqual([2, [6000, 2 * 5970, 3 * 5940, 4 * 5910]]);
  });

  test('length 0 makes one interval', async () => {
    const { intervals } = await read([endingAt(9000), endingAt(1)], { interval: 0n });
    expect(intervals).toMatchObject([{ begin: makeTime(NOW + 1), duration: makeTime(8999) }]);
  });

  test('past the limit on open records, the oldest interval is written early', async () => {
    const { bytes, reasons } = await read([endingAt(0), endingAt(300), endingAt(1)], { limits: { openRecords: 100 } });
    expect([bytes, reasons]).toEqual([
      [
        [0, 1],
        [300, 2],
      ],
      ['openLimit 1', 'late 1'],
    ]);
  });

  test('a count that could not be exact is skipped', async () => {
    const huge = set(256, [8, 1], [8, 2n ** 52n], [8, 1], [8, 2n ** 52n], [8, 1], [8, 2n ** 64n - 1n]);
    const { bytes, reasons } = await read([
      ipfix([
        template(2, 256, [
          [8, 4],
          [12, 4],
          [1, 8],
        ]),
        huge,
      ]),
    ]);
    expect([bytes, reasons]).toEqual([[[0, 2 ** 52]], ['tooLarge 2']]);
  });

  test('whatever the order, every byte is in one row, and the totals say so', async () => {
    const flow = fc.record({ at: fc.nat(20_000), bytes: fc.nat(1e9), src: fc.nat(3), rate: fc.nat(3) });
    const property = fc.asyncProperty(fc.array(flow, { maxLength: 30 }), async (flows) => {
      const { rows, bytes } = await read([
        pack(...flows.map((it) => v5([it], { seconds: NOW + it.at, rate: it.rate }))),
      ]);
      const total = flows.reduce((sum, it) => sum + it.bytes * (it.rate || 1), 0);
      expect(rows.reduce((sum, row) => sum + Number(row.split(' ')[8]), 0)).toBe(total);
      expect(bytes.reduce((sum, [, count]) => sum + count, 0)).toBe(total);
    });
    await fc.assert(property, { numRuns: 40 });
  });
});

describe('datagrams', () => {
  const data = v9([set(256, basic())]);
  const sample = sflow([sflowSample(1, 3, ...[100, 17, 1, 2, 5, 53, 0, 0].map((value) => [4, value]))]);

  test('kinds may be joined and compressed, and templates carry over from file to file', async () => {
    const padded = pack(data, [4, 0]);
    const { bytes, error } = await read([
      v9([template(0, 256, BASIC)]),
      gzipSync(pack(data, endingAt(0), padded, data)),
    ]);
    expect([bytes, error]).toEqual([[[0, 301]], undefined]);
  });

  test('raw sFlow is dated by its uptime', async () => {
    expect((await read([pack(sample, sample)])).rows).toEqual(
      Array(2).fill('0 0.0.0.1 0.0.0.2 17 1 5 53 1 100 1 1.000000000 1.000000000'),
    );
  });

  test('a file of many buffers is read whole', async () => {
    expect((await read([pack(...Array(2000).fill(v5(Array(30).fill({ bytes: 1 }))))])).bytes).toEqual([[0, 60_000]]);
  });

  test('a cut file gives its whole records and an error, and the next file is read', async () => {
    const { bytes, error } = await read([pack(endingAt(0), v5([{}, {}]).subarray(0, -1)), endingAt(0, 10)]);
    expect([bytes, error]).toEqual([[[0, 111]], 'f0: ends inside the datagram at byte 72']);
  });

  test('in a trace each sender is an interface, on any port, and other traffic is not', async () => {
    const dns = { bytes: pack([2, 5], [2, 0x0100], Buffer.alloc(68)), sender: 9, port: 53 };
    const { rows, warnings } = await read([
      traceOf([dns, { bytes: endingAt(0), port: 53 }, { bytes: sample, sender: 2, port: 1 }]),
    ]);
    expect([rows.map((row) => row.split(' ', 2).join()), warnings]).toEqual([['0,10.0.0.1', '1,0.0.0.1'], []]);
  });

  test('in a trace, a datagram with a few bytes left over is still recognized', async () => {
    const datagrams = [
      v9([template(0, 256, BASIC), set(256, basic())]),
      ipfix([template(2, 256, BASIC), set(256, basic())]),
    ];
    const { bytes } = await read([traceOf(datagrams.map((it, port) => ({ bytes: pack(it, [2, 0xffff]), port })))]);
    expect(bytes).toEqual([[0, 200]]);
  });

  test('sFlow with bytes after its samples is still sFlow', async () => {
    const padded = pack(sample, Buffer.from('left in the buffer'));
    for (const file of [traceOf([padded, padded]), pack(padded, padded)]) {
      const { rows, error } = await read([file]);
      expect([rows.length, error]).toEqual([2, undefined]);
    }
  });

  test("in a trace, the sender's ports are told apart", async () => {
    const datagrams = [1, 9000, 2, 9001].map((sequence, n) => ({ bytes: v5([{}], { sequence }), from: n % 2 }));
    expect((await read([traceOf(datagrams)])).warnings).toEqual([]);
  });

  test('a rate may be given for one exporter, and one that matches none is named', async () => {
    const trace = traceOf([1, 2].map((sender) => ({ bytes: v5([{ bytes: sender }]), sender })));
    const rates = new Map([
      ['::FFFF:192.0.2.1', 1000],
      ['192.0.2.7', 5],
    ]);
    const { bytes, warnings } = await read([trace], { rates, rate: 10 });
    expect([bytes, warnings]).toEqual([[[0, 1020]], [expect.stringMatching(/^192.0.2.7: a sampling rate/)]]);
  });

  test('fragments are put together, in any order', async () => {
    const udp = udpDatagram(v5(Array(30).fill({})));
    const parts = [
      ipPacket(udp.subarray(800), { fragment: 100 }),
      ipPacket(udp.subarray(0, 800), { fragment: 0x2000 }),
    ];
    expect(
      (
        await read([
          pcapFile(
            parts.map((bytes) => ({ time: NOW, bytes })),
            { linkType: 101 },
          ),
        ])
      ).bytes,
    ).toEqual([[0, 3000]]);
  });
});

describe('text', () => {
  const HEADER =
    '#:unix_secs,unix_nsecs,sysuptime,exaddr,dpkts,doctets,first,last,engine_type,engine_id,srcaddr,dstaddr,nexthop,input,output,srcport,dstport,prot,tos,tcp_flags,src_mask,dst_mask,src_as,dst_as\n';
  const LINE =
    '1700000200,0,90000,192.0.2.1,7,1028,30000,31000,0,0,10.0.0.1,10.0.0.2,0.0.0.0,1,2,0,771,1,0,0,0,0,0,0\n';
  const ROW = '0 10.0.0.1 10.0.0.2 1 1 3 3 7 1028 1 1700000140.000000000 1700000141.000000000';
  const TEXTS = {
    flowd: HEADER + LINE,
    'nfdump CSV':
      'firstSeen,duration,proto,srcAddr,srcPort,dstAddr,dstPort,packets,bytes,flows\n2023-11-14 22:15:40.000Z,1.000,ICMP,10.0.0.1,0,10.0.0.2,3.3,7,1028,1\nSummary\nflows,bytes,packets,avg_bps,avg_pps,avg_bpp\n1,1028,7,0,0,0\n',
    'a VPC flow log':
      'action end dstaddr bytes dstport protocol srcport start packets srcaddr\nACCEPT 1700000141 10.0.0.2 1028 771 1 0 1700000140 7 10.0.0.1\n- 1700000141 - - - - - 1700000140 - -\n',
    'nfdump JSON':
      '[\n{\n"label":"a \\"}\\" b","first":"2023-11-14T22:15:40Z","last":"2023-11-14T22:15:41Z","in_packets":7,\n"in_bytes":1028,"proto":1,"icmp_type":3,"icmp_code":3,"src4_addr":"10.0.0.1","dst4_addr":"10.0.0.2"\n}]\n',
  };

  test.each(Object.entries(TEXTS))('%s, however it was saved', async (_, text) => {
    for (const [name, content] of [
      ['plain', text],
      ['blank lines', `\n${text.replaceAll('\n', '\n\n')}`],
      ...textVariants(text),
    ]) {
      expect({ name, ...(await read([content])) }).toMatchObject({ name, rows: [ROW], error: undefined, warnings: [] });
    }
  });

  test('flowd text needs no header, and each address is an exporter', async () => {
    expect((await read([LINE + LINE.replace('192.0.2.1', '192.0.2.9')])).rows).toEqual([ROW, ROW.replace('0', '1')]);
  });

  describe('VPC flow logs', () => {
    const line = (eni) => `2 123456789012 ${eni} 10.0.0.1 10.0.0.2 0 771 1 7 1028 1700000140 1700000141 ACCEPT OK\n`;
    const gap = (status) => `2 123456789012 eni-0a - - - - - - - 1700000140 1700000141 - ${status}\n`;

    test('need no header in the default format, and what AWS skipped is counted', async () => {
      expect(
        await read([gap('NODATA') + line('eni-0a') + gap('SKIPDATA'), `2023-11-14T22:15:40.000Z ${line('eni-0b')}`]),
      ).toMatchObject({
        rows: [ROW, ROW.replace('0', '1')],
        warnings: [expect.stringMatching(/^eni-0a: 1 line marked SKIPDATA.*f0:3$/)],
        error: undefined,
      });
    });

    test('lose nothing past the limit on exporters', async () => {
      const { rows } = await read([['eni-1', 'eni-2', 'eni-3', 'eni-1'].map(line).join('')], {
        limits: { exporters: 2 },
      });
      expect(rows.map((row) => row[0])).toEqual(['0', '0', '1', '1']);
    });
  });

  describe("nfdump's out counts", () => {
    const record = (bytes, out, more) =>
      JSON.stringify({
        first: NOW,
        src4_addr: '10.0.0.1',
        dst4_addr: '10.0.0.2',
        in_bytes: bytes,
        out_bytes: out,
        ...more,
      });

    test.each([
      [
        undefined,
        [
          [1, 1],
          [20, 20],
        ],
        42,
        ['repeatedOut 2'],
      ],
      [
        undefined,
        [
          [1, 1],
          [20, 30],
          [1, 1],
        ],
        54,
        [],
      ],
      [
        'reverse',
        [
          [1, 1],
          [20, 20],
        ],
        42,
        [],
      ],
      [
        'same',
        [
          [1, 1],
          [0, 20],
        ],
        21,
        [],
      ],
    ])('as %s, %j make %i bytes', async (outCounts, pairs, total, reasons) => {
      const text = pairs.map((pair) => record(...pair)).join('\n');
      expect(await read([text], { outCounts })).toMatchObject({ bytes: [[0, total]], reasons });
    });

    test("of an ASA's teardown do not repeat its updates", async () => {
      const text =
        record(70, 7, { connect_id: '9', event_id: '5' }) + record(100, 9, { connect_id: '9', event_id: '2' });
      expect((await read([text])).bytes).toEqual([[0, 109]]);
    });
  });

  test.each([
    [undefined, '2023-11-14T22:15:00.5', [5, 5]],
    ['2023-11-14T21:15:00.000', '2023-11-14T22:15:00.250', [-3_600_000, 250]],
    ['2023-11-14T22:15:00.000', '<unknown>.0', [0, 0]],
  ])("a firewall's event that began at %s ends at its own time, %s", async (start, event, times) => {
    const never = '1970-01-01T00:00:00.000';
    const text = JSON.stringify({
      first: start ?? never,
      last: never,
      received: '2024-01-01T00:00:00.000',
      src4_addr: '10.0.0.1',
      dst4_addr: '10.0.0.2',
      in_bytes: 56,
      t_event: event,
    });
    const { rows } = await read([text]);
    const base = Date.parse('2023-11-14T22:15:00');
    const seen = rows[0].split(' ').slice(-2);
    expect(seen.map((seconds) => Math.round(1000 * seconds) - base)).toEqual(times);
  });

  test('bad lines are named and counted, and the others are read', async () => {
    const { rows, error } = await read([HEADER + LINE.replace('1028', 'many') + LINE + LINE.slice(0, 30)]);
    expect(rows).toEqual([ROW]);
    expect(error.split('\n')).toEqual([
      expect.stringMatching(/^f0:2: expected bytes as a whole number.*, not "many"$/),
      'f0:4: expected 24 columns, not 5',
      'f0: skipped 2 records that could not be read',
    ]);
  });

  test('a date or a number that a spreadsheet has spoiled is refused', async () => {
    const spoiled = [
      TEXTS['nfdump CSV'].replace(/2023[^,]*/, '45244.9'),
      HEADER + LINE.replace('1700000200', '#VALUE!'),
    ];
    expect((await read(spoiled)).error).toMatch(/f0:2: expected a time such as.*f1:2: expected seconds/s);
  });

  test('other text is refused, and an empty file is no flows', async () => {
    expect((await read(['\nhello\n'])).error).toMatch(/^f0:2: expected the text of flowd-reader -Uc/);
    expect(await read([''])).toMatchObject({ intervals: [], error: undefined });
  });
});

import { readFileSync } from 'node:fs';
import { convertTable, mergeTables, recordsOf, tableFromRecords, tableType, TUPLE_TABLE } from '@coral/table';
import { textVariants } from '@coral/testing';
import fc from 'fast-check';
import { flowRecords } from '../../table/src/columns.fixture.ts';
import { BinaryWriter } from './binary/binary-writer.ts';
import { CsvWriter, JsonWriter } from './records/record-writers.ts';
import { intervalOf, read, written } from './tables.fixture.ts';
import { RankingWriter } from './text/ranking-writer.ts';
import { TextWriter } from './text/text-writer.ts';

const generatedBy = 'test';
const FORMS = {
  text: (output) => new TextWriter(output, { generatedBy }),
  'lined-up text': (output) => new TextWriter(output, { generatedBy, human: true }),
  binary: (output) => new BinaryWriter(output, { generatedBy }),
  compact: (output) => new BinaryWriter(output, { generatedBy, compact: true }),
};
const tables = fc
  .constantFrom(4, 6)
  .chain((family) => flowRecords(family).map((records) => tableFromRecords(tableType('Tuple_Table', family), records)));
const FLOW = { src: '10.0.0.1', dst: '10.0.0.2', pro: 6, ok: 1, sport: 1, dport: 2, pkts: 1, bytes: 40 };
const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

async function recordsIn(content, options?) {
  const { intervals, error } = await read(content, options);
  expect(error).toBeUndefined();
  return intervals.flatMap(({ sections }) =>
    sections.flatMap((it) => it.tables.flatMap((table) => [...recordsOf(table)])),
  );
}

const textWith = (headings, rows, version = '1.3 (Coral text format 2)') =>
  `# crl_flow output version: ${version}\n# begin trace interval: 60.000000\n# begin src IP Table (expired) ID: 0[0]\n` +
  `#src\tpkts\tbytes\tflows\t${headings}\n${rows.map((row) => `10.0.0.1\t1\t40\t1\t${row}\n`).join('')}# end trace interval\n`;

describe.each(['1', '0'])('CORAL_NATIVE=%s', (native) => {
  const before = process.env.CORAL_NATIVE;
  beforeAll(() => void (process.env.CORAL_NATIVE = native));
  afterAll(() => void (process.env.CORAL_NATIVE = before ?? '1'));

  test.each(Object.keys(FORMS))('the %s form gives back every column', async (form) => {
    await fc.assert(
      fc.asyncProperty(tables, fc.integer({ min: 7, max: 3000 }), async (table, step) => {
        const hosts = convertTable(table, tableType('src_IP_Table', table.type.family));
        const bytes = await written([intervalOf([table, hosts])], FORMS[form]);
        expect(await recordsIn(bytes, { step })).toEqual([...recordsOf(table), ...recordsOf(hosts)]);
      }),
      { seed: 16, numRuns: 25 },
    );
  });

  test.each(['text', 'binary'])(
    'a large %s table comes back whole from parts with labels of their own',
    async (form) => {
      const records = Array.from({ length: 20_000 }, (_, n) => ({
        ...FLOW,
        flows: 1,
        in_if: n,
        app: `app ${n % 700}`,
      }));
      const parts = [records.slice(0, 17_000), records.slice(17_000)].map((some) =>
        tableFromRecords(TUPLE_TABLE, some),
      );
      const bytes = await written([intervalOf([{ ...parts[0], continued: true }, parts[1]])], FORMS[form]);
      const back = await recordsIn(bytes);
      expect(back.map(({ in_if, app }) => `${in_if} ${app}`).join()).toBe(
        records.map((it) => `${it.in_if} ${it.app}`).join(),
      );
    },
  );
});

test('JSON gives back every column', async () => {
  await fc.assert(
    fc.asyncProperty(tables, async (table) => {
      const lines = String(await written([intervalOf([table])], (output) => new JsonWriter(output)))
        .trimEnd()
        .split('\n');
      const expected = [...recordsOf(table)].map((record) => ({
        ...record,
        first: expect.any(String),
        latest: expect.any(String),
      }));
      expect(lines.map((line) => JSON.parse(line))).toMatchObject(expected);
    }),
    { seed: 16, numRuns: 25 },
  );
});

test('CSV has an empty cell for a null, and text that stays text', async () => {
  const table = tableFromRecords(TUPLE_TABLE, [{ ...FLOW, tos: null, rate: 2.5, app: '=1+1', src_net: 'a,"b"' }]);
  expect(String(await written([intervalOf([table])], (output) => new CsvWriter(output)))).toBe(
    'table,interval,id,src,dst,pro,ok,sport,dport,pkts,bytes,flows,tos,rate,app,src_net\n' +
      `Tuple Table (expired),60.000000,0[0],10.0.0.1,10.0.0.2,6,1,1,2,1,40,1,,2.5,'=1+1,"a,""b"""\n`,
  );
});

test('a ranking shows the columns, and is read back', async () => {
  const table = tableFromRecords(TUPLE_TABLE, [{ ...FLOW, flows: 1, tos: 4, app: 'DNS' }]);
  const text = String(await written([intervalOf([table])], (output) => new RankingWriter(output, { by: 'bytes' })));
  expect(text).toContain('#KEYs\tpkts\tbytes\tflows\ttos\tapp\t(sorted by bytes)\n');
  expect(await recordsIn(text)).toEqual([...recordsOf(table)]);
});

test.each(['text', 'binary', 'compact'])('the later %s version is named only from where it is needed', async (form) => {
  const [plain, wide] = [FLOW, { ...FLOW, tos: 1 }].map((record) =>
    intervalOf([tableFromRecords(TUPLE_TABLE, [record])]),
  );
  const versions = async (intervals) =>
    String(await written(intervals, FORMS[form])).match(/(?<=output version: )\S+/g);
  expect(await versions([plain, plain])).toEqual(['1.2']);
  expect(await versions([wide, plain, wide])).toEqual(['1.3']);
  expect(await versions([plain, wide])).toEqual(['1.2', '1.3']);
  expect(await recordsIn(await written([plain, wide], FORMS[form]))).toMatchObject([FLOW, { tos: 1 }]);
});

// These files stand for what users have stored. Never write them again.
test.each(['columns.t2', 'columns.binary-2.t2', 'columns.compact-2.t2'])(
  'the stored %s is read whole',
  async (name) => {
    expect(String(await written((await read(fixture(name), { step: 1 })).intervals))).toBe(
      String(fixture('columns.t2')),
    );
  },
);

test.each(textVariants(String(fixture('columns.t2'))))('the same columns are read with %s', async (_, bytes) => {
  expect(await recordsIn(bytes)).toEqual(await recordsIn(fixture('columns.t2')));
});

test('a column that a later release added is kept as text', async () => {
  const { intervals } = await read(textWith('tos\tmood', ['4\tcalm', '-\t7']));
  for (const form of Object.values(FORMS)) {
    expect(await recordsIn(await written(intervals, form))).toMatchObject([
      { tos: 4, mood: 'calm' },
      { tos: null, mood: '7' },
    ]);
  }
  const numbers = await written([intervalOf([tableFromRecords(TUPLE_TABLE, [{ ...FLOW, tos: 9 }])])], FORMS.binary);
  expect(await recordsIn(Buffer.from(numbers.toString('latin1').replace('\ttos', '\tsot'), 'latin1'))).toMatchObject([
    { sot: '9' },
  ]);
});

test.each([
  ['tos', '256', 'expected a whole number up to 255 for tos'],
  ['exporter', 'edge', 'expected an address for exporter'],
  ['rate', '-3', 'expected a number for rate'],
  ['tos\tvlan', '4', 'perhaps first latest, then tos vlan, found 5 columns'],
])('a bad %j is skipped and named', async (headings, row, message) => {
  const good = headings.replace(/\w+/g, '-');
  const { intervals, warnings, error } = await read(textWith(headings, [good, row, good]));
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`^in.t2:6: .*${message}`))]);
  expect(error.message).toBe('in.t2: skipped 1 bad line');
  expect(intervals[0].sections[0].tables[0].rows.count).toBe(2);
});

test('a binary table whose column is short or out of range is refused', async () => {
  const bytes = await written([intervalOf([tableFromRecords(TUPLE_TABLE, [{ ...FLOW, denied: 1 }])])], FORMS.binary);
  const run = bytes.indexOf(Buffer.of(254, 0, 1, 3));
  const withRun = (...changed) =>
    Buffer.concat([bytes.subarray(0, run), Buffer.of(...changed), bytes.subarray(run + 4)]);
  expect((await read(withRun())).error.message).toContain('expected a value of denied for each row');
  expect((await read(withRun(254, 0, 1, 4))).error.message).toContain('expected a value of denied');
  expect((await read(withRun(254, 0, 2, 3, 3))).error.message).toContain(
    'no more values of denied than there are rows',
  );
  expect((await read(withRun(254, 1, 1, 3))).error.message).toContain('expected one of 1 optional columns');
});

test('a binary column that is not declared holds numbers or labels, and not both', async () => {
  const { intervals } = await read(textWith('mood', ['-', 'calm']));
  const bytes = await written(intervals, FORMS.binary);
  const label = Buffer.of(253, 0, 4, ...Buffer.from('calm'));
  const at = bytes.indexOf(label);
  const withFirstValue = (code) => {
    const runs = Buffer.of(254, 0, 1, code, ...label, 254, 0, 1, 2);
    return Buffer.concat([bytes.subarray(0, at), runs, bytes.subarray(at + label.length + 5)]);
  };
  expect(await recordsIn(withFirstValue(0))).toMatchObject([{ mood: null }, { mood: 'calm' }]);
  expect((await read(withFirstValue(50))).error?.message).toContain('expected a new label for mood');
});

test('tables are not merged into one with more columns than a file can hold', async () => {
  const wide = async (letter) => {
    const names = Array.from({ length: 200 }, (_, n) => `${letter}${n}`).join('\t');
    return (await read(textWith(names, [names]))).intervals[0].sections[0].tables[0];
  };
  const [a, b] = [await wide('a'), await wide('b')];
  expect(mergeTables([a, a]).rows.columns).toHaveLength(200);
  expect(() => mergeTables([a, b])).toThrow('more than 256 optional columns');
});

test("a field that is one table's key and another's column has one place in CSV", async () => {
  const flows = tableFromRecords(TUPLE_TABLE, [
    { ...FLOW, tos: 4, src_as: '64500', app: 'WWW', direction: 'in' },
    { ...FLOW, sport: 3 },
  ]);
  const converted = ['App_Table', 'src_AS_Table'].map((name) => convertTable(flows, tableType(name)));
  const csv = await written([intervalOf([flows, ...converted])], (output) => new CsvWriter(output));
  const lines = String(csv).trimEnd().split('\n');
  expect(lines.map((line) => line.split(',').slice(3).join())).toEqual([
    'src,dst,src_as,pro,ok,sport,dport,app,pkts,bytes,flows,tos,direction',
    '10.0.0.1,10.0.0.2,64500,6,1,1,2,WWW,1,40,1,4,in',
    '10.0.0.1,10.0.0.2,,6,1,3,2,,1,40,1,,',
    ',,,,,,,WWW,1,40,1,,',
    ',,,,,,,UNKNOWN,1,40,1,,',
    ',,64500,,,,,,1,40,1,,',
    ',,0,,,,,,1,40,1,,',
  ]);
});

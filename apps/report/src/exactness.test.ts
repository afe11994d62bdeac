// From crl_flow through the store to the API, against what the t2 tools make of the same file.
import { describeWith, run, scratchDir, startClickHouse, t2Rows } from '@coral/testing';
import { clickHouseConf, CONFS, folderWith, served, START, sumOfRows } from './report.fixture.ts';

const TYPES = {
  ...{ protocol: 'Proto_Table', application: 'App_Table', src_as: 'src_AS_Table', dst_as: 'dst_AS_Table' },
  ...{ src_country: 'src_Country_Table', dst_country: 'dst_Country_Table', as_pair: 'AS_Matrix' },
  ...{ src_address: 'src_IP_Table', dst_address: 'dst_IP_Table', country_pair: 'Country_Matrix' },
};
const TOP = 5;
const flows = (...args) => run('crl_flow', ['-Ci=0:20', '-Cd=4:00', ...args, 'sample:']).stdout;
const intervalsIn = (text) => text.split(/(?=# begin trace interval)/).slice(1);
const countsOf = ({ bytes, packets, flows }) => ({ bytes, packets, flows });

// t2_top ranks each family by itself, so its rankings are compared on IPv4 alone.
const [both, ipv4] = [flows(), flows('-4')];
const protocols = intervalsIn(run('t2_convert', ['Proto_Table'], { input: both }).stdout);
const chosen = run('t2_convert', Object.values(TYPES), { input: intervalsIn(ipv4)[7] }).stdout;
const rankings = Object.entries({ bytes: '-Sb', packets: '-Sp', flows: '-Sf' }).map(([counter, option]) => {
  return [counter, run('t2_top', [option], { input: chosen }).stdout.split(/(?=# begin )/)];
});

function agreesWithTheTools(reportConf) {
  let server;
  beforeAll(async () => {
    const cwd = folderWith({
      'report.conf': reportConf().replace('[store]', `[store]\ntop = ${TOP}`),
      'ipv4.conf': 'subinterfaces."*" = "ipv4"',
      'cgi.conf': 'report = "report.conf"\nrange = "all"',
    });
    expect(run('store_monitor_data', CONFS, { cwd, input: both })).toMatchObject({ status: 0, stderr: '' });
    expect(run('store_monitor_data', ['report.conf', 'ipv4.conf'], { cwd, input: ipv4 }).status).toBe(0);
    server = await served('display_report', ['--port', '0', 'cgi.conf'], { cwd });
  });
  afterAll(() => server.stop());

  test.each([
    ['intervals', 100, 1800],
    ['hours', 24, 3600],
    ['days', 1, 86_400],
  ])("totals equal t2_convert's, from %s", async (_, points, step) => {
    const totals = await server.json(`api/totals?monitor=uplink&from=${START}&to=${START + 86_400}&points=${points}`);
    expect(totals).toMatchObject({ step, total: sumOfRows(protocols.join('')) });
    for (const point of totals.points) {
      const within = protocols.filter((_, n) => point.time <= START + 1200 * n && START + 1200 * n < point.to);
      expect(countsOf(point)).toEqual(sumOfRows(within.join('')));
    }
  });

  test("an interval's rankings equal t2_top's", async () => {
    const from = START + 7 * 1200;
    for (const [counter, tables] of rankings) {
      for (const [by, type] of Object.entries(TYPES)) {
        const table = tables.find((text) => text.startsWith(`# begin ${type.replaceAll('_', ' ')} (`));
        const expected = t2Rows(table).map((row) => ({
          key: row.slice(0, -3).join('>'),
          ...sumOfRows(row.join('\t')),
        }));
        const query = `monitor=ipv4&by=${by}&counter=${counter}&top=${TOP}&from=${from}&to=${from + 1200}`;
        const { entries, total } = await server.json(`api/top?${query}`);
        // Entries that tie may stand in another order.
        expect(entries.map((entry) => entry[counter])).toEqual(expected.slice(0, TOP).map((entry) => entry[counter]));
        for (const entry of entries) expect(expected).toContainEqual({ key: entry.key, ...countsOf(entry) });
        expect(total).toEqual(sumOfRows(table));
      }
    }
  });

  test('a page shows the bound where entries may be short, and it holds', async () => {
    const rows = t2Rows(run('t2_convert', ['src_IP_Table'], { input: ipv4 }).stdout);
    const { entries } = await server.json('api/top?monitor=ipv4&by=src_address');
    const missing = entries.map(({ key, bytes }) =>
      rows.reduce((sum, row) => sum + (row[0] === key ? +row[2] : 0), -bytes),
    );
    entries.forEach(({ shortfall }, n) => expect(missing[n]).toBeLessThanOrEqual(shortfall.bytes));
    expect(Math.min(...missing)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...missing)).toBeGreaterThan(0);
    expect(await server.text('?page=top&monitor=ipv4&by=src_address')).toMatch(
      /up to \+[\d.]+ kB.*may be short by up to/s,
    );
    expect(await server.text('?page=top&monitor=ipv4&by=protocol')).not.toContain('up to');
  });
}

describe('in Parquet files', () => agreesWithTheTools(() => '[store]\ndirectory = "store"\n'));

describeWith(['clickhouse-server'], 'in two shards of ClickHouse', () => {
  let servers;
  beforeAll(async () => void (servers = await startClickHouse(2, scratchDir())));
  afterAll(() => servers.stop());
  agreesWithTheTools(() => clickHouseConf(servers, 'coral'));
});

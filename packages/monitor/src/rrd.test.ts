import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTool, scratchDir, testWith } from '@coral/testing';
import { START } from './monitor.fixture.ts';
import { requireRrdtool, updateRrds } from './rrd.ts';

/** The nth five minutes, in which each application had one flow of 30 packets and so many bytes. */
function summaryOf(n, bytesByApplication, more?) {
  const rows = Object.values(bytesByApplication).map((bytes) => [bytes, 30, 1, 0, 0, 0]);
  const whole = [0, 1, 2, 3, 4, 5].map((column) => rows.reduce((sum, row) => sum + row[column], 0));
  const application = { keys: ['', ...Object.keys(bytesByApplication)], values: [whole, ...rows].flat() };
  const parts = { total: { keys: [''], values: whole }, application };
  return { monitor: 'uplink', time: (START + 300 * n) * 1e6, duration: 300e6, intervals: 1, parts, ...more };
}

const newConfig = () => ({ directory: join(scratchDir(), 'r r d'), step: 300, sources: ['application'] });

function fetched({ directory }, path, steps) {
  const args = ['fetch', `./${path}`, 'AVERAGE', '-r', '300', '-s', `${START}`, '-e', `${START + 300 * steps - 1}`];
  const lines = runTool('rrdtool', args, { cwd: directory, env: { LC_ALL: 'C' } }).stdout.match(/^\d+:.*/gm);
  return lines.map((line) => line.split(' ').slice(1).map(Number));
}

testWith(['rrdtool'], 'rrdtool has the same rates, a gap stays unknown, and repeats change nothing', async () => {
  const [config, name] = [newConfig(), '--a ..b "c"'];
  const summaries = [3, 0, 1].map((n) => summaryOf(n, { [name]: 3000 * (n + 1) }));
  await updateRrds(config, summaries);
  await updateRrds(config, [...summaries, summaryOf(4, {})]);
  const [file, ...others] = readdirSync(join(config.directory, 'uplink/application'));
  expect([decodeURIComponent(file), others]).toEqual([`${name}.rrd`, []]);
  for (const path of ['uplink/total.rrd', `uplink/application/${file}`]) {
    const rows = fetched(config, path, 5);
    expect(rows.map(([bytes]) => bytes)).toEqual([10, 20, NaN, 40, 0]);
    expect(rows[0].slice(1)).toEqual([0.1, expect.closeTo(1 / 300, 9)]);
  }
});

testWith(['rrdtool'], 'each monitor has its own files, which a stamp from the future does not block', async () => {
  const config = newConfig();
  const many = Array.from({ length: 250 }, (_, n) => summaryOf(n, { DNS: 300 * n }, { monitor: 'b/c' }));
  await updateRrds(config, [summaryOf(0, { DNS: 1 }, { time: (Date.now() + 86_400_000) * 1000 }), ...many]);
  await updateRrds(config, [summaryOf(0, { DNS: 600, NTP: 900 })]);
  expect(fetched(config, 'b%2Fc/total.rrd', 250).map(([bytes]) => bytes)).toEqual(many.map((_, n) => n));
  const paths = ['total', 'application/DNS', 'application/NTP'].map((name) => `uplink/${name}.rrd`);
  expect(paths.map((path) => fetched(config, path, 1)[0][0])).toEqual([5, 2, 3]);
});

describe('with a stand-in for rrdtool', () => {
  const { PATH } = process.env;
  afterEach(() => (process.env.PATH = PATH));

  /** Returns what reads the commands that it was last sent. */
  function standIn(answer = 'OK') {
    const folder = scratchDir();
    writeFileSync(join(folder, 'rrdtool'), `#!/bin/sh\ncat > "$0.in"\necho '${answer}'\n`, { mode: 0o755 });
    process.env.PATH = `${folder}:${PATH}`;
    return () => readFileSync(join(folder, 'rrdtool.in'), 'utf8').trim().split('\n');
  }

  test('a file keeps steps for 14 days, hours for 400 and days for 3,660, and gets only times that it can take', async () => {
    const commands = standIn();
    const unusable = [{ time: 1e6 }, { duration: 0 }].map((more) => summaryOf(1, { DNS: 1 }, more));
    const usable = summaryOf(0, { DNS: 3000 }, { time: START * 1e6 + 50, duration: 10e6 });
    await updateRrds({ ...newConfig(), step: 60, sources: [] }, [...unusable, usable]);
    const [create, update] = commands();
    expect(create.match(/(?<=RRA:MAX:0.5:)\S+/g)).toEqual(['1:20160', '60:9600', '1440:3660']);
    expect(update.split(' ').slice(3)).toEqual([`${START}.000050:U:U:U`, `${START + 10}.000050:300:3:0.1`]);
  });

  test('its complaint is passed on with the folder', async () => {
    standIn('ERROR: could not lock RRD');
    const config = newConfig();
    await expect(updateRrds(config, [summaryOf(0, {})])).rejects.toThrow(
      `${config.directory}: rrdtool: could not lock RRD`,
    );
  });

  test('its absence is told in plain words', async () => {
    process.env.PATH = scratchDir();
    await expect(requireRrdtool()).rejects.toThrow('the configuration has [rrd], and rrdtool is not installed');
  });
});

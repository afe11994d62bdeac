import { EventEmitter, on } from 'node:events';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CoralError } from '@coral/base';
import { waitFor } from '@coral/testing';
import { AlertWatch } from '../alerts/alert-watch.ts';
import { storedFlows } from '../alerts/stored-flows.ts';
import { Feed } from './feed.ts';
import { fileWith, flood, LEAST, load } from './service.fixture.ts';
import { Service } from './service.ts';

const NOW = Math.floor(Date.now() / 1000) - 60;

async function started(file) {
  const [link, said, stop] = [new EventEmitter(), [], new AbortController()];
  const log = { info() {}, warn: (it) => said.push(it), error: (it) => said.push(it) };
  const openSource = (_, { signal, onFresh }) => {
    const arriving = on(link, 'flows', { signal });
    async function* intervals() {
      try {
        for await (const [interval] of arriving) yield (onFresh(interval), interval);
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    }
    return { intervals: intervals() };
  };
  const service = await Service.open({ load: () => load(file), present: async () => ({}), openSource, log });
  const running = service.run(stop.signal, 'http://127.0.0.1:1/?token=secret');
  await waitFor(() => link.listenerCount('flows') > 0);
  const end = async () => (stop.abort(), await running, service.close());
  return { service, said, end, send: (interval) => link.emit('flows', interval) };
}

function eventsIn(file, name) {
  const path = join(dirname(file), name);
  return existsSync(path)
    ? readFileSync(path, 'utf8')
        .trim()
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line))
    : [];
}

test('a flood is stored, told once with a link, and not told again after a restart', async () => {
  const file = fileWith(`${LEAST}[[receivers]]\nfile = "alerts.jsonl"\n`);
  const first = await started(file);
  first.send(flood(NOW, 10));
  await waitFor(() => eventsIn(file, 'alerts.jsonl').length > 0);
  expect(first.service.report.alerts.metrics()).toContain('coral_alerts_open{rule="amplification"} 1');
  await first.end();
  const second = await started(file);
  second.send(flood(NOW + 10, 10));
  const { store, alerts, problems } = second.service.report;
  await waitFor(async () => (await store.totals({ from: 0, to: Infinity })).total.packets === 180_000);
  expect([await alerts.list({}), problems()]).toMatchObject([
    [{ rule: 'amplification', monitor: 'flows', state: 'open' }],
    [],
  ]);

  const watch = new AlertWatch({ monitor: 'flows' });
  for await (const interval of storedFlows(store, { monitor: 'flows' })) watch.add(interval);
  expect(watch.finish()).toMatchObject([{ alert: { start: NOW, latest: NOW + 20, peak: expect.closeTo(9000, -1) } }]);
  await second.end();
  const events = eventsIn(file, 'alerts.jsonl');
  expect(events.map(({ event }) => event)).toEqual(['opened']);
  appendFileSync(file, '[[sources]]\nfrom = "if:eth1"\n');
  writeFileSync(file, readFileSync(file, 'utf8').replace('127.0.0.1:0"', '$&\nmonitor = "renamed"'));
  await (await started(file)).end();
  expect(eventsIn(file, 'alerts.jsonl').map(({ event }) => event)).toEqual(['opened', 'closed']);
  expect(events[0].alert.link).toMatch(/^http:\/\/127\.0\.0\.1:1\/\?(?!.*secret).*where=dst/);
});

test('a reload takes new rules and receivers, and keeps all as it was where it cannot', async () => {
  const file = fileWith(LEAST);
  const { service, said, send, end } = await started(file);
  appendFileSync(
    file,
    '[rules.amplification]\nthreshold = 500\n[[receivers]]\nfile = "later.jsonl"\n[monitors.flows]\ntitle = "Edge"\n',
  );
  await service.reload();
  for (const more of ['[server]\nport = 1\n', 'port = 2\n']) await (appendFileSync(file, more), service.reload());
  send(flood(NOW, 10, 1000));
  await waitFor(() => eventsIn(file, 'later.jsonl').length > 0);
  expect(service.report.describe('flows').title).toBe('Edge');
  expect(said).toEqual([
    'reloaded the configuration',
    'a change to [server] needs a restart; the configuration stays as it was',
    expect.stringMatching(/coral.toml:13: .*stays as it was/),
  ]);
  await end();
});

test('a source that has worked is opened again, and one that never has is an error', async () => {
  const [said, stop, problems] = [[], new AbortController(), []];
  const outcomes = [true, false, false, true];
  const open = (_, { onFresh }) => ({
    intervals: (async function* () {
      problems.push(feed.problem);
      if (outcomes.shift()) yield (onFresh(), 'interval');
      if (outcomes.length === 0) stop.abort();
      throw new CoralError('CORAL_IO', 'eth1: is down');
    })(),
  });
  const hooks = { signal: stop.signal, onFresh() {} };
  const feed = new Feed({ from: ['if:eth1'] }, open, { error: (it) => said.push(it) });
  const got = [];
  for await (const interval of feed.intervals(hooks, 1)) got.push(interval);
  expect([got.length, problems[1], said]).toEqual([
    2,
    'eth1: is down',
    ['eth1: is down; trying again', 'if:eth1: reading again'],
  ]);
  const never = new Feed({ from: ['if:eth1'] }, open, {});
  await expect(never.intervals({ ...hooks, signal: new AbortController().signal }).next()).rejects.toThrow('is down');
});

test('each monitor is watched apart, by the speeds and boundaries of the routers', () => {
  const routers = [
    {
      address: '10.0.0.1',
      interfaces: [
        { index: 1, boundary: true },
        { index: 2, speed: 1e6 },
      ],
    },
  ];
  const rulesFor = (in_if) => {
    const watch = new AlertWatch({ monitor: { monitors: ['a', 'b'], monitorOf: () => 'b' }, routers });
    return watch
      .add(flood(NOW, 60, 9000, { exporter: '10.0.0.1', in_if, out_if: 3 }))
      .map(({ alert }) => `${alert.monitor} ${alert.rule}`);
  };
  expect([rulesFor(1), rulesFor(2)]).toEqual([['b amplification'], ['b interface-in']]);
});

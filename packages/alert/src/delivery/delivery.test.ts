import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir, waitFor } from '@coral/testing';
import { brief, closed, deliveryTo, mockServer, opened, updated } from '../events.fixture.ts';
import { Journal, webhookReceiver } from '../index.ts';

const inFolder = (directory) => ({ journal: new Journal({ directory }) });
const PATIENT = { firstPauseMs: 600_000, longestPauseMs: 600_000 };

function receiver(more = {}) {
  const it = { name: 'mock', isDown: false, taken: [], ...more };
  it.send ??= async (events) => {
    if (it.isDown) throw new Error('down');
    it.taken.push(...brief(events));
  };
  return it;
}

async function sendAll(delivery, ...events) {
  delivery.send(events);
  await delivery.flush();
}

test('with no receiver it only records', async () => {
  const { journal } = inFolder(scratchDir());
  const { delivery } = deliveryTo(undefined, { journal });
  delivery.send([opened('a')]);
  await delivery.close();
  expect(await journal.list()).toHaveLength(1);
  expect(delivery.status()).toEqual({
    open: [opened('a').alert],
    opened: new Map([['amplification', 1]]),
    receivers: [],
  });
});

test('a replay after a restart is not delivered again', async () => {
  const [directory, to] = [scratchDir(), receiver()];
  for (const events of [
    [opened('a'), closed('a'), opened('b')],
    [opened('a'), closed('a'), opened('b'), closed('b')],
  ]) {
    const { delivery } = deliveryTo([to], inFolder(directory));
    delivery.send(events);
    await delivery.close();
  }
  expect(to.taken).toEqual(['opened a 0', 'closed a 0', 'opened b 0', 'closed b 0']);
  expect(existsSync(join(directory, 'waiting.json'))).toBe(false);
});

test('receivers that hang, throw or are dead hold up neither a sound one nor the close', async () => {
  const [hanging, dead, sound] = [await mockServer(), await mockServer(), await mockServer(204)];
  await dead.close();
  const odd = [receiver({ send: () => new Promise(() => {}) }), receiver({ send: () => JSON.parse('') })];
  const { delivery, counts, said } = deliveryTo([
    ...[hanging, dead, sound].map(({ url }) => webhookReceiver({ url })),
    ...odd,
  ]);
  delivery.send([opened('a'), opened('b')]);
  await waitFor(() => counts(2).delivered === 2 && counts(1).failed > 1 && hanging.requests.length > 0);
  await delivery.close(10);
  expect(delivery.status().receivers.map(({ waiting }) => waiting)).toEqual([2, 2, 0, 2, 2]);
  expect(said.filter((line) => line.includes(dead.host))).toEqual([
    `webhook ${dead.host}: cannot send: ECONNREFUSED; trying again`,
    `webhook ${dead.host}: 2 alert events not delivered, and lost`,
  ]);
  delivery.send([opened('c')]);
  expect(counts(4)).toMatchObject({ name: 'mock (2)', dropped: 1 });
});

test('updates that wait are folded together, and no opening or close is lost', async () => {
  const to = receiver();
  const { delivery, said } = deliveryTo([to], { limits: PATIENT });
  await sendAll(delivery, opened('b'), opened('c'));
  to.isDown = true;
  await sendAll(delivery, opened('first'), opened('a'), updated('b', 1), updated('c', 1));
  await sendAll(delivery, updated('a', 1), updated('a', 2), updated('b', 2), closed('c', 3), closed('a', 4));
  to.isDown = false;
  await delivery.flush();
  expect(to.taken.slice(3)).toEqual(['opened a 2', 'updated b 2', 'closed c 3', 'closed a 4']);
  expect(said).toEqual(['mock: down; trying again', 'mock: delivering again']);
});

test('an update that comes while its alert is being sent follows it', async () => {
  const [taken, pending] = [[], []];
  const send = (events) => new Promise((done) => (taken.push(...brief(events)), pending.push(done)));
  const { delivery, counts } = deliveryTo([receiver({ send })]);
  delivery.send([opened('a')]);
  await waitFor(() => pending.length > 0);
  delivery.send([updated('a', 1), updated('a', 2)]);
  await waitFor(() => counts().waiting === 2);
  await waitFor(() => (pending.pop()?.(), counts().waiting === 0));
  expect(taken).toEqual(['opened a 0', 'updated a 2']);
});

test('the pause doubles up to the longest', async () => {
  jest.useFakeTimers();
  try {
    const times = [];
    const send = () => (times.push(performance.now()), Promise.reject(new Error('down')));
    deliveryTo([receiver({ send })], { limits: { firstPauseMs: 1000, longestPauseMs: 5000 } }).delivery.send([
      opened('a'),
    ]);
    await jest.advanceTimersByTimeAsync(18_000);
    expect(times.map((time) => time - times[0])).toEqual([0, 1000, 3000, 7000, 12_000, 17_000]);
  } finally {
    jest.useRealTimers();
  }
});

test.each([
  [{ tries: 3 }, 'they were tried too often', { failed: 3 }],
  [{ ageMs: 30 }, 'they have waited too long', {}],
])('past %j an event is dropped and counted', async (limits, why, more) => {
  const { delivery, counts, said } = deliveryTo([receiver({ isDown: true })], { limits });
  delivery.send([opened('a')]);
  await waitFor(() => counts().dropped > 0);
  expect(counts()).toMatchObject({ waiting: 0, delivered: 0, dropped: 1, ...more });
  expect(said.at(-1)).toBe(`mock: dropped 1 alert event (1 in all): ${why}`);
});

test('a full queue drops updates first, and then the oldest', async () => {
  const to = receiver();
  const { delivery, counts } = deliveryTo([to], { limits: { waiting: 2 } });
  await sendAll(delivery, opened('a'), opened('b'), opened('c'), updated('d'));
  expect([to.taken, counts().dropped]).toEqual([['opened b 0', 'opened c 0'], 2]);
});

test('what waits outlives a kill, and a token that has been put right', async () => {
  const [directory, copy, server] = [scratchDir(), scratchDir(), await mockServer(401)];
  const first = deliveryTo([webhookReceiver({ url: server.url, token: 'old' })], {
    ...inFolder(directory),
    limits: PATIENT,
  });
  await sendAll(first.delivery, opened('a'), closed('a', 5));
  for (const name of ['journal.jsonl', 'waiting.json']) cpSync(join(directory, name), join(copy, name));
  server.status = 200;
  await deliveryTo([webhookReceiver({ url: server.url, token: 'new' })], inFolder(copy)).delivery.flush();
  expect(brief(server.taken)).toEqual(['opened a 0', 'closed a 5']);
});

test('tries count across restarts, and nothing goes to a receiver that took the place of another', async () => {
  const directory = scratchDir();
  const run = async (to, ...events) => {
    const { delivery, said, counts } = deliveryTo([to], { ...inFolder(directory), limits: PATIENT });
    delivery.send(events);
    await delivery.close();
    return { said, ...counts() };
  };
  const runs = [await run(receiver({ isDown: true }), opened('a')), await run(receiver({ isDown: true }))];
  const [[, [{ tries }]]] = JSON.parse(readFileSync(join(directory, 'waiting.json'), 'utf8')).queues;
  expect(tries).toBe(runs[0].failed + runs[1].failed);
  expect(runs[1].said.at(-1)).toBe('mock: 1 alert event not delivered, and kept for the next run');
  expect(await run(receiver({ name: 'other' }))).toMatchObject({
    delivered: 0,
    said: [expect.stringContaining('no longer configured')],
  });
  writeFileSync(join(directory, 'waiting.json'), '{"version":1,"queues":[["mock",[{}]]]}');
  expect(await run(receiver(), opened('b'))).toMatchObject({
    delivered: 1,
    said: [expect.stringContaining('is damaged')],
  });
});

test('while the journal cannot be written alerts are still delivered once, and it gets them later', async () => {
  const [directory, to] = [scratchDir(), receiver()];
  const obstacle = join(directory, 'journal.jsonl.draft');
  mkdirSync(obstacle);
  const { delivery, said } = deliveryTo([to], inFolder(directory));
  const event = opened('a');
  await sendAll(delivery, event);
  await sendAll(delivery, event, opened('a'), closed('a'));
  expect(to.taken).toEqual(['opened a 0', 'closed a 0']);
  expect(said).toEqual([expect.stringContaining('journal.jsonl: cannot write')]);
  rmSync(obstacle, { recursive: true });
  await delivery.close();
  expect(await new Journal({ directory }).list()).toEqual([closed('a').alert]);
});

test('open alerts are repeated to a receiver that asks for it, after a restart too, until they close', async () => {
  const { journal } = inFolder(scratchDir());
  await journal.record([opened('a'), opened('b'), closed('c')]);
  const [to, other] = [receiver({ repeatMs: 10 }), receiver()];
  const { delivery } = deliveryTo([to, other], { journal });
  await waitFor(() => to.taken.length >= 4);
  expect(to.taken.slice(0, 4)).toEqual(['updated a 0', 'updated b 0', 'updated a 0', 'updated b 0']);
  await sendAll(delivery, closed('a'));
  const later = () => to.taken.slice(to.taken.indexOf('closed a 0') + 1);
  await waitFor(() => later().length >= 2);
  expect([new Set(later()), other.taken]).toEqual([new Set(['updated b 0']), ['closed a 0']]);
});

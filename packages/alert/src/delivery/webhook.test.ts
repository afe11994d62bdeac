import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir, waitFor } from '@coral/testing';
import { deliveryTo, mockServer, opened } from '../events.fixture.ts';
import { alertMetrics, Journal, webhookReceiver } from '../index.ts';

test.each([
  ['', 'abc+/=\r\n', 'Bearer abc+/='],
  ['me:p%40ss@', undefined, `Basic ${btoa('me:p@ss')}`],
  ['', undefined, undefined],
])('it posts the event as JSON, with the user %j and the token %j', async (user, token, authorization) => {
  const server = await mockServer(200);
  const { delivery } = deliveryTo([webhookReceiver({ url: `http://${user}${server.host}/hook?a=1`, token })]);
  delivery.send([opened('a')]);
  await delivery.flush();
  expect(server.requests).toMatchObject([
    { url: '/hook?a=1', body: opened('a'), headers: { 'content-type': 'application/json' } },
  ]);
  expect(server.requests[0].headers.authorization).toBe(authorization);
});

test('a redirect is not followed, and no secret reaches the log, the metrics or the disk', async () => {
  const [directory, elsewhere] = [scratchDir(), await mockServer(200)];
  const server = await mockServer(307, { Location: `${elsewhere.url}/secret` });
  const receivers = [
    { url: `${server.url}/secret?secret`, token: 'secret' },
    { url: `http://secret:secret@${server.host}` },
  ];
  const { delivery, said } = deliveryTo(receivers.map(webhookReceiver), { journal: new Journal({ directory }) });
  delivery.send([opened('a')]);
  await delivery.close();
  expect(elsewhere.requests).toEqual([]);
  expect(said[0]).toContain('status 307, and redirects are not followed');
  expect([said, alertMetrics(delivery.status()), readFileSync(join(directory, 'waiting.json'))].join()).not.toContain(
    'secret',
  );
});

test('an event that is refused for its body does not hold up the next', async () => {
  const { delivery, counts } = deliveryTo([webhookReceiver({ url: (await mockServer(400)).url })]);
  delivery.send([opened('a'), opened('b')]);
  await delivery.flush();
  expect(counts()).toMatchObject({ failed: 2, dropped: 2, waiting: 0 });
});

test('a request that gets no answer is given up, and made again', async () => {
  const server = await mockServer();
  const { delivery, counts, said } = deliveryTo([webhookReceiver({ url: server.url, name: 'chat', timeoutMs: 100 })]);
  delivery.send([opened('a')]);
  await waitFor(() => counts().failed > 0);
  server.status = 200;
  await waitFor(() => counts().delivered === 1);
  expect(said[0]).toBe('chat: no answer in 0.1 s; trying again');
});

test.each([
  [{ url: '127.0.0.1/secret' }, 'webhook: expected a URL that begins with http:// or https://'],
  [{ url: 'file:///secret' }, 'webhook: expected a URL that begins with http:// or https://'],
  [{ url: 'http://127.0.0.1', token: 'sec\nret' }, 'webhook 127.0.0.1: expected a token of ASCII with no space'],
  [
    { url: 'http://a:secret@127.0.0.1', token: 'b' },
    'webhook 127.0.0.1: expected a token or a user in the URL, not both',
  ],
])('%j is refused without being quoted', (options, message) => {
  expect(() => webhookReceiver(options)).toThrow(new Error(message));
});

import { openStore, storeIntervals } from '@coral/store';
import { lookups, randomTraffic, sumOf } from '../../../store/src/traffic.fixture.ts';
import { answerCgi } from './cgi.ts';
import { serveReport } from './serve.ts';

const [{ interval, flows }] = randomTraffic({ count: 1, flows: 5 });
let store;
beforeAll(async () => {
  store = await openStore();
  await storeIntervals(store, [interval], { monitor: 'a', lookups });
});
afterAll(() => store.close());

test('a server answers on loopback with no token, keeps its port to itself, and frees it when closed', async () => {
  const server = await serveReport({ store }, { port: 0 });
  const port = Number(new URL(server.url).port);
  try {
    expect(server.url).toBe(`http://127.0.0.1:${port}/`);
    expect((await (await fetch(`${server.url}api/totals`)).json()).total).toEqual(sumOf(flows));
    await expect(serveReport({ store }, { port })).rejects.toThrow(
      `127.0.0.1 port ${port}: cannot listen: address already in use`,
    );
  } finally {
    await server.close();
  }
  await (await serveReport({ store }, { port })).close();
});

describe('as a CGI program', () => {
  const cgi = (env, options?) => answerCgi({ store }, { SCRIPT_NAME: '/cgi-bin/my traffic', ...env }, options);

  test('the path and the query are taken from the environment, and links lead back to the script', async () => {
    const [head, body] = (await cgi({ PATH_INFO: '/api/top', QUERY_STRING: 'by=src_address&top=1' })).split('\r\n\r\n');
    expect(head).toMatch(/^Status: 200 OK\r\n.*content-type: application\/json/s);
    expect(JSON.parse(body)).toMatchObject({ total: sumOf(flows), entries: [{}] });
    expect(await cgi({})).toContain('href="/cgi-bin/my%20traffic/style.css"');
  });

  test.each([
    [{ REQUEST_METHOD: 'DELETE' }, {}, 405],
    [{ HTTP_HOST: 'any.test' }, {}, 200],
    [{ HTTP_HOST: 'any.test' }, { hosts: ['ours.test'] }, 403],
    [{ HTTP_HOST: 'ours.test' }, { hosts: ['ours.test'] }, 200],
    [{}, { token: 'sesame' }, 401],
    [{ HTTP_AUTHORIZATION: 'Bearer sesame' }, { token: 'sesame' }, 200],
  ])('%j with %j gets %d', async (env, options, status) => {
    expect(await cgi({ PATH_INFO: '/metrics', ...env }, options)).toMatch(new RegExp(`^Status: ${status} `));
  });
});

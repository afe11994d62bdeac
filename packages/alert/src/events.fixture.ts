import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Delivery } from './index.ts';

export const START = 1_700_000_000;

const eventOf =
  (event) =>
  (id, seconds = 0, more = {}) => ({
    event,
    alert: {
      id,
      rule: 'amplification',
      state: event === 'closed' ? 'closed' : 'open',
      monitor: 'uplink',
      subject: { dst: '192.0.2.77' },
      summary: 'amplification against 192.0.2.77: 48 k packets a second, née',
      start: START,
      latest: START + seconds,
      unit: 'packets a second',
      threshold: 5000,
      peak: 48_000,
      peakTime: START,
      leading: {
        src_port: [
          { key: '53', share: 0.9 },
          { key: '123', share: 0.1 },
        ],
      },
      filter: 'dst 192.0.2.77',
      link: 'http://127.0.0.1:8080/?where=dst+192.0.2.77',
      ...more,
    },
  });
export const [opened, updated, closed] = ['opened', 'updated', 'closed'].map(eventOf);
export const brief = (events) => events.map(({ event, alert }) => `${event} ${alert.id} ${alert.latest - START}`);

const cleanUps = [];
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

export function listening() {
  const said = [];
  return { said, log: { warn: (line) => said.push(line), info: (line) => said.push(line) } };
}

/** It pauses only briefly after a failure, and is closed after the test. */
export function deliveryTo(receivers, { limits, ...options } = {}) {
  const { said, log } = listening();
  const delivery = new Delivery({
    receivers,
    log,
    limits: { firstPauseMs: 5, longestPauseMs: 20, ...limits },
    ...options,
  });
  cleanUps.push(() => delivery.close(0));
  return { delivery, said, counts: (n = 0) => delivery.status().receivers[n] };
}

/** An HTTP server on loopback. It answers with `status`, or while that is undefined not at all. */
export async function mockServer(status, headers = {}) {
  const mock = { status, requests: [], taken: [] };
  const server = createServer(async (request, response) => {
    const body = JSON.parse(await text(request));
    mock.requests.push({ url: request.url, headers: request.headers, body });
    if (mock.status < 300) mock.taken.push(body);
    if (mock.status) response.writeHead(mock.status, headers).end(`${request.url} ${request.headers.authorization}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  mock.host = `127.0.0.1:${server.address().port}`;
  mock.url = `http://${mock.host}`;
  mock.close = () => new Promise((done) => server.close(done).closeAllConnections());
  cleanUps.push(mock.close);
  return mock;
}

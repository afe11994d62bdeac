import { toSeconds } from '@coral/base';
import { decodeIp, IpColumns } from '@coral/proto';
import { openCapture } from '../index.ts';

const [START, YEAR] = [1_700_000_000, 31_536_000];
/** Time passes only while a reader sleeps. `error` gives the host clock's, in seconds. */
const mockHost = { ms: 0, error: () => 0, sent: 0 };

jest.mock('node:timers/promises', () => ({
  setTimeout: async (ms) => void (mockHost.ms += ms),
  setImmediate: async () => {},
}));
jest.mock('./live-device.ts', () => ({
  BLOCK_MS: 50,
  openDevice(name) {
    let last = mockHost.ms;
    const read = (_, offset, captured, wire, seconds, nanos) => {
      if (name !== 'busy' || mockHost.ms < last + 100) return 0;
      last = mockHost.ms;
      for (let i = 0; i < 50; i++) {
        [offset[i], captured[i], wire[i]] = [0, 14, 14];
        [seconds[i], nanos[i]] = [Math.floor(Date.now() / 1000), (Date.now() % 1000) * 1e6];
      }
      mockHost.sent += 50;
      return 50;
    };
    return { device: { read, takeDrops: () => 0, close() {} }, info: { name, linkType: 1, snapLength: 256 } };
  },
}));

beforeAll(() => {
  jest.spyOn(Date, 'now').mockImplementation(() => 1000 * (START + mockHost.error(mockHost.ms / 1000)) + mockHost.ms);
});

describe.each(['if:busy', 'if:quiet', 'if:busy if:quiet'])('on %s', (sources) => {
  test.each([
    ['is ahead for a moment', (time) => (time > 15 && time < 15.3 ? YEAR : 0), 'and came back'],
    ['is ahead for a while', (time) => (time > 15 && time < 40 ? YEAR : 0), 'went back'],
    ['is ahead for five seconds', (time) => (time > 15 && time < 20 ? YEAR : 0), 'back'],
    ['was ahead from the start', (time) => (time < 25 ? YEAR : 0), 'went back'],
  ])('intervals go on after a host clock that %s, and nothing is lost', async (_, error, warning) => {
    Object.assign(mockHost, { ms: 0, error, sent: 0 });
    const [stop, warn] = [new AbortController(), jest.fn()];
    const options = { commands: ['i=10', 'ai'], signal: stop.signal, log: { warn, info() {} } };
    const begins = [];
    let packets = 0;
    for await (const event of (await openCapture(sources.split(' '), options)).events()) {
      packets += event.batch?.count ?? 0;
      if (event.type === 'end') begins.push(toSeconds(event.begin) - START);
      if (mockHost.ms > 75_000) stop.abort();
    }
    expect(begins.filter((begin) => begin >= 50 && begin <= 70)).toEqual([50, 60, 70]);
    expect(packets).toBe(mockHost.sent);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining(warning));
  });
});

test('packets that are not understood are reported while the capture runs, and in total at its end', async () => {
  Object.assign(mockHost, { ms: 0, error: () => 0, sent: 0 });
  const elapsed = jest.spyOn(process, 'uptime').mockImplementation(() => mockHost.ms / 1000);
  const [stop, columns, warnings] = [new AbortController(), new IpColumns(), []];
  const log = { warn: (line) => warnings.push([Math.floor(mockHost.ms / 1000), line]), info() {} };
  for await (const batch of (await openCapture('if:busy', { signal: stop.signal, log })).batches()) {
    decodeIp(batch, columns);
    if (mockHost.ms > 30_000) stop.abort();
  }
  elapsed.mockRestore();
  expect(warnings).toEqual([
    [10, expect.stringContaining('not understood')],
    [30, expect.stringContaining(`${mockHost.sent.toLocaleString('en')} packets were not understood`)],
  ]);
});

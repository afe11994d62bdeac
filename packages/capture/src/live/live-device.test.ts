// libpcap is a stand-in here, so no interface is opened.
import { setThreads } from '@coral/native';
import { openDevice } from './live-device.ts';

let mockLibrary;
jest.mock('@coral/native/internal', () => ({
  ...jest.requireActual('@coral/native/internal'),
  requireLibpcap: () => mockLibrary,
}));
afterEach(() => {
  delete process.env.CORAL_RING_MB;
  setThreads();
});

function open(options = {}, { name = 'near', datalink = 1, status = undefined } = {}) {
  const asked = { warnings: [] };
  class PcapDevice {
    constructor(_, snapLength, ringBytes, _timeout, sockets) {
      if (status) throw Object.assign(new Error("libpcap's words"), { status });
      Object.assign(asked, { snapLength, ringBytes, sockets });
    }
    datalink = (wanted) => wanted ?? datalink;
    setFilter(filter) {
      if (filter === 'wrong') throw new Error('syntax error');
      asked.filter = filter;
    }
    close() {}
  }
  mockLibrary = { PcapDevice };
  const log = { warn: (line) => asked.warnings.push(line), info() {} };
  const { info } = openDevice(name, { iomode: {}, filter: '', log, ...options });
  return { ...asked, linkType: info.linkType };
}

test.each([
  [{}, 262_144],
  [{ headersOnly: true }, 256],
  [{ headersOnly: true, iomode: { first: 96 } }, 96],
  [{ headersOnly: true, iomode: { first: 96, user: true } }, 262_144],
  [{ iomode: { first: 1e6 } }, 262_144],
])('%j captures %d bytes, which an empty filter has the kernel apply', (options, snapLength) => {
  expect(open(options)).toMatchObject({ snapLength, filter: '', warnings: [] });
});

test("a system's link types become a file's, and `any` is asked for the cooked header that names the interface", () => {
  expect([{ datalink: 12 }, { name: 'any' }].map((device) => open({}, device).linkType)).toEqual([101, 276]);
});

test('the iomode vlan widens a filter on Ethernet alone, and an option for capture cards gets a warning', () => {
  const options = { filter: 'udp', iomode: { vlan: true, nif: 2, rx: true } };
  expect(open(options)).toMatchObject({
    filter: expect.stringMatching(/vlan.*udp/),
    warnings: ['if:near: the iomode option nif has no effect here'],
  });
  expect(open(options, { datalink: 12 }).filter).toBe('udp');
  expect(() => open({ filter: 'wrong' })).toThrow('if:near: -Cfilter=wrong: syntax error');
});

test.each([
  [-5, /no such interface; this system has .*any$/],
  [-8, /no permission to capture; .*tcpdump -U -w - -i near/],
  [-9, /is down; bring it up with "ip link set near up"/],
  [-1, /^if:near: libpcap's words$/],
])("libpcap's status %d is explained", (status, message) => {
  expect(() => open({}, { status })).toThrow(message);
});

test('the ring has 128 MB, or what CORAL_RING_MB says', () => {
  expect(open().ringBytes).toBe(128 * 2 ** 20);
  process.env.CORAL_RING_MB = '2047';
  expect(open().ringBytes).toBe(2047 * 2 ** 20);
  process.env.CORAL_RING_MB = '2048';
  expect(open).toThrow('CORAL_RING_MB=2048: expected megabytes from 1 to 2047');
});

test.each([
  [1, '', 1],
  [4, '', 4],
  [64, '', 8],
  [64, '12', 3],
  [64, '1', 1],
])('%d threads and CORAL_RING_MB=%s ask for %d sockets', (threads, megabytes, sockets) => {
  setThreads(threads);
  process.env.CORAL_RING_MB = megabytes;
  expect(open().sockets).toBe(sockets);
});

import { readFileSync } from 'node:fs';
import { parseConfig } from '@coral/config';
import { build } from '@coral/proto';
import { aal5Cells, crlBlock, crlHeader, erfRecord, legacyDagRecord, tshRecord } from '@coral/testing';
import { openTrace } from '../index.ts';
import { read } from '../reading.fixture.ts';

const ip = build.ipv4({ protocol: 17 }, build.udp(1, 2));
const [cell] = aal5Cells(build.bytes('aaaa03000000 0800', ip));
const iomodeOf = async (text) => (await parseConfig([`m=${text}`])).iomode;
const times = ({ packets }) => packets.map(({ time }) => Number(time));
const legacyPos = (...seconds) =>
  Buffer.concat(seconds.map((time) => legacyDagRecord({ time, bytes: build.bytes('ff030021', ip) }, 'pos')));

test('a legacy DAG file needs its physical layer, which a protocol implies', async () => {
  const file = legacyPos(1e9, 1e9);
  expect((await read(file, 'trace.dag')).error).toContain('needs -Cm=phy=atm, phy=pos or phy=ether');
  expect((await read(file, 'trace', { iomode: await iomodeOf('proto=PPPoHDLC') })).packets[1]).toMatchObject({
    protocol: 'PPPoHDLC',
    flow: expect.any(String),
  });
});

test("a card's clock may step back by a second, and by more only if that is allowed", async () => {
  const [file, iomode] = [legacyPos(1e9 + 5, 1e9 + 4, 1e9 + 2.5), { physical: 'pos' }];
  const strict = await read(file, 'trace', { iomode });
  expect([strict.packets.length, strict.error]).toEqual([2, expect.stringContaining('is stamped 1.500000 s before')]);
  expect(times(await read(file, 'trace', { iomode, ignoreTimeErrors: true }))).toHaveLength(3);
});

test('a clock that counts from the start of the capture is moved to the epoch', async () => {
  const crl = Buffer.concat([crlHeader({ captureSecond: 9e8 }), crlBlock([{ time: 1.5, bytes: cell }], { lost: 3 })]);
  expect(await read(crl)).toMatchObject({
    packets: [{ time: '900000001.500000000', lost: 3 }],
    warnings: [expect.stringContaining('was not written by Coral')],
  });
  expect(times(await read(crl, 'trace', { normalize: false }))).toEqual([1.5]);
  const tsh = tshRecord({ time: 2, bytes: ip });
  expect(times(await read(tsh, 'ANL-1058228109-1.tsh'))).toEqual([1058228111]);
  expect(times(await read(tsh, 'ANL-1058228109-1.tsh', { normalize: false }))).toEqual([2]);
});

test('the older crl formats are refused by name', async () => {
  expect((await read(Buffer.alloc(600, 1), 'old.crl')).error).toContain('older NLANR and MCI .crl formats');
  const version = crlHeader();
  version[11] = 8;
  expect((await read(version)).error).toContain('has version 8, and only 9 can be read');
});

test('an iomode option that a format has no use for gets a warning', async () => {
  const iomode = await iomodeOf('echo,tx,fw=x,first=96,rx,nif=2');
  expect((await read(tshRecord({ time: 2, bytes: ip }), 'a.tsh', { iomode })).warnings).toEqual([
    'a.tsh: iomode echo,tx,fw,first has no effect on TSH files',
  ]);
});

test("iomode never cuts an ERF file's packets", async () => {
  const record = erfRecord({ time: 1e9, bytes: Buffer.alloc(200) });
  expect((await read(record, 'trace', { iomode: { first: 48 } })).packets).toMatchObject([{ length: 200 }]);
});

// Every release must read this file as it stands. Never write it anew.
test('a crl file of the first release', async () => {
  const url = new URL('../../fixtures/version-9.crl.gz', import.meta.url);
  expect(await read(readFileSync(url))).toMatchObject({
    packets: [
      { time: '1000000000.002000000', iface: 0, subinterface: '1:100', protocol: 'ATM_RFC1483', length: 96, lost: 0 },
      {
        time: '1000000000.004000000',
        iface: 0,
        subinterface: '27:5',
        protocol: 'IPv4',
        length: 88,
        flow: '192.0.2.1:1 198.51.100.2:2 88',
      },
      {
        time: '1000000001.500000000',
        iface: 1,
        protocol: 'UoPOS',
        length: 48,
        wire: 92,
        lost: 7,
        flow: '192.0.2.1:1 198.51.100.2:2 88',
      },
    ],
    warnings: [],
    error: undefined,
  });
  const trace = await openTrace(url.pathname, { unit: 'stored' });
  let records = 0;
  for await (const batch of trace) records += batch.count;
  expect([records, trace.comment]).toEqual([7, 'a fixture']);
  expect(trace.interfaces[0].iomode).toMatchObject({
    user: true,
    bandwidth: 155_520_000,
    rules: [{ allow: false }, { allow: true }],
  });
});

import { parseAddress } from '@coral/base';
import { build } from '@coral/proto';
import { pcapFile, run, scratchFile, t2Rows } from '@coral/testing';
import { CRYPTOPAN } from '../convert.fixture.ts';

const { bytes, ethernet, ipv4, ipv6, tcp, udp } = build;
const [HOST, HOST6] = ['198.51.100.77', '2001:db8::211:22ff:fe33:4455'];
const text = (value) => Buffer.from(value, 'latin1');

const datagram = (payload, fields = {}) =>
  ethernet(0x0800, ipv4({ src: HOST, protocol: 17, ...fields }, udp(1024, 9, payload)));
const hello6 = ethernet(0x86dd, ipv6({ src: HOST6, protocol: 17 }, udp(1, 2)));
const traceOf = (frames) =>
  scratchFile('trace.pcap', pcapFile(frames.map((frame, n) => ({ time: n + 1, bytes: frame }))));
const anonymized = (path, ...args) => scratchFile('public.pcap', run('crl_to_pcap', [...args, path]).bytes);

function audit(...args) {
  const { status, stdout, stderr } = run('coral', ['audit', ...args]);
  return { status, stderr, rows: t2Rows(stdout).map((row) => row.join(' ')) };
}

describe('with addresses in payloads', () => {
  const payloads = [bytes('ff', parseAddress(HOST), parseAddress(HOST6)), text(`Host: ${HOST}:80`)];
  const original = traceOf([hello6, ...payloads.flatMap((payload) => [datagram(payload), datagram()]), datagram()]);

  test('a trace that was cut passes', () => {
    expect(audit(original, anonymized(original, CRYPTOPAN))).toEqual({ status: 0, rows: [], stderr: '' });
  });

  test('one that keeps its payloads does not', () => {
    const { status, rows } = audit(original, anonymized(original, `${CRYPTOPAN},notrunc`));
    expect([status, rows.at(-1)]).toEqual([1, `leak text ${HOST} 4 UDP payload 1`]);
  });

  test('an address that was left in its header is a leak, in a trace that was filtered and stripped too', () => {
    const { status, rows } = audit(original, anonymized(original, '-r', '-n2', `${CRYPTOPAN},dst`));
    expect([status, rows]).toEqual([1, [`leak binary ${HOST} 1 IPv4 4`]]);
  });
});

test('a pseudonym or a sequence number that equals an address is chance', () => {
  const segment = tcp(1, 2);
  segment.set(parseAddress(HOST), 4);
  const original = traceOf([
    datagram(undefined, { src: '10.1.1.1' }),
    ethernet(0x0800, ipv4({ src: HOST, protocol: 6 }, segment)),
  ]);
  const swapped = { src: HOST, dst: '9.9.9.9' };
  const result = traceOf([
    datagram(undefined, swapped),
    ethernet(0x0800, ipv4({ src: '7.7.7.7', dst: '9.9.9.9', protocol: 6 }, segment)),
  ]);
  expect(audit(original, result)).toMatchObject({ status: 0, rows: [] });
  expect(audit('--chance', original, result).rows).toEqual([
    `chance binary ${HOST} 1 IPv4 1`,
    `chance binary ${HOST} 2 TCP 1`,
  ]);
});

test('a link address that gives an IPv6 address away is a warning that points to mac', () => {
  const original = traceOf([bytes('333300000001 001122334455', hello6.subarray(12))]);
  expect(audit(original, anonymized(original, CRYPTOPAN))).toEqual({
    status: 0,
    rows: [`warning link-address ${HOST6} 1 ETHER 1`],
    stderr: expect.stringMatching(/add mac to -Canonymize/),
  });
  expect(audit(original, anonymized(original, `${CRYPTOPAN},mac`)).rows).toEqual([]);
});

test('a checksum that went from valid to invalid is reported, and a kept group is no leak', () => {
  const frame = datagram(undefined, { dst: '224.0.0.251' });
  const careless = Buffer.from(frame).fill(9, 26, 30);
  const { stdout, status } = run('coral', ['audit', '--format', 'json', traceOf([frame]), traceOf([careless])]);
  expect([status, stdout.trim().split('\n').map(JSON.parse)]).toMatchObject([
    0,
    [
      { verdict: 'warning', kind: 'binary', address: '224.0.0.251' },
      { verdict: 'warning', kind: 'checksum', packet: 1, place: 'IPv4' },
    ],
  ]);
});

test('a file that ends early is audited as far as it goes, and does not pass', () => {
  const original = traceOf([datagram(), datagram()]);
  const cut = scratchFile('cut.pcap', run('crl_to_pcap', [CRYPTOPAN, original]).bytes.subarray(0, -3));
  expect(audit(original, cut)).toEqual({ status: 1, rows: [], stderr: expect.stringMatching(/ends inside packet 2/) });
});

test.each([[['a.pcap']], [['-', 'sample:']]])('%j is wrong usage', (args) => {
  expect(audit(...args).status).toBe(2);
});

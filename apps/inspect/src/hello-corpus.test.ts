import { createHash } from 'node:crypto';
import { openCapture } from '@coral/capture';
import { parseConfig } from '@coral/config';
import { Packet, Proto } from '@coral/proto';
import { HELLO_PACKETS, HelloFinder, readDnsAnswers } from '@coral/proto/internal';
import { describeWith, runTool } from '@coral/testing';
import { joinedCorpus } from './joined-corpus.fixture.ts';

const FOLDERS = process.env.CORAL_WHOLE_CORPUS ? ['apps', 'traces'] : ['apps'];

/** By frame number: each packet's conversation, with the hellos that were found in it, and its DNS answers. */
async function ourFrames(path) {
  const finder = new HelloFinder({ ja4: true });
  const open = new Map();
  const conversations = [];
  const frames = [undefined];
  const capture = await openCapture(await parseConfig([], [path]));
  for await (const batch of capture.batches()) {
    for (const packet of new Packet().over(batch)) {
      const frame = { answers: [] };
      frames.push(frame);
      const headers = packet.headers();
      const n = headers.findLastIndex(({ protocol, problem }) => /^(TCP|UDP)$/.test(protocol) && !problem);
      if (n < 0 || headers.some(({ protocol }) => protocol.startsWith('ICMP'))) continue;
      const { src, dst } = headers.findLast(({ protocol }) => protocol.startsWith('IPv')).fields;
      const { sport, dport, seq = 0, flags } = headers[n].fields;
      const ends = [`${src} ${sport}`, `${dst} ${dport}`];
      const key = `${packet.iface} ${headers[n].protocol} ${ends.toSorted()}`;
      const isSyn = flags?.join().endsWith('SYN') && !flags.includes('ACK');
      if (!open.has(key) || (isSyn && open.get(key).offered > 0)) {
        open.set(key, { key, number: conversations.length, offered: 0, hellos: [] });
        conversations.push(open.get(key));
      }
      const conversation = (frame.conversation = open.get(key));
      const { offset, headerLength, end, missing, protocol } = packet.layers;
      const [from, to] = [offset[n] + headerLength[n], end[n]];
      const dns = packet.layers.indexOf(Proto.DNS);
      if (dns >= 0) readDnsAnswers(batch.bytes, offset[dns], to, (name) => frame.answers.push(name));
      if (from === to || ++conversation.offered > HELLO_PACKETS) continue;
      const [side, isTcp] = [Number(ends[0] < ends[1]), protocol[n] === Proto.TCP];
      const hello = finder.offer(conversation.number, side, isTcp, batch.bytes, from, to, seq, missing[n]);
      if (hello) conversation.hellos.push(hello);
    }
  }
  for (const { number, hellos } of conversations) hellos.push(...[finder.finish(number) ?? []].flat());
  return frames;
}

const NAMES = ['tls.handshake.extensions_server_name', 'dtls.handshake.extensions_server_name', 'gquic.tag.sni'];
const OF_HELLO = ['type', 'version', 'ciphersuite', 'extension.type', 'extensions.supported_version', 'sig_hash_alg'];

function theirFrames(path) {
  const ofHello = [...OF_HELLO, 'extensions_alpn_str'].flatMap((name) => [
    `tls.handshake.${name}`,
    `dtls.handshake.${name}`,
  ]);
  const ofDns = ['dns.qry.name', 'dns.count.answers', 'dns.resp.type', 'dns.flags.rcode'];
  const fields = ['frame.number', 'frame.protocols', ...NAMES, 'http.host', ...ofHello, ...ofDns];
  const wanted =
    'tls.handshake.type == 1 || dtls.handshake.type == 1 || gquic.tag.sni || (tcp && http.host) || dns.resp.type';
  // We do not put IP fragments together, nor read the TLS in OpenVPN's and EAP's own framing.
  const settings = ['-o', 'tcp.reassemble_out_of_order:TRUE', '-o', 'ip.defragment:FALSE'];
  const options = [...settings, '-Y', `(${wanted}) && !(icmp || icmpv6 || openvpn || eapol)`];
  const { stdout } = runTool('tshark', ['-nr', path, '-Tjson', ...options, ...fields.flatMap((name) => ['-e', name])]);
  return JSON.parse(stdout).map(({ _source }) => _source.layers);
}

/** Wireshark has JA4 only from version 4.2, so this makes it from the lists that Wireshark parsed. */
function ja4Of(fields) {
  const codes = (name) => helloField(fields, name).map((code) => Number(code).toString(16).padStart(4, '0'));
  const list = (name) => codes(name).filter((code) => !/^(.a)\1$/.test(code));
  const hash = (text) => (text ? createHash('sha256').update(text).digest('hex').slice(0, 12) : '000000000000');
  const count = ({ length }) => String(Math.min(length, 99)).padStart(2, '0');
  const [ciphers, extensions] = [list('ciphersuite').sort(), list('extension.type')];
  // Wireshark lists the algorithms of three extensions as one.
  if (extensions.includes('0022') || extensions.includes('0032')) return undefined;
  const version =
    list('extensions.supported_version')
      .sort()
      .at(/dtls/.test(fields['frame.protocols']) ? 0 : -1) ?? list('version')[0];
  const versions = {
    '0300': 's3',
    '0301': '10',
    '0302': '11',
    '0303': '12',
    '0304': '13',
    feff: 'd1',
    fefd: 'd2',
    fefc: 'd3',
  };
  const [alpn = '00'] = helloField(fields, 'extensions_alpn_str');
  const transport = /quic/.test(fields['frame.protocols']) ? 'q' : /dtls/.test(fields['frame.protocols']) ? 'd' : 't';
  const rest = [extensions.filter((code) => code !== '0000' && code !== '0010').sort(), list('sig_hash_alg')];
  const kind = transport + (versions[version] ?? '00') + (extensions.includes('0000') ? 'd' : 'i');
  const summary = kind + count(ciphers) + count(extensions) + alpn[0] + alpn.at(-1);
  return `${summary}_${hash(ciphers.join())}_${hash(rest.filter(({ length }) => length).join('_'))}`;
}

const helloField = (fields, name) => fields[`tls.handshake.${name}`] ?? fields[`dtls.handshake.${name}`] ?? [];
const plain = (name) =>
  name
    .toLowerCase()
    .replace(/^\[(.*)\].*|:\d+$/, '$1')
    .replace(/\.$/, '');

describeWith(['corpus', 'tshark'], 'hellos in the corpus', () => {
  /** Each of Wireshark's frames, with our conversation and DNS answers. */
  const frames = [];
  beforeAll(async () => {
    for (const folder of FOLDERS) {
      const path = await joinedCorpus(folder, 0);
      const ours = await ourFrames(path);
      frames.push(...theirFrames(path).map((fields) => ({ fields, ...ours[fields['frame.number'][0]] })));
    }
  }, 600_000);

  /** Compares what `theirs` gives for each conversation's first frame that has it. */
  function expectEqual(theirs, ours, leastCount) {
    const seen = new Set();
    const wrong = [];
    for (const { fields, conversation } of frames) {
      const wanted = theirs(fields);
      if (wanted === undefined || seen.has(conversation)) continue;
      seen.add(conversation);
      const found = conversation?.hellos.map(ours) ?? [];
      if (!found.includes(wanted))
        wrong.push(`frame ${fields['frame.number']} of ${conversation?.key}: ${found}, not ${wanted}`);
    }
    expect(wrong).toEqual([]);
    expect(seen.size).toBeGreaterThan(leastCount);
  }
  const isLoneHello = (fields) => helloField(fields, 'type').join() === '1';

  test("the names of TLS, DTLS and QUIC equal Wireshark's", () => {
    const name = (fields) => NAMES.flatMap((field) => fields[field] ?? []).map(plain)[0];
    expectEqual(name, (hello) => hello.serverName, 100);
  });

  test("the hosts of HTTP equal Wireshark's", () => {
    expectEqual(
      (fields) => fields['http.host']?.map(plain)[0],
      (hello) => hello.serverName,
      20,
    );
  });

  test("ALPN equals Wireshark's", () => {
    const alpn = (fields) => (isLoneHello(fields) && helloField(fields, 'extensions_alpn_str').join()) || undefined;
    expectEqual(alpn, (hello) => hello.alpn, 50);
  });

  test('JA4 is that of the lists which Wireshark reads', () => {
    expectEqual(
      (fields) => (isLoneHello(fields) ? ja4Of(fields) : undefined),
      (hello) => hello.ja4,
      100,
    );
  });

  test("DNS answers equal Wireshark's", () => {
    const responses = frames.filter(({ fields }) => fields['dns.qry.name']?.length === 1 && fields['dns.flags.rcode']);
    const answersOf = ({ fields }) =>
      fields['dns.resp.type']
        .slice(0, fields['dns.count.answers'][0])
        .filter((type) => fields['dns.flags.rcode'][0] === '0' && (type === '1' || type === '28'))
        .map(() => plain(fields['dns.qry.name'][0]));
    const wrong = responses.filter((frame) => frame.answers.join() !== answersOf(frame).join());
    expect(wrong).toEqual([]);
    expect(responses.flatMap(answersOf).length).toBeGreaterThan(100);
  });
});

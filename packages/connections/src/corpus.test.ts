import { openLookups } from '@coral/geodata';
import { corpusFiles, corpusPath, describeWith, run, scoreServices, t2Rows, testWith } from '@coral/testing';
import {
  byKey,
  commandsFor,
  ethernetCopy,
  keyOf,
  ourRows,
  tcptraceConnections,
  tsharkPackets,
} from './peers.fixture.ts';

const IS_WHOLE = !!process.env.CORAL_WHOLE_CORPUS;
const captures = (folder) =>
  corpusFiles(folder)
    .filter((name) => !/\.(tsv|dat)$/.test(name))
    .map((name) => `${folder}/${name}`);
const SAMPLE = [
  'apps/instagram.pcap',
  'apps/tumblr.pcap',
  'apps/quic_frags_ch_out_of_order_same_packet_craziness.pcapng',
  'traces/libtrace-legacyeth.gz',
  'traces/ndpi-alexa-app.pcapng',
];
const FILES = IS_WHOLE ? ['apps', 'traces', 'netflow'].flatMap(captures) : SAMPLE;
const TIMEOUT_MS = 900_000;
const [FIN, SYN, RST] = [1, 2, 4];

const sum = (items, field) => items.reduce((total, item) => total + item[field], 0);
const isFrom = (sender, { src, sport }) => src === sender.src && sport === sender.sport;
/** A row's fields for what one of its ends sent. */
const sentBy = (sender, row) => (field) => row[isFrom(sender, row) ? field : `rev_${field}`];

/** Takes pairs of a description and whether it agrees. */
function expectAgreement(results, leastCount) {
  const wrong = results.filter(([, agrees]) => !agrees).map(([what]) => what);
  if (IS_WHOLE) process.stderr.write(`${expect.getState().currentTestName}: ${results.length} compared\n`);
  expect(wrong).toEqual([]);
  expect(results.length).toBeGreaterThan(leastCount);
}

describeWith(['corpus'], 'connections in the corpus', () => {
  const traces = [];
  beforeAll(async () => {
    for (const file of FILES) {
      const rows = await ourRows(file);
      const groups = byKey(rows.filter(({ pro, sport }) => (pro === 6 || pro === 17) && sport !== null));
      if (rows.length > 0) traces.push({ file, rows, groups, copy: await ethernetCopy(file) });
    }
  }, TIMEOUT_MS);

  describeWith(['tshark'], 'beside tshark', () => {
    /** Each pair of TCP or UDP ports in a file, with our rows and tshark's packets. */
    const pairs = [];
    /** Each of those rows, with the packets of its time. */
    const connections = [];
    beforeAll(() => {
      for (const trace of traces) {
        trace.packets = tsharkPackets(trace.copy);
        for (const [key, packets] of byKey(trace.packets.filter(({ pro }) => pro))) {
          const [where, rows] = [`${trace.file} ${key}`, trace.groups.get(key) ?? []];
          pairs.push({ where, rows, packets });
          for (const row of rows)
            connections.push({
              where,
              row,
              packets: packets.filter(({ time }) => time >= row.first && time <= row.latest),
            });
        }
      }
    }, TIMEOUT_MS);

    test('packets, bytes, payload and flags', () => {
      // Later fragments have ports only for us, and tshark takes a TCP header that states a length of 0 at its word.
      const plain = pairs.filter(({ packets }) => !packets.some(({ isFragment, sport }) => isFragment || sport === 0));
      const results = plain.flatMap(({ where, rows, packets }) => {
        const [{ src, sport, dst, dport }] = packets;
        return [
          { src, sport },
          { src: dst, sport: dport },
        ].map((sender) => {
          const sent = packets.filter((packet) => isFrom(sender, packet));
          const ours = (field) => rows.map((row) => sentBy(sender, row)(field));
          const or = (values) => values.reduce((all, flags) => all | flags, 0);
          const counts = ['pkts', 'bytes', 'payload'].map((field) => ours(field).reduce((a, b) => a + b, 0));
          const found = String([...counts, or(ours('tcp_flags'))]);
          const wanted = String([
            sent.length,
            sum(sent, 'bytes'),
            sum(sent, 'payload'),
            or(sent.map(({ flags }) => flags)),
          ]);
          return [`${where}: ${found}, not ${wanted}`, found === wanted];
        });
      });
      expectAgreement(results, 500);
    });

    test('server_name', () => {
      // SSDP's Host is a multicast group, and a tunnel is opened only with `decap`.
      const namesServer = ({ name, layers, isTunnel }) => name && !layers.includes('ssdp') && !isTunnel;
      const results = connections.flatMap(({ where, row, packets }) => {
        const name = packets.find(namesServer)?.name;
        return name ? [[`${where}: ${row.server_name}, not ${name}`, row.server_name === name]] : [];
      });
      expectAgreement(results, 200);
    });

    test("a flow's rtt, once for each connection", () => {
      const { file, packets } = traces.find((it) => it.file.endsWith('alexa-app.pcapng'));
      const { stdout } = run('crl_flow', ['-Ci=1', '--with', 'names', '--format', 'json', corpusPath(file)]);
      const ours = stdout.match(/(?<="rtt":)[\d.e-]+/g).map((rtt) => Number(rtt).toFixed(9));
      const theirs = new Map(packets.filter(({ rtt }) => rtt).map((it) => [`${keyOf(it)} ${it.rtt}`, it.rtt]));
      expect(ours.sort()).toEqual([...theirs.values()].sort());
    });

    test('rtt', () => {
      const results = connections.flatMap(({ where, row, packets }) => {
        const rtt = packets.find(({ rtt }) => rtt)?.rtt;
        // tshark passes over a time of 0, and keeps a time for as long as the ports are used.
        if (row.pro !== 6 || row.rtt === 0 || (rtt && !(row.tcp_flags & SYN))) return [];
        if (rtt) return [[`${where}: ${row.rtt}, not ${rtt}`, row.rtt?.toFixed(9) === rtt]];
        // It shows none where it sees only the client, whose ACK still proves that the handshake was completed.
        const isCompleted = row.rev_pkts === 0 && packets.some(({ flags }) => !(flags & (SYN | RST)));
        return row.rtt === null || isCompleted ? [] : [[`${where}: ${row.rtt}, not none`, false]];
      });
      expectAgreement(results, 100);
    });

    test('community_id', () => {
      const results = traces.flatMap(({ file, rows, packets }) => {
        const ours = new Set(rows.map((row) => row.community_id));
        // tshark hashes a tunnel's inner packet, a later fragment without ports, and a source route's last address.
        const plain = packets.filter(
          (packet) => !packet.isTunnel && !packet.isLaterFragment && packet.dst !== '0.0.0.0',
        );
        // And for some ICMP errors, whose quoted packet is cut short, it does not hash the type and code.
        const judged = plain.filter(
          ({ communityId, layers }) => ours.has(communityId) || (communityId && !layers.startsWith('icmp:ip')),
        );
        return [...new Set(judged.map(({ communityId }) => communityId))].map((id) => [`${file} ${id}`, ours.has(id)]);
      });
      expectAgreement(results, 300);
    });
  });

  describeWith(['tcptrace'], 'beside tcptrace', () => {
    /** Each direction of the connections that both programs see as one between their ports. */
    const directions = [];
    beforeAll(() => {
      for (const { file, groups, copy } of traces.filter(({ rows }) => rows.some(({ pro }) => pro === 6))) {
        for (const [key, [theirs, ...others]] of byKey(tcptraceConnections(copy))) {
          const rows = groups.get(key);
          if (others.length > 0 || rows.length > 1) continue;
          const [forward, reverse] = isFrom(theirs, rows[0]) ? [theirs.a2b, theirs.b2a] : [theirs.b2a, theirs.a2b];
          const ours = (prefix) => (field) => rows[0][prefix + field];
          directions.push({ where: `${file} ${key}`, ours: ours(''), theirs: forward });
          directions.push({ where: `${file} ${key} rev_`, ours: ours('rev_'), theirs: reverse, answersFirst: true });
        }
      }
    }, TIMEOUT_MS);

    test('retrans', () => {
      const results = directions
        .filter(({ theirs }) => theirs.total_packets > 0)
        .map(({ where, ours, theirs }) => {
          const more = theirs.rexmt_data_pkts - ours('retrans');
          // tcptrace also counts a repeated reset that carries text.
          const agrees = more === 0 || (more > 0 && more < theirs.resets_sent);
          return [`${where}: ${ours('retrans')}, not ${theirs.rexmt_data_pkts}`, agrees];
        });
      expectAgreement(results, 300);
    });

    const times = ({ ours }) => ['rtt_min', 'rtt_mean', 'rtt_max'].map((field) => 1000 * ours(field));
    const theirTimes = ({ theirs }) => [theirs.RTT_min, theirs.RTT_avg, theirs.RTT_max];
    const describeTimes = (direction) => `${direction.where}: ${times(direction)}, not ${theirTimes(direction)}`;
    /** tcptrace rounds to 0.1 ms, and its mean runs a ten-thousandth low. */
    const slack = (ms) => 0.051 + ms / 4000;

    test('rtt_min, rtt_mean and rtt_max, where there is no SYN or FIN to time and the other side spoke first', () => {
      const results = directions
        .filter(
          ({ ours, theirs, answersFirst }) =>
            answersFirst && !(ours('tcp_flags') & (SYN | FIN)) && theirs.RTT_samples > 0,
        )
        // We do not time a segment that fills a gap, since it may be a second copy.
        .filter(({ theirs }) => theirs.outoforder_pkts === 0)
        .map((direction) => {
          const wanted = theirTimes(direction);
          return [describeTimes(direction), times(direction).every((ms, n) => Math.abs(ms - wanted[n]) <= slack(ms))];
        });
      expectAgreement(results, 5);
    });

    test("elsewhere our times lie within tcptrace's", () => {
      // tcptrace forgets a least time of 0. And in this one it does not time data and a FIN that were acknowledged apart.
      const apart = '172.141.79.52 54604';
      const results = directions
        .filter(({ ours, where }) => ours('rtt_min') > 0 && !where.includes(apart))
        .map((direction) => {
          const [[min, , max], [least, , greatest]] = [times(direction), theirTimes(direction)];
          return [describeTimes(direction), min >= least - slack(min) && max <= greatest + slack(max)];
        });
      expectAgreement(results, 200);
    });
  });

  test(
    "packets and bytes in all equal crl_flow's",
    () => {
      const results = traces.map(({ file, rows }) => {
        const commands = ['i=0', ...commandsFor(file)].map((command) => `-C${command}`);
        const flows = t2Rows(run('crl_flow', [...commands, corpusPath(file)]).stdout);
        const wanted = String([6, 7].map((column) => flows.reduce((total, cells) => total + Number(cells[column]), 0)));
        const found = String(['pkts', 'bytes'].map((field) => sum(rows, field) + sum(rows, `rev_${field}`)));
        return [`${file}: ${found}, not ${wanted}`, found === wanted];
      });
      expectAgreement(results, 4);
    },
    TIMEOUT_MS,
  );
});

testWith(
  ['corpus'],
  'services are named as nDPI names them',
  async () => {
    const loaders = openLookups();
    const lookups = { asFinder: await loaders.asFinder(), appPorts: await loaders.appPorts() };
    const groups = {};
    for (const file of captures('apps')) groups[file] = byKey(await ourRows(file, { lookups }));
    const appOf = (conversation) => {
      const rows = groups[`apps/${conversation.file}`].get(keyOf({ ...conversation, pro: conversation.protocol }));
      return rows?.toSorted((a, b) => b.bytes + b.rev_bytes - a.bytes - a.rev_bytes)[0].app;
    };
    const { same, other } = scoreServices(appOf, lookups.appPorts.allRules);
    if (IS_WHOLE) process.stderr.write(`services: ${same} the same, ${other} another's\n`);
    expect(same).toBeGreaterThanOrEqual(0.8);
    expect(other).toBeLessThan(0.02);
  },
  TIMEOUT_MS,
);

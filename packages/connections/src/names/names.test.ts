import { openCapture } from '@coral/capture';
import { countFlows, parseTimeout } from '@coral/flow';
import { build } from '@coral/proto';
import { recordsOf } from '@coral/table';
import { collect, Dice } from '@coral/testing';
import { FlowNames } from '../index.ts';
import { CLIENT, dnsAnswer, ends, handshake, rowsOf, SERVER, tlsRecords, traceOf } from '../traffic.fixture.ts';

const [client, server] = ends();
const hello = (name, padding = 0) => tlsRecords(handshake({ name, padding }));
const answerTo = (asker, time, name) =>
  ends({ client: asker, server: '192.0.2.53', dport: 53 })[1].udp(time, dnsAnswer(name, SERVER));
const toServer = (rows) => rows.filter(({ dst }) => dst === SERVER);

test('a hello names the server and the application, and tells the client in mid-connection', async () => {
  const packets = [server.tcp(0, 'A'), client.tcp(1, 'A', 1, 0, hello('WWW.Netflix.com'))];
  expect(await rowsOf(packets)).toMatchObject([
    {
      src: CLIENT,
      server_name: 'www.netflix.com',
      name_from: 'tls',
      domain: 'netflix.com',
      app: 'NETFLIX',
      app_from: 'name',
      alpn: 'h2,http/1.1',
      ja4: expect.stringMatching(/^t13d/),
    },
  ]);
  expect(await rowsOf(packets, { withholdNames: true })).toMatchObject([
    { server_name: null, name_from: null, domain: null, ja4: null, app: 'NETFLIX' },
  ]);
});

test("a hello's segments may be cut anywhere, reordered and repeated", async () => {
  const dice = new Dice(Number(process.env.CORAL_SEED ?? 1));
  const whole = hello('a.example.org', 1500);
  const packets = Array.from({ length: 100 }, (_, n) => {
    const [sender] = ends({ sport: 1 + n });
    const start = dice.pick(5, 2 ** 32 - 100);
    const cuts = [...new Set([0, whole.length, ...Array.from({ length: 6 }, () => dice.below(whole.length))])].sort(
      (a, b) => a - b,
    );
    const pieces = cuts.slice(1).map((to, k) => sender.tcp(0, 'A', start + cuts[k], 0, whole.subarray(cuts[k], to)));
    const sent = [...pieces, dice.pick(...pieces)].map((piece) => [dice.below(100), piece]).sort(([a], [b]) => a - b);
    return [...(dice.oneIn(2) ? [sender.tcp(0, 'S', start - 1)] : []), ...sent.map(([, piece]) => piece)];
  });
  expect((await rowsOf(packets.flat())).map(({ server_name }) => server_name)).toEqual(
    Array(100).fill('a.example.org'),
  );
});

test('a snapped hello gives its name, and one in a tunnel wins over the CONNECT', async () => {
  const { bytes } = client.tcp(0, 'A', 1, 0, hello('a.example.org', 1000));
  expect(await rowsOf([{ time: 1, bytes: bytes.subarray(0, 900), wire: bytes.length }])).toMatchObject([
    { server_name: 'a.example.org', ja4: null },
  ]);
  const connect = Buffer.from('CONNECT b.example.org:443 HTTP/1.1\r\n\r\n');
  const asked = client.tcp(0, 'A', 1, 0, connect);
  expect(await rowsOf([asked])).toMatchObject([{ server_name: 'b.example.org', name_from: 'http' }]);
  expect(await rowsOf([asked, client.tcp(1, 'A', 1 + connect.length, 0, hello('c.example.org'))])).toMatchObject([
    { server_name: 'c.example.org', name_from: 'tls' },
  ]);
});

test('with no hello, the name is the answer that this client had last got when the connection began', async () => {
  const rows = await rowsOf([
    ...[
      answerTo(CLIENT, 0, 'old.example.org'),
      answerTo(CLIENT, 1, 'new.example.org'),
      answerTo('192.0.2.9', 2, 'other.example.org'),
    ],
    ...[server.tcp(3, 'SA'), ends({ client: '192.0.2.7' })[0].tcp(3, 'S'), answerTo(CLIENT, 4, 'later.example.org')],
  ]);
  expect(toServer(rows)).toMatchObject([
    { server_name: 'new.example.org', name_from: 'dns' },
    { server_name: null, app: 'HTTPS', app_from: 'port' },
  ]);
});

test("a server's look-up of its client names nothing", async () => {
  const nameAfter = async (packet) => (await rowsOf([answerTo(CLIENT, 0, 'a.example.org'), packet]))[1].server_name;
  expect(await nameAfter(server.tcp(1, 'S'))).toBeNull();
  expect(await nameAfter(client.tcp(1, 'SA'))).toBeNull();
  expect(await nameAfter(server.tcp(1, 'A', 0, 0, Buffer.from('GET / HTTP/1.0\r\n\r\n')))).toBeNull();
  expect(await nameAfter(server.udp(1))).toBe('a.example.org');
});

test('an answer over TCP counts too: after its length, apart from it, or after another', async () => {
  const answer = dnsAnswer('a.example.org', SERVER).fill(0xab, 0, 2);
  const framed = (message) => build.bytes(build.words(message.length), message);
  const both = build.bytes(framed(dnsAnswer('b.example.org', '192.0.2.99')), framed(answer));
  for (const payload of [framed(answer), answer, both]) {
    const sent = ends({ server: '192.0.2.53', dport: 53 })[1].tcp(0, 'A', 0, 0, payload);
    expect(toServer(await rowsOf([sent, client.udp(1)]))).toMatchObject([{ server_name: 'a.example.org' }]);
  }
});

test('a payload or an AS names the application off its ports, and a slot keeps nothing of its last connection', async () => {
  const asFinder = { origins: ['0', '62041'], find: (key, at) => Number(key[at] === 203), prefixLength: () => 0 };
  const rows = await rowsOf(
    [
      client.tcp(0, 'A', 0, 0, Buffer.from('SSH-2.0-x\r\n')),
      ends({ sport: 1 })[0].tcp(1, 'A', 0, 0, hello('a.example.org')),
      ends({ server: '203.0.113.1' })[0].tcp(2, 'S'),
      ends({ sport: 2 })[0].tcp(3, 'S'),
    ],
    { maxConnections: 1, lookups: { asFinder } },
  );
  expect(rows.map(({ app, app_from, server_name, dst_as }) => [app, app_from, server_name, dst_as].join())).toEqual([
    'SSH,payload,,',
    'HTTPS,payload,a.example.org,',
    'TELEGRAM,as,,62041',
    'HTTPS,port,,',
  ]);
});

describe('flows', () => {
  const path = traceOf([
    client.tcp(0, 'S'),
    server.tcp(0, 'SA', 0, 1),
    client.tcp(1, 'A', 1, 1, hello('a.example.org')),
    server.tcp(2000, 'A'),
    client.tcp(9000, 'A', 0),
  ]);

  async function namesOf(options, source = path, field = 'server_name') {
    const names = new FlowNames({ maxConnections: 1000, ...options });
    const capture = await openCapture(source, { commands: ['i=1000'] });
    const found = [];
    for await (const interval of countFlows(capture.events(), { ...options, names })) {
      const tables = interval.sections.flatMap((section) => section.tables);
      found.push(...tables.flatMap((table) => [...recordsOf(table)].map((row) => `${row.sport} ${row[field]}`)));
    }
    return found;
  }

  test.each([
    [['names'], undefined],
    [['names', 'lookups'], 'XX'],
  ])('with %j the country is %s', async (groups, country) => {
    const lookups = { countries: { codes: ['??', 'XX'], find: () => 1 } };
    const names = new FlowNames({ maxConnections: 1000, with: groups, lookups });
    const capture = await openCapture(path);
    const [{ sections }] = await collect(countFlows(capture.events(), { names }));
    const [flow] = recordsOf(sections[0].tables[0]);
    expect([flow.server_name, flow.src_country]).toEqual(['a.example.org', country]);
  });

  test.each([{}, { prefixLength: 24 }])(
    'both directions carry the name until an hour of idleness: %j',
    async (options) => {
      expect(await namesOf(options)).toEqual([
        '40000 a.example.org',
        '443 a.example.org',
        '443 a.example.org',
        '40000 null',
      ]);
    },
  );

  test.each([
    ['within an interval', 0, ['40000 0.5', '443 null', '40000 null']],
    ['across the end of one', 999.625, ['40000 null', '443 null', '40000 0.5', '40000 null']],
  ])("one of the client's rows has the round trip of a handshake %s", async (_, time, expected) => {
    const handshake = [client.tcp(time, 'S'), server.tcp(time + 0.25, 'SA', 0, 1), client.tcp(time + 0.5, 'A', 1, 1)];
    const source = traceOf([ends({ sport: 7 })[0].udp(0), ...handshake, client.tcp(2500, 'A', 1, 1)]);
    expect(await namesOf({}, source, 'rtt')).toEqual(['7 null', ...expected]);
  });

  test('rows that were forced out have it too', async () => {
    const names = await namesOf({ maxFlows: 1, reuseRows: true });
    expect(names.slice(0, 3)).toEqual(['40000 a.example.org', '443 a.example.org', '40000 a.example.org']);
  });

  test("a flow that had ended does not take the name of its ports' next connection", async () => {
    const connection = (time, name) => [client.tcp(time, 'S', time), client.tcp(time, 'A', time + 1, 0, hello(name))];
    const source = traceOf([...connection(0, 'a.example.org'), ...connection(200, 'b.example.org')]);
    expect(await namesOf({ timeout: parseTimeout('f60') }, source)).toEqual(['40000 null', '40000 b.example.org']);
  });

  test('a flow keeps its name through intervals in which it is silent', async () => {
    const names = await namesOf({ timeout: parseTimeout('N'), active: 'all', intervalCounts: true });
    expect(new Set(names)).toEqual(new Set(['40000 a.example.org', '443 a.example.org']));
  });

  test("a full table forgets the nameless first, and warns of a closed connection's name", async () => {
    const closed = [client.tcp(0, 'A', 0, 0, hello('a.example.org')), client.tcp(0, 'R')];
    const log = { warn: jest.fn() };
    const firstAmong = async (payload) => {
      const others = [1, 2, 3].map((sport) => ends({ sport })[0].tcp(1, 'A', 0, 0, payload));
      return (await namesOf({ maxConnections: 3, log }, traceOf([...closed, ...others])))[0];
    };
    expect(await firstAmong(0)).toBe('40000 a.example.org');
    expect(log.warn).not.toHaveBeenCalled();
    expect(await firstAmong(hello('b.example.org'))).toBe('40000 null');
    expect(log.warn).toHaveBeenCalledWith(expect.stringContaining('the names of 1 idle one'));
  });

  test('a flow that never ends keeps its name', async () => {
    expect(await namesOf({ timeout: parseTimeout('N') })).toEqual(['40000 a.example.org', '443 a.example.org']);
  });
});

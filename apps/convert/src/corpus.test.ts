import { existsSync, readFileSync } from 'node:fs';
import { Anonymizer, parsePolicy } from '@coral/anon';
import { corpusFiles, corpusPath, describeWith, run, runTool, scratchFile, t2Rows, testWith } from '@coral/testing';
import crlToDag from './commands/crl_to_dag.ts';
import crlToPcap from './commands/crl_to_pcap.ts';
import { converted, CRYPTOPAN, erfRecords, KEY, pcapRecords, settingsFor } from './convert.fixture.ts';

const traces = corpusFiles('traces');
const pathOf = (name) => corpusPath('traces', name);

describeWith(['corpus'], 'a copy', () => {
  const isPlainPcap = (name) =>
    /^(d4c3b2a1|a1b2c3d4|4d3cb2a1|a1b23c4d)(02000400|00020004)/.test(readFileSync(pathOf(name)).toString('hex', 0, 8));

  test.each(traces.filter(isPlainPcap))("of %s keeps every record's bytes and time", async (name) => {
    const [copy, original] = [await converted(crlToPcap, pathOf(name)), readFileSync(pathOf(name))];
    expect(JSON.stringify(pcapRecords(copy)) === JSON.stringify(pcapRecords(original))).toBe(true);
  });

  test.each(traces.filter((name) => /(packets|provenance)\.erf$/.test(name)))(
    'of %s keeps timestamps to the bit',
    async (name) => {
      const stamps = (file) => erfRecords(file).map(({ stamp }) => stamp);
      expect(stamps(await converted(crlToDag, pathOf(name)))).toEqual(stamps(readFileSync(pathOf(name))));
    },
  );
});

describeWith(['corpus', 'tshark'], 'every trace, anonymized', () => {
  const anonymizer = new Anonymizer(parsePolicy(CRYPTOPAN.slice('-Canon='.length)));
  const CHECKSUMS = ['ip', 'tcp', 'udp', 'icmp', 'icmpv6', 'gre'].map((name) => `${name}.checksum.status`);
  // Wireshark takes most of a minute over the five longest traces, so by default it sees the start of each.
  const SOME = process.env.CORAL_WHOLE_CORPUS ? '-N0' : '-N500';
  const files = {};

  /** The whole corpus as the sections of one pcapng file, since tshark is slow to start. */
  async function joined(...args) {
    const sections = [];
    for (const name of traces)
      sections.push(await converted(crlToPcap, '--pcapng', ...args, ...settingsFor(name), pathOf(name)));
    return scratchFile('corpus.pcapng', Buffer.concat(sections));
  }

  /** By packet, the values of each of these fields. */
  function dissect(path, fields) {
    const options = ['ip', 'tcp', 'udp'].map((name) => `${name}.check_checksum:TRUE`);
    options.push('tcp.analyze_sequence_numbers:FALSE', 'tcp.desegment_tcp_streams:FALSE');
    const args = [...fields.flatMap((field) => ['-e', field]), ...options.flatMap((option) => ['-o', option])];
    const { stdout, status } = runTool('tshark', ['-nr', path, '-Tjson', ...args]);
    expect(status).toBe(0);
    return JSON.parse(stdout).map(({ _source }) => _source.layers);
  }

  let before, after;
  beforeAll(async () => {
    const allFields = t2Rows(runTool('tshark', ['-G', 'fields']).stdout);
    const addressFields = [
      ...new Set(allFields.filter(([, , , type]) => /^FT_IPv[46]$/.test(type)).map(([, , name]) => name)),
    ];
    files.original = await joined();
    files.anonymized = await joined(CRYPTOPAN);
    [before, after] = [await joined(SOME), await joined(SOME, CRYPTOPAN)].map((path) =>
      dissect(path, [...addressFields, ...CHECKSUMS]),
    );
  }, 600_000);

  test('shows Wireshark no original address in any field', () => {
    const addressesOf = (fields) =>
      Object.values(fields)
        .flat()
        .filter((value) => /[.:]/.test(value));
    const originals = new Set(before.flatMap(addressesOf));
    // A route's empty slots stay empty, and Teredo's origin, which is stored inverted, is zeroed.
    originals.delete('0.0.0.0');
    originals.delete('255.255.255.255');
    expect([originals.size > 500, after.length]).toEqual([true, before.length]);
    const survivors = after.flatMap((fields, n) => {
      const pseudonyms = addressesOf(before[n]).map((address) => anonymizer.address(address));
      return addressesOf(fields)
        .filter((address) => originals.has(address) && !pseudonyms.includes(address))
        .map((address) => `${n + 1}: ${address}`);
    });
    expect(survivors).toEqual([]);
    expect([...originals].filter((address) => anonymizer.address(address) === address)).toEqual([]);
  });

  test('has no checksum that went from valid to invalid, with or without its payloads', async () => {
    const whole = dissect(await joined(SOME, `${CRYPTOPAN},notrunc`), CHECKSUMS);
    const spoiled = [after, whole].flatMap((packets) =>
      packets.flatMap((fields, n) =>
        CHECKSUMS.filter((name) =>
          fields[name]?.some((status, k) => status === '0' && before[n][name]?.[k] === '1'),
        ).map((name) => `${n + 1}: ${name}`),
      ),
    );
    expect(spoiled).toEqual([]);
    expect(whole.filter((fields) => fields['tcp.checksum.status']?.[0] === '1').length).toBeGreaterThan(1000);
  });

  test("has Wireshark's flows under the mapping", () => {
    const summed = (rows) => {
      const sums = {};
      for (const row of rows) {
        const sum = (sums[row.slice(0, 6).join(' ')] ??= [0, 0]);
        [6, 7].forEach((column, n) => (sum[n] += Number(row[column])));
      }
      return sums;
    };
    const answers = traces.map((name) => corpusPath('flows', `${name}.tsv`)).filter(existsSync);
    const expected = answers
      .flatMap((path) => t2Rows(readFileSync(path, 'utf8')))
      .map(([src, dst, ...rest]) => [anonymizer.address(src), anonymizer.address(dst), ...rest]);
    expect(summed(t2Rows(run('crl_flow', ['-Ci=0', '-m', files.anonymized]).stdout))).toEqual(summed(expected));
    expect(summed(t2Rows(run('crl_flow', ['-Ci=0', '-m', CRYPTOPAN, files.original]).stdout))).toEqual(
      summed(expected),
    );
  });

  test('passes the audit, which fails it when payloads are kept', async () => {
    const { status, stdout } = run('coral', ['audit', files.original, files.anonymized]);
    expect([status, t2Rows(stdout).filter(([, kind]) => kind !== 'link-address')]).toEqual([0, []]);
    expect(run('coral', ['audit', await joined(SOME), await joined(SOME, `${CRYPTOPAN},notrunc`)]).status).toBe(1);
  });

  test('does not hold the key', () => {
    expect(readFileSync(files.anonymized).includes(KEY.subarray(0, 8))).toBe(false);
  });
});

testWith(['corpus', 'tshark', 'tcpdump', 'tracestats'], 'tshark, tcpdump and libtrace read what we write', () => {
  const lines = (tool, ...args) => runTool(tool, args).stdout.trim().split('\n').length;
  for (const [command, name, uri] of [
    ['crl_to_pcap', 'out.pcap', 'pcapfile'],
    ['crl_to_pcap', 'out.pcapng', 'pcap'],
    ['crl_to_dag', 'out.erf', 'erf'],
    ['crl_totsh', 'out.tsh', 'tsh'],
    ['crl_tofr+', 'out.fr+', 'fr+'],
  ]) {
    const path = scratchFile(name, '');
    run(command, [CRYPTOPAN, '-o', path, pathOf('libtrace-100_packets.erf')]);
    expect(runTool('tracestats', [`${uri}:${path}`]).stdout).toMatch(/Total:\s+100\s/);
    if (command.includes('_to_')) expect(lines('tshark', '-nr', path)).toBe(100);
    if (command === 'crl_to_pcap') expect(lines('tcpdump', '-nqr', path)).toBe(100);
  }
});

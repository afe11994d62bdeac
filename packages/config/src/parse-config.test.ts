import { writeFileSync } from 'node:fs';
import { Proto } from '@coral/proto';
import { scratchFile, textVariants } from '@coral/testing';
import { parseConfig } from './parse-config.ts';

test.each([
  ['i=0.25', { interval: 250_000_000n }],
  ['interval 1:02:03.5', { interval: 3_723_500_000_000n }],
  ['d = 1:00', { duration: 3_600_000_000_000n }],
  ['mintime=1573830016.444223380', { minTime: 1573830016444223380n }],
  ['ai', { alignIntervals: true }],
  ['alignint=0', { alignIntervals: false }],
  ['pack=3', { packets: 3 }],
  ['sp=4', { skipPackets: 4 }],
  ['c=5', { cells: 5 }],
  ['b=6', { blocks: 6 }],
  ['gz', { gzip: 1 }],
  ['norm=0', { normalize: false }],
  ['di=2', { dropInterval: 2_000_000_000n }],
  ['comment my site', { comment: 'my site' }],
  ["filter='not ip'", { filters: ['not ip'] }],
  ['anon=zero,bits=-8', { anonymize: 'zero,bits=-8' }],
  ['m=96,all !idle,phy=POS', { iomode: { user: true, ctrl: true, idle: false, first: 96, physical: 'pos' } }],
  ['proto=0x1b:*=ip', { rules: [{ allow: true, circuit: { vpi: 27 }, protocol: Proto.IPv4 }] }],
  ['deny=0:020=PPP', { rules: [{ allow: false, circuit: { vpi: 0, vci: 16 } }] }],
])('-C%s', async (command, expected) => expect(await parseConfig([command])).toMatchObject(expected));

test('sources take the iomode that stood before them', async () => {
  const { sources } = await parseConfig(
    ['src=dag:[ a b ],nif=2', 'm=vlan', 'source=c:d'],
    ['[', 'e', 'f', ']', 'pcap:-'],
  );
  expect(sources).toEqual([
    { prefix: 'dag', paths: ['a', 'b'], iomode: { nif: 2 } },
    { paths: ['c:d'], iomode: { vlan: true } },
    { paths: ['e', 'f'], iomode: { vlan: true } },
    { prefix: 'pcap', paths: ['-'], iomode: { vlan: true } },
  ]);
});

test.each([
  [['i=5x'], [], '-Ci=5x: expected seconds or hours:minutes[:seconds]'],
  [['colour=1'], [], '"colour" is not a configuration command'],
  [['gzip=10'], [], 'from 0 to 9'],
  [['m=scramble'], [], 'withdrawn'],
  [['allow=1:70000'], [], 'expected a VCI'],
  [[], ['[', 'a]'], 'has no "]"'],
  [[], ['[', 'dag:a', ']'], 'prefix goes before'],
])('%j %j is refused', async (commands, sources, message) => {
  await expect(parseConfig(commands, sources)).rejects.toMatchObject({
    code: 'CORAL_USAGE',
    message: expect.stringContaining(message),
  });
});

test.each(textVariants('# mine\nv=2\n\nfilter tcp\n'))(
  'a config file with %s applies in its place',
  async (_, bytes) => {
    const file = `f=${scratchFile('coral.cfg', bytes)}`;
    expect(await parseConfig(['v=0', 'filter=ip', file])).toMatchObject({ verbosity: 2, filters: ['ip', 'tcp'] });
    expect(await parseConfig([file, 'v=0'])).toMatchObject({ verbosity: 0 });
  },
);

test('a bad line is named, and so is a file that includes itself', async () => {
  const file = scratchFile('coral.cfg', '\ni=soon\n');
  await expect(parseConfig([`f=${file}`])).rejects.toThrow(`${file}:2: i=soon: expected seconds`);
  writeFileSync(file, `config ${file}`);
  await expect(parseConfig([`f=${file}`])).rejects.toThrow('nest more than 16 deep');
});

test('~/ is the home folder in the name of a file, and nowhere else', async () => {
  const home = process.getBuiltinModule('node:os').homedir();
  const config = await parseConfig(['src=dag:~/a', 'src=b~/c', 'e=~/log', 'anon=cryptopan,keyfile=~/k', 'comment=~/x']);
  expect(config).toMatchObject({
    sources: [{ paths: [`${home}/a`] }, { paths: ['b~/c'] }],
    errorFile: `${home}/log`,
    anonymize: `cryptopan,keyfile=${home}/k`,
    comment: '~/x',
  });
});

describe('a value that is dropped', () => {
  const file = (text) => `f=${scratchFile('coral.cfg', text)}`;
  async function warningsOf(commands) {
    const warnings = [];
    await parseConfig(commands, [], { log: { warn: (message) => warnings.push(message), info() {} } });
    return warnings;
  }

  test.each([
    [['ipfilter=tcp', 'ipfilter=udp'], '-Cipfilter=udp replaces -Cipfilter=tcp; to apply both, join them with "and"'],
    [[file('ipfilter tcp'), 'ipfilter=udp'], 'coral.cfg:1: ipfilter tcp; to apply both'],
    [['i=5', 'interval=6'], '-Cinterval=6 replaces -Ci=5'],
    [['anon=zero', 'anon=cryptopan'], 'replaces -Canon=zero'],
    [['i=5', file('i=6')], 'coral.cfg:1: i=6 replaces -Ci=5'],
    [[file('i=5\ni=6')], 'coral.cfg:1: i=5'],
    [['m=96,vlan', 'm=first=64'], 'replaces -Cm=96,vlan'],
    [['proto=ETHER', 'proto=CHDLC'], 'replaces -Cproto=ETHER'],
  ])('gets a warning (%#)', async (commands, warning) => {
    expect(await warningsOf(commands)).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    [['i=60', 'i=0:01']],
    [[file('i=5'), 'i=6']],
    [[file(`${file('i=5')}\ni=6`)]],
    [['filter=tcp', 'filter=ip', 'm=all', 'm=!idle', 'proto=1:1=IPv4', 'proto=1:2=IPv6']],
    [['m=phy=atm', 'src=a', 'm=phy=pos', 'src=b']],
  ])('is not what happens here (%#)', async (commands) => expect(await warningsOf(commands)).toEqual([]));
});

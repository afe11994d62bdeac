import { once } from 'node:events';
import { join } from 'node:path';
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { scratchDir } from '@coral/testing';
import { integerOption } from './option-values.ts';
import { print } from './run.ts';
import { filesIn, invoke } from './running.fixture.ts';

const VERSION = /^it \(Coral\) 1\.2\.3; t2 text format .*\n$/;
const options = {
  all: { short: 'a', long: 'all', help: 'take all' },
  size: { short: 's', long: 'size', value: 'N', parse: integerOption(1, 9), help: 'this many' },
  least: { long: 'least', value: 'N', parse: integerOption(2), help: 'no fewer' },
};
const echo = { options, operands: 'FILE…', run: (it) => print(JSON.stringify([it.options, it.operands])) };
const throwing = (error) => invoke({ run: () => Promise.reject(error) });

test.each([
  ['-as3 x', { all: true, size: 3 }, ['x']],
  ['x --size 9 y --least=2', { size: 9, least: 2 }, ['x', 'y']],
  ['-s 1 - -- -a', { size: 1 }, ['-', '-a']],
])('%s is read as getopt_long reads it', async (line, values, operands) => {
  const { status, stdout } = await invoke(echo, line.split(' '));
  expect([status, JSON.parse(stdout)]).toEqual([0, [values, operands]]);
});

test.each([
  ['-x', '-x is not an option; it --help lists them'],
  ['-Cv=2', '-C is not an option; it --help lists them'],
  ['--all=1', '--all takes no value'],
  ['-s', '-s needs a value: -s N'],
  ['-s10', '-s10: expected a whole number from 1 to 9'],
  ['--size=0', '--size 0: expected a whole number from 1 to 9'],
  ['--least=1e3', '--least 1e3: expected a whole number from 2 up'],
  ['file', 'file: expected options only'],
])('%s is wrong usage', async (arg, message) => {
  expect(await invoke({ ...echo, operands: undefined }, [arg])).toEqual({
    status: 2,
    stdout: '',
    stderr: `it: ${message}\n`,
  });
});

test("a command may take no notice of a stranger's arguments", async () => {
  expect((await invoke({ ...echo, ignoresArguments: () => true }, ['--help', 'x'])).stdout).toBe('[{},[]]');
});

test('--help lists the declaration in columns', async () => {
  expect((await invoke({ ...echo, description: 'Tries.', examples: ['it -a x'] }, ['-?'])).stdout).toBe(`it: try

Usage: it [OPTION]… FILE…

Tries.

Options:
  -a, --all     take all
  -s, --size N  this many
  --least N     no fewer
  -?, --help    print this help
  --version     print the version

Examples:
  it -a x
`);
  expect((await invoke({ settings: ['interval'] }, ['--help'])).stdout).toMatch(
    /Commands for -C:\n {2}i, interval=TIME .*\n {2}f, config=FILE /,
  );
});

test('the version is all that is printed, but -Cversion with something to read goes on to read it', async () => {
  const command = { ...echo, settings: [] };
  for (const args of [['--version', 'x'], ['-Cversion']]) expect((await invoke(command, args)).stdout).toMatch(VERSION);
  const { stdout, stderr } = await invoke(command, ['-Cversion', 'x']);
  expect([stdout, stderr.replace('it: ', '')]).toEqual(['[{},["x"]]', expect.stringMatching(VERSION)]);
});

test.each([
  [usageError('no'), 2, 'it: no\n'],
  [new CoralError('CORAL_MALFORMED', 'one\ntwo\x1b[2J'), 1, 'it: one\nit: two\\x1b[2J\n'],
  [new CoralError('CORAL_CLOSED_PIPE', 'gone'), 0, ''],
  [new RangeError('Array buffer allocation failed'), 1, 'it: out of memory\n'],
  [new TypeError('ours'), 1, expect.stringMatching(/^it: internal error; please report it\nit: TypeError: ours\n/)],
])('%s gives status %d', async (error, status, stderr) => {
  expect(await throwing(error)).toEqual({ status, stdout: '', stderr });
});

test('a command may return its status', async () => {
  expect((await invoke({ run: async () => 3 })).status).toBe(3);
});

describe('messages', () => {
  const talk = async ({ log }) => ['error', 'warn', 'info'].forEach((level) => log[level](level));

  test.each([
    [['-Cv=0'], 'it: error\n'],
    [[], 'it: error\nit: warning: warn\n'],
    [['-Cv=2', '-Ce=-'], 'it: error\nit: warning: warn\nit: info\n'],
  ])('with %j', async (args, stderr) => {
    expect((await invoke({ settings: [], run: talk }, args)).stderr).toBe(stderr);
  });

  test('go to stderr until a rotating error file has a time, and then follow that', async () => {
    const folder = scratchDir();
    const run = async ({ log }) => {
      log.error('before');
      for (const seconds of [10n, 20n]) {
        log.rotate(seconds * 10n ** 9n);
        log.error(`at ${seconds}`);
      }
    };
    expect((await invoke({ settings: [], run }, [`-Ce=${join(folder, '%s.log')}`])).stderr).toBe('it: before\n');
    expect(filesIn(folder)).toEqual({ '10.log': 'it: at 10\n', '20.log': 'it: at 20\n' });
  });
});

describe('signals', () => {
  const listeners = () => ['SIGINT', 'SIGTERM', 'SIGHUP'].map((name) => process.listenerCount(name));

  test.each(['SIGINT', 'SIGTERM'])('%s stops a command that has asked for it, and that is no failure', async (name) => {
    const before = listeners();
    const run = async (context) => {
      expect(listeners()).toEqual(before);
      const { signal } = context;
      setImmediate(() => process.emit(name));
      await once(signal, 'abort');
      signal.throwIfAborted();
    };
    expect(await invoke({ run })).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(listeners()).toEqual(before);
  });

  test('SIGHUP is left to a command that reloads', async () => {
    const run = async ({ signal }) => {
      process.once('SIGHUP', () => {});
      process.emit('SIGHUP');
      return Number(signal.aborted);
    };
    expect(await invoke({ run })).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});

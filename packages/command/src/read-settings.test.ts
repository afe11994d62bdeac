import { readFileSync } from 'node:fs';
import { scratchFile } from '@coral/testing';
import { defineCommand, runCommand } from './index.ts';
import { refuseIdleSetting } from './read-settings.ts';
import { PARTIAL_OPTIONS } from './wiring/read-packets.ts';

async function invoke(args, work = () => {}) {
  const errors = scratchFile('errors', '');
  let seen;
  const command = defineCommand({
    name: 'it',
    summary: '',
    settings: ['packets', 'gzip'],
    options: {
      size: { short: 's', long: 'size', value: 'N', help: '' },
      each: { short: 'e', value: 'N', repeat: true, help: '' },
      count: { short: 'N', value: 'N', overrides: 'packets', help: '' },
      ...PARTIAL_OPTIONS,
    },
    run: async (context) => work((seen = context)),
  });
  const status = await runCommand(command, [`-Ce=${errors}`, ...args], '1');
  return { status, options: seen?.options, config: seen?.config, messages: readFileSync(errors, 'utf8') };
}

const file = (text) => `-Cf=${scratchFile('site.cfg', text)}`;

test.each([
  [['-s1', '--size=2'], '--size 2 replaces -s 1'],
  [['-Cp=1', '-Cpackets=2'], '-Cpackets=2 replaces -Cp=1'],
  [['-N1', '-Cp=2'], '-N replaces -Cpackets'],
])('%j warns of the value that is dropped', async (args, warning) => {
  expect(await invoke(args)).toMatchObject({ status: 0, messages: `it: warning: ${warning}\n` });
  expect((await invoke([...args, '-Cv=0'])).messages).toBe('');
});

test('the same value twice, a list and an overridden config file need no warning', async () => {
  const { options, messages } = await invoke(['-s1', '-s1', '-e1', '-e2', '-PP', file('p=5'), '-N3']);
  expect([options.each, messages]).toEqual([['1', '2'], '']);
});

test('options stand in the order of their last use', async () => {
  expect(Object.keys((await invoke(['-P', '-p', '-P'])).options)).toEqual(['partial', 'noPartial']);
});

test("a config file's commands that have no use are passed over, with a warning", async () => {
  const { status, config, messages } = await invoke([file('comment our site\ninterval=60\np=5\n')]);
  expect([status, config.packets, config.interval, config.comment]).toEqual([0, 5, undefined, undefined]);
  expect(messages).toMatch(/site.cfg:1: comment our site: has no effect[^]*site.cfg:2: interval=60: has no effect/);
});

test('anonymize is never passed over', async () => {
  expect(await invoke([file('anonymize')])).toMatchObject({ status: 2, config: undefined });
});

test('a command that finds no use for a setting refuses it only if it was typed', async () => {
  const work = (context) => refuseIdleSetting(context, 'gzip', 'no use');
  expect(await invoke([file('gzip')], work)).toMatchObject({ status: 0, messages: expect.stringContaining('warning') });
  expect(await invoke([file('gzip'), '-Cgzip'], work)).toMatchObject({ status: 2, messages: 'it: no use\n' });
  expect(await invoke([], work)).toMatchObject({ status: 0, messages: '' });
});

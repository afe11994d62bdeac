import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runTool } from '@coral/testing';
import { read, root } from './workspace.ts';

// In a process of its own, since the loader is an ES module.
const script = `const all = await (await import('./apps/cli/declarations.mjs')).loadDeclarations();
  const shared = (option) => all.filter(({ command }) => Object.values(command.options).includes(option)).map(({ command }) => command.name);
  console.log(JSON.stringify(all.map(({ command: { name, options } }) => [name, Object.values(options).map((it) => ({ ...it, sharedBy: shared(it) }))])));`;
const commands = JSON.parse(runTool('node', ['--input-type=module', '-e', script], { cwd: root }).stdout);

const tests = readdirSync(join(root, 'apps')).flatMap((app) =>
  readdirSync(join(root, 'apps', app, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => read('apps', app, 'src', name)),
);
const testsOf = (name) => tests.filter((text) => text.includes(`'${name.replace('coral ', '')}'`));

// This finds options that no test names. That the test would fail without the option is for its author to see to.
test.each(commands)('%s is run by a test, and so is each of its options', (name, options) => {
  expect(testsOf(name)).not.toEqual([]);
  const untested = options.filter(({ short, long, value, sharedBy }) => {
    const spellings = [short && `-${short}${value ? '' : '(?![a-z]{3})'}`, long && `--${long}`].filter(Boolean);
    const pattern = new RegExp(`['\` ](${spellings.join('|')})`);
    return !sharedBy.flatMap(testsOf).some((text) => pattern.test(text));
  });
  expect(untested.map(({ short, long }) => short ?? long)).toEqual([]);
});

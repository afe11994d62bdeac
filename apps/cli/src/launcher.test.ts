import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binPath, run, runTool, scratchDir, scratchFile } from '@coral/testing';

const expected = run('crl_flow', ['--help']).stdout;

const SPY = `const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      console.error(!options.cachedData ? 'not offered' : this.cachedDataRejected ? 'rejected' : 'used');
    }
  };`;

/** Starts a copy of crl_flow, and tells what became of its cache. */
function fateOfCache({ pretence = '', flags = [], change = () => {} }) {
  const copy = scratchDir();
  for (const file of ['bin/crl_flow', 'lib/crl_flow.js', 'lib/crl_flow.js.cache']) {
    cpSync(binPath(`../${file}`), join(copy, file));
  }
  change(join(copy, 'lib/crl_flow.js.cache'));
  const preload = scratchFile('preload.cjs', SPY + pretence);
  const { status, stdout, stderr } = runTool('node', [...flags, '-r', preload, join(copy, 'bin/crl_flow'), '--help']);
  expect({ status, stdout }).toEqual({ status: 0, stdout: expected });
  return stderr.trim().split('\n').at(-1);
}

test('the Node that built a command uses its code cache', () => expect(fateOfCache({})).toBe('used'));

test.each([
  ['process.versions', 'node', '20.19.99'],
  ['process.versions', 'v8', '11.3.244.8-node.99'],
  ['process', 'platform', 'sunos'],
  ['process', 'arch', 's390x'],
  ['process', 'execPath', '/bin/sh'],
])('another %s.%s gets no cache', (object, key, value) => {
  const pretence = `Object.defineProperty(${object}, '${key}', { value: '${value}' });`;
  expect(fateOfCache({ pretence })).toBe('not offered');
});

test.each([
  ['missing', (path) => rmSync(path)],
  ['empty', (path) => writeFileSync(path, '')],
  ['cut', (path) => writeFileSync(path, readFileSync(path).subarray(0, 5000))],
])('a command starts without a cache that is %s', (_, change) => expect(fateOfCache({ change })).toBe('not offered'));

test.each(['--jitless', '--no-lazy'])('V8 itself refuses the cache under %s', (flag) => {
  expect(fateOfCache({ flags: [flag] })).toBe('rejected');
});

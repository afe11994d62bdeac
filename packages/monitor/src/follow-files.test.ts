import { rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { scratchDir, waitFor } from '@coral/testing';
import { followFiles } from './follow-files.ts';

let folder, warnings;
beforeEach(() => void ([folder, warnings] = [scratchDir(), []]));

function deliver(name) {
  writeFileSync(join(folder, name), name);
  utimesSync(join(folder, name), 0, 0);
}

/** The names of the files that come, each of which is then deleted. */
async function takeAll({ pattern = '*.t2', after = () => {}, ...options }) {
  const [names, stop] = [[], new AbortController()];
  const given = { signal: stop.signal, log: { warn: (line) => warnings.push(line) }, takesAway: true, ...options };
  for await (const path of followFiles(join(folder, pattern), given)) {
    rmSync(path);
    if (after(names.push(basename(path))) === 'stop') stop.abort();
  }
  return names;
}

test.each([[['1800.t2']], [['1800.t2', '1800.t2.0']]])('a name comes again after %j was taken away', async (first) => {
  first.forEach(deliver);
  const after = (count) => {
    if (count === first.length) setImmediate(() => deliver('1800.t2'));
    return count > first.length && 'stop';
  };
  expect([await takeAll({ after }), warnings]).toEqual([[...first, '1800.t2'], []]);
});

test('a name comes again while nothing follows the files, and an earlier one does not', async () => {
  const options = { once: true, stateFile: join(folder, 'state') };
  deliver('1800.t2');
  expect(await takeAll(options)).toEqual(['1800.t2']);
  deliver('1500.t2');
  await waitFor(() => {
    deliver('1800.t2');
    return statSync(join(folder, '1800.t2')).ctimeMs > statSync(options.stateFile).ctimeMs;
  });
  expect(await takeAll(options)).toEqual(['1800.t2']);
});

test('a missing folder is named', async () => {
  expect(await takeAll({ pattern: 'typo/*.t2', once: true })).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining('typo: no such folder')]);
});

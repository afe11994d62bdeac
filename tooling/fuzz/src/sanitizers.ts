import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../../..', import.meta.url));

interface Sanitizer {
  readonly name: string;
  readonly runtime: string;
  readonly env: NodeJS.ProcessEnv;
  readonly tests: readonly string[];
}

/** The tests that keep several of the addon's threads busy. */
const THREADED = [
  'packages/native',
  'packages/io/src/compression',
  'packages/sketch/src/twins',
  'packages/trace/src/lane',
  'packages/flow/src/threads',
];

// Node itself is not instrumented, so its leaks and what seem to be its races are not ours.
const SANITIZERS: readonly Sanitizer[] = [
  {
    name: 'address,undefined',
    runtime: 'libasan.so',
    env: { ASAN_OPTIONS: 'detect_leaks=0' },
    tests: [...THREADED, 'packages/t2', 'packages/anon'],
  },
  {
    name: 'thread',
    runtime: 'libtsan.so',
    env: { TSAN_OPTIONS: 'ignore_noninstrumented_modules=1 halt_on_error=1' },
    tests: THREADED,
  },
];

function testUnder({ name, runtime, env, tests }: Sanitizer): boolean {
  const out = join(root, 'node_modules/.cache/sanitized', runtime);
  mkdirSync(out, { recursive: true });
  copyFileSync(join(root, 'packages/native/package.json'), join(out, 'package.json'));
  const flags = `-fsanitize=${name} -fno-sanitize-recover=all -O1`;
  const build = [join(root, 'packages/native/build-addon.mjs'), out];
  execFileSync(process.execPath, build, { stdio: 'inherit', env: { ...process.env, CXXFLAGS: flags, LDFLAGS: flags } });

  // The runtime must be loaded first.
  const preloaded = [runtime, 'libstdc++.so'].map((library) =>
    String(execFileSync('c++', [`-print-file-name=${library}`])).trim(),
  );
  const settings = { ...process.env, ...env, LD_PRELOAD: preloaded.join(' '), CORAL_ADDON_DIR: out };
  const jest = [join(root, 'node_modules/jest/bin/jest.js'), '--runInBand', '--coverage=false', '--testTimeout=600000'];
  return spawnSync(process.execPath, [...jest, ...tests], { cwd: root, stdio: 'inherit', env: settings }).status === 0;
}

/** Builds the addon under each sanitizer, and runs its tests on that build. Needs GCC on Linux. */
export function testUnderSanitizers(): boolean {
  return SANITIZERS.map(testUnder).every(Boolean);
}

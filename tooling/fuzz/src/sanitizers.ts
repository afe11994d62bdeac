import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const FLAGS = '-fsanitize=address,undefined -fno-sanitize-recover=all -O1';
/** The tests that call into the addon most directly. */
const TESTS = [
  'packages/native',
  'packages/io/src/compression',
  'packages/sketch/src/twins',
  'packages/t2',
  'packages/anon',
];

/** Builds the addon under AddressSanitizer and UBSan, and runs its tests on that build. Needs GCC on Linux. */
export function testUnderSanitizers(): boolean {
  const out = join(root, 'node_modules/.cache/sanitized');
  mkdirSync(out, { recursive: true });
  copyFileSync(join(root, 'packages/native/package.json'), join(out, 'package.json'));
  const build = [join(root, 'packages/native/build-addon.mjs'), out];
  execFileSync(process.execPath, build, { stdio: 'inherit', env: { ...process.env, CXXFLAGS: FLAGS, LDFLAGS: FLAGS } });

  // Node itself is not instrumented, so the runtime must come first, and its leaks are not ours.
  const runtime = ['libasan.so', 'libstdc++.so'].map((name) =>
    String(execFileSync('c++', [`-print-file-name=${name}`])).trim(),
  );
  const env = { ...process.env, LD_PRELOAD: runtime.join(' '), ASAN_OPTIONS: 'detect_leaks=0', CORAL_ADDON_DIR: out };
  const jest = join(root, 'node_modules/jest/bin/jest.js');
  return spawnSync(process.execPath, [jest, ...TESTS], { cwd: root, stdio: 'inherit', env }).status === 0;
}

// The executable that starts a command, and the code cache that it reads.
//
// V8 checks a cache against its own version and its flags. But the compiled code also points into the snapshot that
// is built into Node, so another Node with the same V8 takes the cache and crashes. Each cache therefore ends with a
// stamp of the Node that made it. A file that was cut has lost its stamp too.
import { createRequire } from 'node:module';

/** The executable's size and its libraries' versions tell two builds of one release apart. */
const STAMP = `JSON.stringify([process.platform, process.arch, process.versions, require('node:fs').statSync(process.execPath).size])`;

const LAUNCHER = `(function launch(name) {
  const { readFileSync } = require('node:fs');
  const filename = __dirname + '/../lib/' + name + '.js';
  const options = { filename };
  try {
    const stamp = Buffer.from(${STAMP});
    const cache = readFileSync(filename + '.cache');
    if (stamp.equals(cache.subarray(-stamp.length))) options.cachedData = cache.subarray(0, -stamp.length);
  } catch {
    // Without a cache, the source is compiled as usual.
  }
  new (require('node:vm').Script)(readFileSync(filename, 'latin1'), options).runInThisContext()(require, filename, launch);
})`;

/** What follows the compiled code in a cache that this Node makes. */
export const cacheStamp = String(new Function('require', `return ${STAMP}`)(createRequire(import.meta.url)));

/** @param {string} name */
export function executable(name) {
  return `#!/usr/bin/env node\n${LAUNCHER}(${JSON.stringify(name)});\n`;
}

// Checks the tarballs that are named, with publint and with "Are the types wrong?".
import { readFileSync } from 'node:fs';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

for (const path of process.argv.slice(2)) {
  const bytes = new Uint8Array(readFileSync(path));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  const problems = messages.map((message) => formatMessage(message, pkg));
  if (pkg.exports['.']) {
    const result = await checkPackage(createPackageFromTarballData(bytes));
    if (!result.types) problems.push('has no types');
    for (const problem of result.types ? result.problems : []) {
      // Node 10 has no export maps, and every Node that we support can `require` an ES module.
      const isMoot =
        problem.kind === 'CJSResolvesToESM' || ('resolutionKind' in problem && problem.resolutionKind === 'node10');
      if (!isMoot) problems.push(JSON.stringify(problem));
    }
  }
  for (const problem of problems) console.error(`${path}: ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
}

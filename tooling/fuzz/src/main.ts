// npm run fuzz -- [--seconds N] [--seed N] [--replay FILE] [TARGET | sanitizers]…
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { fuzz } from './fuzz.ts';
import { testUnderSanitizers } from './sanitizers.ts';
import { loadTarget, targetNames } from './target.ts';

const { values, positionals } = parseArgs({
  options: {
    seconds: { type: 'string', default: '60' },
    seed: { type: 'string', default: '1' },
    replay: { type: 'string' },
  },
  allowPositionals: true,
});
const known = [...targetNames(), 'sanitizers'];
const chosen = positionals.length > 0 ? positionals : known;
if (chosen.some((name) => !known.includes(name))) {
  console.error(`fuzz: the targets are ${known.join(', ')}`);
  process.exit(2);
}

if (values.replay) {
  await (await loadTarget(chosen[0])).run(readFileSync(values.replay));
} else {
  const queue = chosen.filter((name) => name !== 'sanitizers').values();
  const work = async (): Promise<void> => {
    for (const name of queue)
      if (!(await fuzz(name, Number(values.seed), Number(values.seconds)))) process.exitCode = 1;
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (chosen.includes('sanitizers') && !testUnderSanitizers()) process.exitCode = 1;
}

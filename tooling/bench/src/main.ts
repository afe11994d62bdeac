// npm run bench -- [--suite NAME]… [--only REGEXP] [--runs N] [--against CHECKOUT] [TRACE]
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Bench, type Suite } from './bench.ts';
import { Inputs } from './inputs.ts';

const folder = new URL('suites/', import.meta.url);
const known = readdirSync(folder).map((name) => name.replace(/\.ts$/, ''));

try {
  const { values, positionals } = parseArgs({
    options: {
      suite: { type: 'string', multiple: true },
      only: { type: 'string' },
      against: { type: 'string' },
      runs: { type: 'string', default: '5' },
    },
    allowPositionals: true,
  });
  const [trace] = positionals;
  if (trace && !existsSync(trace)) throw new Error(`${trace}: no such file`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error('--runs takes a whole number');
  if (values.against && !existsSync(`${values.against}/apps/cli/dist`))
    throw new Error(`${values.against} is not built`);
  const suites = values.suite ?? known;
  if (suites.some((name) => !known.includes(name))) throw new Error(`the suites are ${known.join(', ')}`);

  const bench = new Bench(new Inputs(trace), Number(values.runs), new RegExp(values.only ?? ''), values.against);
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${bench.runs} runs`);
  for (const name of suites) {
    console.log(`\n### ${name}\n\n| run | Coral | peer | ratio | target |\n|---|---|---|---|---|`);
    const suite = (await import(new URL(`${name}.ts`, folder).href)) as { default: Suite };
    await suite.default(bench);
  }
  process.exitCode = bench.missed > 0 ? 1 : 0;
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 2;
}

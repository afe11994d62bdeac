import { CoralError } from '@coral/base';
import { mutation } from './mutate.ts';
import { targetNames } from './target.ts';

test('a case is made again from its number, and differs from the next', () => {
  const seeds = [Buffer.from('a seed with some length to it')];
  const cases = () => Array.from({ length: 100 }, (_, number) => mutation(seeds, 1, number).toString('hex'));
  expect(cases()).toEqual(cases());
  expect(new Set(cases()).size).toBeGreaterThan(80);
});

test.each(targetNames())('%s survives a short run', async (name) => {
  const target = (await import(`./targets/${name}.ts`)).default;
  const seeds = await target.seeds();
  const findings = [];
  for (let number = 0; number < 200; number++) {
    try {
      await target.run(mutation(seeds, 1, number));
    } catch (error) {
      if (!(error instanceof CoralError)) findings.push(`case ${number}: ${error.stack}`);
    }
  }
  expect(findings).toEqual([]);
});

import { defineCommand, print } from '@coral/command';
import { runChecks } from '../checks.ts';

export default defineCommand({
  name: 'coral doctor',
  summary: 'show what this installation uses, and how to get what is missing',
  description: 'Trace files can be counted without any of these, so the exit status is 0 whatever is missing.',
  options: {},
  async run() {
    const checks = await runChecks();
    const width = Math.max(...checks.map(({ name }) => name.length));
    const lines = checks.map(
      ({ name, ok, detail }) => `${ok ? 'ok     ' : 'missing'}  ${name.padEnd(width)}  ${detail}\n`,
    );
    await print(lines.join(''));
  },
});

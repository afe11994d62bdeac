import { LOOKUP_OPTIONS } from '@coral/app-shared';
import { defineCommand, print } from '@coral/command';
import { openLookups } from '@coral/geodata';

export default defineCommand({
  name: 'coral rules',
  summary: 'print the rules that name applications, as a file to edit and give to -P',
  description: 'With -P, it checks that file and prints its rules in place of the built-in ones.',
  examples: ['coral rules > rules.txt'],
  options: { ports: LOOKUP_OPTIONS.ports },
  async run({ options, log }) {
    const rules = await openLookups({ ports: options.ports, log }).appPorts();
    await print(rules.dumpRules({ all: true }));
  },
});

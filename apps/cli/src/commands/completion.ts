import { readFileSync } from 'node:fs';
import { usageError } from '@coral/base/internal';
import { defineCommand, print } from '@coral/command';

export default defineCommand({
  name: 'coral completion',
  summary: 'print the script that completes every command in a shell',
  operands: 'bash|zsh|fish',
  examples: ['source <(coral completion bash)', 'coral completion fish | source'],
  options: {},
  async run({ operands }) {
    if (!/^(bash|zsh|fish)$/.test(operands.join(' '))) throw usageError('expected bash, zsh or fish');
    await print(readFileSync(new URL(`../completions/coral.${operands[0]}`, import.meta.url), 'utf8'));
  },
});

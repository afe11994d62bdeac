import { inputFrom } from '@coral/io';
import { formatGuess, guessTrace } from '@coral/trace';
import type { Target } from '../target.ts';
import { TRACE_SEEDS } from '../trace-seeds.ts';

export default {
  seeds: () => Object.values(TRACE_SEEDS).flatMap((seeds) => seeds.map(([file]) => file)),
  async run(bytes) {
    formatGuess(await guessTrace(await inputFrom('input', bytes)), 'input');
  },
} satisfies Target;

import { rmSync } from 'node:fs';
import { scratchDir } from '@coral/testing';
import { survivesHistories } from './simulate.fixture.ts';

survivesHistories({
  histories: 30,
  moves: 10,
  fresh: () => ({ directory: scratchDir() }),
  discard: ({ directory }) => rmSync(directory, { recursive: true }),
});

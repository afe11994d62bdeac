import { survivesHistories } from './simulate.fixture.ts';

survivesHistories({ histories: 2000, moves: 20, fresh: () => ({}) });

import { describeEngine, ENGINES } from '../engines.fixture.ts';
import { survivesHistories } from './simulate.fixture.ts';

describeEngine(ENGINES.server, ({ fresh, query }) => {
  const discard = ({ clickhouse }) => query(`DROP DATABASE ${clickhouse.database}`);
  survivesHistories({ histories: 16, moves: 10, fresh, discard });
});

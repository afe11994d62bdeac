import { describeEngine, ENGINES } from '../engines.fixture.ts';
import { survivesHistories } from './simulate.fixture.ts';

describeEngine(ENGINES.current, ({ fresh, query }) => {
  const discard = ({ clickhouse }) => query(`DROP DATABASE ${clickhouse.database}`);
  survivesHistories({ histories: 10, moves: 10, fresh, discard });
});

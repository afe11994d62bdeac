import { describeEngine, ENGINES } from '../../engines.fixture.ts';
import { keepsFlows } from '../flows-suite.fixture.ts';

describeEngine(ENGINES.current, ({ fresh }) => keepsFlows(fresh, { queries: 40 }));

import { t2Target } from '../t2-target.ts';

export default t2Target(
  'every-kind.binary-1.t2',
  'every-kind.compact-1.t2',
  'columns.binary-2.t2',
  'columns.compact-2.t2',
);

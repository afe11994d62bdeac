import { t2Target } from '../t2-target.ts';

export default t2Target('every-kind.t2', 'columns.t2');

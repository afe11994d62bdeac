import { TRACE_SEEDS } from '../trace-seeds.ts';
import { traceTarget } from '../trace-target.ts';

export default traceTarget(TRACE_SEEDS.pcap);

import { scratchDir } from '@coral/testing';
import { keepsFlows } from '../flows-suite.fixture.ts';

keepsFlows(() => ({ directory: scratchDir() }));

import { defineCommand } from '@coral/command';
import rates from './crl_rate_layer2.ts';

export default defineCommand({ ...rates, name: 'crl_vpvc_layer2', summary: 'the old name of crl_rate_layer2' });

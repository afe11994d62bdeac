// The last step of this package's build: puts the indexes among the files that are published.
import { fileURLToPath } from 'node:url';
import { buildData } from './build-data.ts';

buildData(fileURLToPath(new URL('..', import.meta.url)));

// The bundle carries its own copy of the AS and country indexes, so that no install script has to make them.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { cli, evaluate } from './declarations.mjs';

export async function copyData() {
  const geodata = join(cli, '../../packages/geodata');
  const { buildData } = await evaluate(`require(${JSON.stringify(join(geodata, 'src/build-data.ts'))})`);
  buildData(geodata);
  cpSync(join(geodata, 'data'), join(cli, 'dist/data'), { recursive: true });
}

import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runTool, scratchDir, scratchFile, testWith } from '@coral/testing';
import { examplesIn } from './examples.fixture.ts';
import { libraryNames, read, root } from './workspace.ts';

const SLOW = 900_000;
const tarballs = scratchDir();
const tarball = (name) =>
  join(
    tarballs,
    readdirSync(tarballs).find((file) => new RegExp(`^coral-${name}-\\d`).test(file)),
  );
const allTarballs = () => readdirSync(tarballs).map((name) => join(tarballs, name));
const emptyProject = () => dirname(scratchFile('package.json', '{}'));
// The npm or pnpm that runs these tests must not pass its project or its name on to the ones that they run.
const outside = {
  npm_config_local_prefix: undefined,
  npm_config_user_agent: undefined,
  npm_config_prefer_offline: 'true',
  INIT_CWD: undefined,
};

function expectSuccess(program, args, options = {}) {
  const result = runTool(program, args, { ...options, env: { ...outside, ...options.env }, timeoutMs: SLOW });
  expect(result.status === 0 ? '' : `${result.stdout}${result.stderr}`.slice(-3000) || 'failed').toBe('');
  return result.stdout;
}

function expectWorkingCommands(cwd, env) {
  const command = (name, ...args) => expectSuccess(join(cwd, 'node_modules/.bin', name), args, { cwd, env });
  expect(command('crl_flow', 'sample:')).toContain('# begin Tuple Table');
  command('coral', 'report', '--out', 'report', '-Cd=1:00', 'sample:');
  expect(readFileSync(join(cwd, 'report/index.html'), 'utf8')).toContain('<svg');
  if (existsSync(join(root, 'packages/native/prebuilds'))) expect(command('coral', 'doctor')).toMatch(/^ok +addon/m);
}

beforeAll(() => void expectSuccess('node', [join(root, 'tooling/scripts/pack.mjs'), tarballs]), SLOW);

test(
  'the tarballs pass publint, and their types resolve',
  () => {
    expectSuccess(join(root, 'node_modules/.bin/tsx'), [
      join(root, 'tooling/release/src/lint-tarballs.ts'),
      ...allTarballs(),
    ]);
  },
  SLOW,
);

test(
  'the tarballs install with npm',
  () => {
    const cwd = emptyProject();
    expectSuccess('npm', ['install', ...allTarballs()], { cwd });
    expectWorkingCommands(cwd);
  },
  SLOW,
);

/** A PATH with Node and what pnpm's shims need, and no compiler. */
function bareEnvironment() {
  const PATH = scratchDir();
  for (const tool of ['node', 'sh', 'sed', 'dirname', 'uname', 'readlink']) {
    symlinkSync(runTool('sh', ['-c', `command -v ${tool}`]).stdout.trim(), join(PATH, tool));
  }
  return { PATH };
}
const pnpm = join(root, 'node_modules/pnpm/bin/pnpm.cjs');

test(
  'the tarballs install with pnpm and no compiler',
  () => {
    const [cwd, env] = [emptyProject(), bareEnvironment()];
    expectSuccess(process.execPath, [pnpm, 'add', ...allTarballs()], { cwd, env });
    expectWorkingCommands(cwd, env);
  },
  SLOW,
);

testWith(
  ['git'],
  "the repository's last commit installs with npm",
  () => {
    const cwd = emptyProject();
    expectSuccess('npm', ['install', `git+file://${root}`], { cwd });
    expectWorkingCommands(cwd);
  },
  SLOW,
);

describe('each library alone', () => {
  const needs = (name) => {
    const { dependencies = {} } = JSON.parse(read('packages', name, 'package.json'));
    const ours = Object.keys(dependencies).filter((it) => it.startsWith('@coral/'));
    return [name, ...ours.flatMap((it) => needs(it.slice('@coral/'.length)))];
  };
  /** An example may use a second package, as a counter's does to open its source. */
  const usedBy = (name) =>
    examplesIn(`packages/${name}/README.md`).flatMap(({ code }) => code.match(/(?<=from '@coral\/)[\w-]+/g) ?? []);
  const workspace = emptyProject();

  // One project for each, in a workspace that hoists nothing, so that an undeclared import cannot be found.
  beforeAll(() => {
    writeFileSync(join(workspace, 'pnpm-workspace.yaml'), "packages: ['*']\nhoist: false\n");
    for (const name of libraryNames()) {
      const wanted = [name, ...usedBy(name)].flatMap(needs);
      const dependencies = Object.fromEntries(wanted.map((it) => [`@coral/${it}`, `file:${tarball(it)}`]));
      mkdirSync(join(workspace, name));
      writeFileSync(join(workspace, name, 'package.json'), JSON.stringify({ name, dependencies }));
    }
    expectSuccess(process.execPath, [pnpm, 'install', '--no-frozen-lockfile'], { cwd: workspace });
  }, SLOW);

  test.each(libraryNames())("@coral/%s loads by require, and runs its README's example", (name) => {
    const [cwd, examples] = [join(workspace, name), examplesIn(`packages/${name}/README.md`)];
    expect(expectSuccess('node', ['-p', `Object.keys(require('@coral/${name}')).length > 0`], { cwd })).toBe('true\n');
    expect(examples).not.toEqual([]);
    for (const { code, output } of examples) {
      writeFileSync(join(cwd, 'example.mjs'), code);
      expect(expectSuccess('node', ['example.mjs'], { cwd })).toBe(output);
    }
  });

  // With two copies of a class, `instanceof` and private fields would fail between a program and a sibling package.
  test('a name that both entries of a package export is one and the same value', () => {
    const hasInternal = (name) => existsSync(join(root, 'packages', name, 'src/internal.ts'));
    const compared = libraryNames()
      .filter(hasInternal)
      .flatMap((name) => {
        const script = `const [main, inner] = [require('@coral/${name}'), require('@coral/${name}/internal')];
          JSON.stringify(Object.keys(inner).filter((it) => it in main).map((it) => ['${name}', it, main[it] === inner[it]]))`;
        return JSON.parse(expectSuccess('node', ['-p', script], { cwd: join(workspace, name) }));
      });
    expect(compared).toContainEqual(['native', 'CounterTable', true]);
    expect(compared.filter(([, , isSame]) => !isSame)).toEqual([]);
  });

  test.each(['anon', 'proto', 'table', 't2', 'flow', 'command'])(
    '@coral/%s brings in neither DuckDB nor the web stack',
    (name) => {
      const tree = expectSuccess(process.execPath, [pnpm, 'list', '--depth=99', '--parseable'], {
        cwd: join(workspace, name),
      });
      expect(tree).toContain('@coral/base');
      expect(tree).not.toMatch(/duckdb|clickhouse|echarts|@coral\/(sql|store|report|geodata)/);
    },
  );

  test.each(['flow', 'sketch', 'stats'])('@coral/%s does not need @coral/capture', (name) => {
    expect(needs(name)).not.toContain('capture');
  });

  test('@coral/command names the package that Parquet needs, and leaves the output alone', () => {
    const cwd = join(workspace, 'command');
    const program = `import { FORMAT_OPTION, main, OUTPUT_OPTION, withRecords } from '@coral/command';
      const run = (context) => withRecords(context, [{ name: 'n', type: 'integer' }], (out) => out.rows([[1]]));
      main({ name: 'one', summary: '', options: { ...FORMAT_OPTION, ...OUTPUT_OPTION }, run }, '1');`;
    writeFileSync(join(cwd, 'one.mjs'), program);
    expect(expectSuccess('node', ['one.mjs', '--format', 'csv'], { cwd })).toBe('n\n1\n');
    expect(runTool('node', ['one.mjs', '--format', 'parquet', '-o', 'out'], { cwd })).toMatchObject({
      status: 1,
      stderr: 'one: writing Parquet needs the package @coral/sql; install it\n',
    });
    expect(existsSync(join(cwd, 'out'))).toBe(false);
  });
});

import { runTool, scratchFile, testWith } from '@coral/testing';
import { completionScripts, manPage } from './index.ts';

const options = { out: { short: 'o', long: 'output', value: 'FILE', help: "the user's [own] file: $(exit 1) \\" } };
const commands = [
  { name: 'crl_tofr+', summary: 'convert', description: '.so /etc/passwd…', settings: ['interval'], options },
  { name: 'coral query', summary: "don't", options },
];
const script = (shell) => scratchFile(shell, completionScripts(commands)[shell]);

test('bash completes commands, options and -C commands', () => {
  const complete = (line) =>
    `COMP_WORDS=(${line}); COMP_CWORD=${line.split(' ').length - 1}; _coral; echo "\${COMPREPLY[@]}"`;
  const lines = ['coral qu', 'coral query --o', 'crl_tofr+ -Ci'].map(complete);
  expect(runTool('bash', ['-c', [`. ${script('bash')}`, ...lines].join('\n')]).stdout).toBe(
    'query\n--output\n-Cinterval\n',
  );
});

testWith(['fish'], 'fish completes them too', () => {
  const { stdout } = runTool('fish', [
    '--no-config',
    '-c',
    `source ${script('fish')}; complete -C 'coral qu'; complete -C 'crl_tofr+ --o'`,
  ]);
  expect(stdout).toBe(`query\tdon't\n--output\t${options.out.help}\n`);
});

testWith(['zsh'], 'zsh is handed each option', () => {
  const stubs = 'compdef() {}; _arguments() { print -rl -- "$@" }';
  const { stdout } = runTool('zsh', ['-fc', `${stubs}; . ${script('zsh')}; words=(coral query -); CURRENT=3; _coral`]);
  expect(stdout).toContain("--output=[the user's \\[own\\] file\\: $(exit 1) \\\\]:FILE:_files\n");
});

testWith(['groff'], 'a manual page renders its text as text, with no warning', () => {
  const { stdout, stderr } = runTool('groff', ['-man', '-ww', '-Tutf8', '-P-cbou'], {
    input: manPage(commands[0], '1.0.0'),
  });
  expect(stderr).toBe('');
  for (const text of ['.so /etc/passwd…', '-o, --output FILE', options.out.help, 'i, interval=TIME'])
    expect(stdout).toContain(text);
});

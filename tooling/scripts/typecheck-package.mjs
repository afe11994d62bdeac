// Checks the types of the sources that tsconfig.json in the current folder includes. Unlike tsc, it leaves the
// packages that they import to their own checks, which is several times quicker and reports each error once.
import ts from 'typescript';

/** @type {ts.FormatDiagnosticsHost} */
const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: process.cwd, getNewLine: () => '\n' };

const { config, error } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
// As tsc does, it skips the comments that hold no types.
const compilerHost = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors };
const program = ts.createProgram(fileNames, options, compilerHost);
const ownFiles = program.getSourceFiles().filter(({ fileName }) => fileNames.includes(fileName));
const diagnostics = [
  ...(error ? [error] : errors),
  ...program.getOptionsDiagnostics(),
  ...program.getGlobalDiagnostics(),
  ...ownFiles.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
];
process.stdout.write(ts.formatDiagnostics(diagnostics, host));
process.exitCode = diagnostics.length > 0 ? 1 : 0;

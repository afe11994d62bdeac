import { usageError } from '@coral/base/internal';
import { defineCommand, print } from '@coral/command';
import { protocolName } from '@coral/proto';
import { formatGuess, guessTrace } from '@coral/trace';

export default defineCommand({
  name: 'crl_guess',
  summary: "work out a trace's format and encapsulations from its bytes",
  operands: 'FILE',
  description:
    'The output is a configuration file, for -Cconfig. Neither the name of the file nor the rules that it records play a part.',
  examples: ['crl_guess unknown.gz > unknown.cfg; crl_flow -Cconfig=unknown.cfg'],
  options: { debug: { short: 'd', help: 'print the evidence on stderr' } },
  async run({ options, operands, log }) {
    if (operands.length !== 1) throw usageError('expected one file');
    const info = (line: string): void => void (options.debug && log.error(line));
    const guess = await guessTrace(operands[0], { log: { info, warn: (message) => log.warn(message) } });
    for (const { vpi, vci, records, votes } of guess.circuits) {
      const like = [...votes].map(([protocol, count]) => `, ${count} like ${protocolName(protocol)}`);
      info(`circuit ${vpi}:${vci}: ${records} records${like.join('')}`);
    }
    await print(formatGuess(guess, operands[0]));
    if (guess.fault) throw guess.fault;
  },
});

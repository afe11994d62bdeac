import { UNIVERSAL_SETTINGS, type Command, type Option } from './command.ts';
import { allOptions } from './parse-arguments.ts';
import { spellings } from './usage.ts';

const PARENT = 'coral';

const quote = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;
const fishQuote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
/** What follows `coral` to run the command. */
const wordOf = ({ name }: Command): string => name.replace(`${PARENT} `, '');
const executables = (commands: readonly Command[]): string =>
  [PARENT, ...commands.filter((it) => wordOf(it) === it.name).map(wordOf)].join(' ');
const optionsOf = (command: Command): Option[] => Object.values(allOptions(command));
const settingsOf = ({ settings }: Command): string[] => (settings ? [...settings, ...UNIVERSAL_SETTINGS] : []);

function bash(commands: readonly Command[]): string {
  const cases = commands.map((command) => {
    const words = [...optionsOf(command).flatMap(spellings), ...settingsOf(command).map((name) => `-C${name}`)];
    return `    ${wordOf(command)}) words=${quote(words.filter((word) => word !== '-?').join(' '))} ;;`;
  });
  return `_coral() {
  local command=\${COMP_WORDS[0]##*/} current=\${COMP_WORDS[COMP_CWORD]} words=
  if [[ $command == ${PARENT} && $COMP_CWORD == 1 ]]; then
    COMPREPLY=($(compgen -W ${quote(commands.map(wordOf).join(' '))} -- "$current"))
    return
  fi
  [[ $command == ${PARENT} ]] && command=\${COMP_WORDS[1]}
  [[ $current == -* ]] || return 0
  case $command in
${cases.join('\n')}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _coral ${executables(commands)}
`;
}

function zsh(commands: readonly Command[]): string {
  const escape = (text: string): string => text.replace(/[\\[\]:]/g, '\\$&');
  const cases = commands.map((command) => {
    const specs = optionsOf(command).flatMap((option) =>
      spellings(option).map((spelling) => {
        const action = option.short === 'C' && command.settings ? `(${settingsOf(command).join(' ')})` : '_files';
        const [joiner, value] = option.value
          ? [spelling.startsWith('--') ? '=' : '+', `:${escape(option.value)}:${action}`]
          : ['', ''];
        return quote(`${option.repeat ? '*' : ''}${spelling}${joiner}[${escape(option.help)}]${value}`);
      }),
    );
    return `    ${wordOf(command)}) _arguments -s ${specs.join(' ')} '*:file:_files' ;;`;
  });
  return `#compdef ${executables(commands)}
_coral() {
  local command=\${words[1]:t}
  if [[ $command == ${PARENT} ]]; then
    local -a listed=(${commands.map((command) => quote(`${wordOf(command)}:${command.summary}`)).join(' ')})
    (( CURRENT == 2 )) && { _describe command listed; return }
    shift words; (( CURRENT-- )); command=$words[1]
  fi
  case $command in
${cases.join('\n')}
  esac
}
if [[ $funcstack[1] == _coral ]]; then _coral "$@"; else compdef _coral ${executables(commands)}; fi
`;
}

function fish(commands: readonly Command[]): string {
  const lines = commands.flatMap((command) => {
    const word = wordOf(command);
    const scopes = [
      `-c ${PARENT} -n '__fish_seen_subcommand_from ${word}'`,
      ...(word === command.name ? [`-c ${word}`] : []),
    ];
    const flags = optionsOf(command).map(({ short, long, value, help }) => {
      const values =
        short === 'C' && command.settings ? `-x -a ${fishQuote(settingsOf(command).join(' '))}` : value && '-r';
      return [short && `-s ${fishQuote(short)}`, long && `-l ${long}`, values, `-d ${fishQuote(help)}`]
        .filter(Boolean)
        .join(' ');
    });
    const listing = `-c ${PARENT} -n __fish_use_subcommand -f -a ${word} -d ${fishQuote(command.summary)}`;
    return [listing, ...scopes.flatMap((scope) => flags.map((flag) => `${scope} ${flag}`))];
  });
  return lines.map((line) => `complete ${line}\n`).join('');
}

/** A completion script for each shell, covering the commands and `coral`, which runs them all. */
export function completionScripts(commands: readonly Command[]): Record<'bash' | 'zsh' | 'fish', string> {
  return { bash: bash(commands), zsh: zsh(commands), fish: fish(commands) };
}

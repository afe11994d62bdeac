// nfdump's filter language, and `FIELD = VALUE` for any field.
import { CoralError } from '@coral/base';
import type { Field } from '@coral/table';
import { expectField, FIELD_NAMES, findField, isAsField } from '../fields.ts';
import { compares, EVERYTHING, joined, type Comparison, type Filter, type Test } from './filter.ts';
import { Tokens } from './tokens.ts';
import { readFlags, readNetwork, readNumber, readPrefix } from './values.ts';

/** Of parentheses and `not`s within each other. */
const MAX_FILTER_DEPTH = 100;
/** A list is one test, however long it is. */
const MAX_FILTER_TESTS = 2000;

type Sign = Comparison | '=' | '!=';

const SIGNS = new Map<string, Sign>([
  ...(['<', '<=', '>', '>=', '=', '!='] as const).map((sign) => [sign, sign] as const),
  ...Object.entries({ '==': '=', eq: '=', lt: '<', le: '<=', gt: '>', ge: '>=' } as const),
]);

/** The words that may follow `src` or `dst`, each with its field for the two. */
const DIRECTED = new Map(
  Object.entries({
    ...{ host: ['src', 'dst'], ip: ['src', 'dst'], net: ['src', 'dst'], port: ['src_port', 'dst_port'] },
    ...{ as: ['src_as', 'dst_as'], country: ['src_country', 'dst_country'], geo: ['src_country', 'dst_country'] },
  }),
);
/** nfdump has two of each of these, and a flow has the source's. */
const OF_THE_SOURCE = ['tos', 'vlan'];
export const KEYWORDS = [
  ...DIRECTED.keys(),
  'if',
  'proto',
  'packets',
  'flags',
  'icmp-type',
  'icmp-code',
  'ipv4',
  'ipv6',
  'any',
  'not',
  'next',
  'router',
];

const among = (name: string, ...values: number[]): Test => ({ is: 'among', field: expectField(name), values });

class Parser {
  readonly #tokens: Tokens;
  #tests = 0;
  /** Within an odd number of `not`s. */
  #isDenied = false;

  constructor(text: string) {
    this.#tokens = new Tokens(text);
  }

  parse(): Filter {
    const filter = this.#tokens.isAtEnd ? EVERYTHING : this.#either(0);
    if (!this.#tokens.isAtEnd) throw this.#tokens.expected('"and", "or" or the end', ['and', 'or']);
    return filter;
  }

  #either(depth: number): Filter {
    const parts = [this.#both(depth)];
    while (this.#tokens.accept('or', '||')) parts.push(this.#both(depth));
    return joined('or', parts);
  }

  #both(depth: number): Filter {
    const parts = [this.#single(depth)];
    while (this.#tokens.accept('and', '&&')) parts.push(this.#single(depth));
    return joined('and', parts);
  }

  #single(depth: number): Filter {
    const tokens = this.#tokens;
    if (depth > MAX_FILTER_DEPTH)
      throw new CoralError('CORAL_LIMIT', `a filter may be nested ${MAX_FILTER_DEPTH} deep`);
    if (tokens.accept('not', '!')) return this.#denial(depth + 1);
    if (!tokens.accept('(')) return this.#test();
    const inner = this.#either(depth + 1);
    if (!tokens.accept(')')) throw tokens.expected('"and", "or" or ")"', ['and', 'or']);
    return inner;
  }

  #denial(depth: number): Filter {
    this.#isDenied = !this.#isDenied;
    const part = this.#single(depth);
    this.#isDenied = !this.#isDenied;
    return { is: 'not', part };
  }

  #test(): Filter {
    const tokens = this.#tokens;
    if (++this.#tests > MAX_FILTER_TESTS)
      throw new CoralError(
        'CORAL_LIMIT',
        `a filter may have ${MAX_FILTER_TESTS} tests; put many values in one list, as in: ip in [ … ]`,
      );
    if (tokens.accept('any')) return EVERYTHING;
    if (tokens.accept('ipv4', 'inet')) return among('family', 4);
    if (tokens.accept('ipv6', 'inet6')) return among('family', 6);
    if (tokens.accept('flags')) return this.#flags();
    const icmp = tokens.accept('icmp-type', 'icmp-code');
    if (icmp) return joined('and', [among('pro', 1, 58), this.#condition([icmp === 'icmp-type' ? 'sport' : 'dport'])]);
    if (tokens.word(1) === 'ip' && ['next', 'router'].includes(tokens.word())) {
      const field = tokens.word() === 'next' ? 'next_hop' : 'exporter';
      tokens.skip(2);
      return this.#condition([field]);
    }
    const way = tokens.word(1) === 'if' ? tokens.accept('in', 'out') : undefined;
    if (tokens.accept('if')) return this.#condition(way ? [`${way}_if`] : ['in_if', 'out_if'], 'or', true);
    return this.#directed() ?? this.#ofField();
  }

  /** As in nfdump, `flags AF` has both, `not flags AF` has neither, and a number is the exact value. */
  #flags(): Filter {
    const word = this.#tokens.word();
    if (SIGNS.has(word) || word === 'in' || /^\d/.test(word)) return this.#condition(['tcp_flags']);
    const all = readFlags(this.#tokens);
    const masks = this.#isDenied ? [1, 2, 4, 8, 16, 32, 64, 128].filter((bit) => all & bit) : [all];
    return joined(
      'or',
      masks.map((mask) => ({ is: 'bits', field: expectField('tcp_flags'), mask })),
    );
  }

  /** `host`, `src port`, `src and dst net` and their like. */
  #directed(): Filter | undefined {
    const tokens = this.#tokens;
    const [first, second, third] = [0, 1, 2].map((ahead) => tokens.word(ahead));
    const isSide = (word: string): boolean => word === 'src' || word === 'dst';
    const isPair = isSide(first) && (second === 'and' || second === 'or') && isSide(third) && first !== third;
    if (isSide(first) && (SIGNS.has(second) || second === 'in')) return undefined;
    if (!isSide(first) && !DIRECTED.has(first)) return undefined;
    tokens.skip(isPair ? 3 : Number(isSide(first)));
    if (first === 'src' && !isPair && OF_THE_SOURCE.includes(tokens.word())) return this.#ofField();
    const word = tokens.word();
    const fields = DIRECTED.get(word);
    if (!fields) throw tokens.expected('host, net, port, as or country', [...DIRECTED.keys()]);
    tokens.skip();
    const names = isPair || !isSide(first) ? fields : [fields[Number(first === 'dst')]];
    const how = isPair && second === 'and' ? 'and' : 'or';
    if (word !== 'net' || SIGNS.has(tokens.word()) || tokens.word() === 'in')
      return this.#condition(names, how, word === 'as');
    const prefixes = [readNetwork(tokens)];
    return joined(
      how,
      names.map((name) => ({ is: 'within', field: expectField(name), prefixes })),
    );
  }

  #ofField(): Filter {
    const known = [...KEYWORDS, ...FIELD_NAMES];
    const { name } = this.#tokens.value('a field, or a word such as host, port or proto', findField, known);
    return this.#condition([name], 'or', name === 'vlan');
  }

  /**
   * A sign and a value, a value alone, or a list, for fields of one type. `!=` denies the whole, so `port != 22` has
   * that port on neither side. With `zeroIsNull`, a null passes where 0 would, as it does in nfdump.
   */
  #condition(names: readonly string[], how: 'and' | 'or' = 'or', zeroIsNull = false): Filter {
    const tokens = this.#tokens;
    const fields = names.map(expectField);
    const isDenied = tokens.word() === 'not' && tokens.word(1) === 'in' && tokens.accept('not') !== undefined;
    const sign = SIGNS.get(tokens.word()) ?? (tokens.word() === 'in' && tokens.word(1) === '[' ? 'in' : undefined);
    const isOrder = sign !== undefined && sign !== 'in' && sign !== '=' && sign !== '!=';
    if (isOrder && !isNumeric(fields[0])) throw tokens.expected(`=, != or in, since ${names[0]} has no order`);
    if (sign) tokens.skip();
    const test = isOrder ? this.#order(fields[0], sign) : this.#equality(fields[0], sign === 'in');
    const tests = fields.map((field): Filter => {
      const own = { ...test, field };
      return zeroIsNull && passesZero(own) ? joined('or', [own, { is: 'null', field }]) : own;
    });
    return sign === '!=' || isDenied ? { is: 'not', part: joined(how, tests) } : joined(how, tests);
  }

  #order(field: Field, comparison: Comparison): Test {
    return { is: 'compare', field, comparison, value: readNumber(this.#tokens, field) };
  }

  #equality(field: Field, isList: boolean): Test {
    const tokens = this.#tokens;
    if (!isList && tokens.accept('null')) return { is: 'null', field };
    const some = <Value>(read: () => Value): Value[] => (isList ? this.#list(read) : [read()]);
    if (isNumeric(field)) return { is: 'among', field, values: some(() => readNumber(tokens, field)) };
    if (field.type === 'address') return { is: 'within', field, prefixes: some(() => readPrefix(tokens)) };
    if (!isList && ['and', 'or'].includes(tokens.word())) throw tokens.expected('a text');
    return { is: 'like', field, patterns: some(() => tokens.value('a text', (text) => text)) };
  }

  #list<Value>(read: () => Value): Value[] {
    const values = [];
    for (this.#tokens.skip(); !this.#tokens.accept(']'); this.#tokens.accept(',')) {
      if (this.#tokens.isAtEnd) throw this.#tokens.expected('"]"');
      values.push(read());
    }
    return values;
  }
}

function isNumeric(field: Field): boolean {
  return isAsField(field) || (field.type !== 'text' && field.type !== 'address');
}

function passesZero(test: Test): boolean {
  return test.is === 'among'
    ? test.values.includes(0)
    : test.is === 'compare' && compares(0, test.comparison, test.value);
}

/** Reads a filter such as `proto udp and dst net 198.51.100.0/24`. A mistake is a `FilterError`. An empty text passes all. */
export function parseFilter(text: string): Filter {
  return new Parser(text).parse();
}

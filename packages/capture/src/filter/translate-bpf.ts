// Turns libpcap's compiled program into JavaScript, which V8 runs several times faster than libpcap interprets it.
// The source holds nothing of the expression but numbers.
import type { PcapFilter } from '@coral/native/internal';

export type RunFilter = PcapFilter['run'];

/** V8 does not optimize much longer functions. */
const MAX_INSTRUCTIONS = 400;
const REJECT = '{ keep[i] = 0; continue; }';

enum Class {
  LOAD,
  LOAD_X,
  STORE,
  STORE_X,
  ARITHMETIC,
  JUMP,
  RETURN,
}

interface Instruction {
  readonly code: number;
  readonly k: number;
  /** Where a jump leads if its test holds, and if not. */
  readonly targets: readonly number[];
}

function decode(program: Uint8Array): Instruction[] {
  const { buffer } = program.slice();
  const [halves, words] = [new Uint16Array(buffer), new Uint32Array(buffer)];
  return Array.from({ length: program.length / 8 }, (_, n) => {
    const [code, k] = [halves[4 * n], words[2 * n + 1]];
    const steps =
      code === Class.JUMP ? [k | 0] : (code & 7) === Class.JUMP ? [program[8 * n + 2], program[8 * n + 3]] : [];
    return { code, k, targets: steps.map((step) => n + 1 + step) };
  });
}

/** A and X hold unsigned values as signed 32-bit numbers. A read past the captured bytes rejects the packet. */
function load({ code, k }: Instruction): string | undefined {
  const register = (code & 7) === Class.LOAD ? 'A' : 'X';
  const size = [4, 2, 1][(code >> 3) & 3];
  const read = (at: string): string =>
    size === 1 ? `bytes[${at}]` : `view.get${size === 4 ? 'Int32' : 'Uint16'}(${at})`;
  const within = `if (n < ${k + size}) ${REJECT}`;
  return [
    `${register} = ${k | 0};`,
    `${within} ${register} = ${read(`p + ${k}`)};`,
    `if ((X >>> 0) > n - ${k + size}) ${REJECT} ${register} = ${read(`p + X + ${k}`)};`,
    `${register} = M${k};`,
    `${register} = wire[i] | 0;`,
    `${within} X = (bytes[p + ${k}] & 15) << 2;`,
  ][code >> 5];
}

function calculate(operation: number, v: string): string | undefined {
  const divide = (sign: string): string => `if (${v} === 0) ${REJECT} A = ((A >>> 0) ${sign} (${v} >>> 0)) | 0;`;
  const shift = (sign: string): string => `A = (${v} >>> 0) < 32 ? (A ${sign} ${v}) | 0 : 0;`;
  const [add, subtract, or, and, xor] = ['+', '-', '|', '&', '^'].map((sign) => `A = (A ${sign} ${v}) | 0;`);
  const [multiply, negate] = [`A = Math.imul(A, ${v});`, 'A = -A | 0;'];
  return [add, subtract, multiply, divide('/'), or, and, shift('<<'), shift('>>>'), negate, divide('%'), xor][
    operation
  ];
}

function statement(instruction: Instruction): string | undefined {
  const { code, k, targets } = instruction;
  const v = code & 8 ? 'X' : `(${k | 0})`;
  switch (code & 7) {
    case Class.LOAD:
    case Class.LOAD_X:
      return load(instruction);
    case Class.STORE:
      return `M${k} = A;`;
    case Class.STORE_X:
      return `M${k} = X;`;
    case Class.ARITHMETIC:
      return calculate(code >> 4, v);
    case Class.JUMP: {
      const test = ['true', `A === ${v}`, `A >>> 0 > ${v} >>> 0`, `A >>> 0 >= ${v} >>> 0`, `(A & ${v}) !== 0`][
        code >> 4
      ];
      return test && `if (${test}) break to${targets[0]}; else break to${targets.at(-1)};`;
    }
    case Class.RETURN:
      return `if (${code & 0x10 ? 'A' : k} === 0) keep[i] = 0; continue;`;
    default:
      return code & 0x80 ? 'A = X;' : 'X = A;';
  }
}

/** Undefined for a program that is long or loops (as `protochain` does), and where Node forbids generated code. */
export function translateBpf(program: Uint8Array): RunFilter | undefined {
  const instructions = decode(program);
  const statements = instructions.map(statement);
  const loops = instructions.some(({ targets }, n) => targets.some((target) => target <= n));
  if (loops || instructions.length > MAX_INSTRUCTIONS || statements.includes(undefined)) return undefined;

  // A forward jump leaves the labelled block that ends just before its target.
  const labels = [...new Set(instructions.flatMap(({ targets }) => targets))].sort((a, b) => b - a);
  const source = `
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let i = 0; i < count; i++) {
      if (choices[i] !== choice || keep[i] === 0) continue;
      const p = offset[i], n = captured[i];
      let A = 0, X = 0, ${Array.from({ length: 16 }, (_, n) => `M${n} = 0`).join(', ')};
      ${labels.map((label) => `to${label}: {`).join(' ')}
      ${statements.map((text, n) => (labels.includes(n) ? `} ${text}` : text)).join('\n')}
    }`;
  try {
    return new Function('bytes, offset, captured, wire, count, choices, choice, keep', source) as RunFilter;
  } catch (error) {
    if ((error as Error).name === 'EvalError') return undefined;
    throw error;
  }
}

export const hex = (text: string): Buffer => Buffer.from(text.replaceAll(' ', ''), 'hex');
export const texts = (...seeds: string[]): Buffer[] => seeds.map((seed) => Buffer.from(seed));

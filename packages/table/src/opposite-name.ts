const OPPOSITES = new Map(
  Object.entries({ src: 'dst', dst: 'src', sport: 'dport', dport: 'sport', in: 'out', out: 'in' }),
);

/** A field's name as the other direction of a conversation has it, such as `dst_as` for `src_as`. */
export function oppositeName(name: string): string {
  return name.replace(/[a-z]+/g, (word) => OPPOSITES.get(word) ?? word);
}

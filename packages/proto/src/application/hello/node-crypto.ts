type NodeCrypto = typeof import('node:crypto');

let loaded: NodeCrypto | undefined;

/** Loaded at its first use. A browser has none, and so gets no JA4 and nothing from an encrypted QUIC packet. */
export function nodeCrypto(): NodeCrypto | undefined {
  return (loaded ??= globalThis.process?.getBuiltinModule?.('node:crypto'));
}

/** One of IANA's DNS registries, which turns numbers into names and back. */
class CodeTable {
  readonly #names = new Map<number, string>();
  readonly #prefix: string;

  /** `runs` gives the names of consecutive codes by the first one. */
  constructor(prefix: string, runs: Record<number, string>) {
    this.#prefix = prefix;
    for (const [first, names] of Object.entries(runs)) {
      names.split(' ').forEach((name, n) => this.#names.set(Number(first) + n, name));
    }
  }

  /** A code with no name is written as in RFC 3597: `TYPE999`. */
  name(code: number): string {
    return this.#names.get(code) ?? `${this.#prefix}${code}`;
  }

  /** The inverse of `name`, in any letter case. */
  code(name: string): number | undefined {
    const wanted = name.toUpperCase();
    for (const [code, known] of this.#names) if (known === wanted) return code;
    const digits = new RegExp(`^${this.#prefix}(\\d{1,5})$`).exec(wanted)?.[1];
    return digits === undefined || Number(digits) > 0xffff ? undefined : Number(digits);
  }
}

/** The operations of DNS, such as `QUERY`. */
export const DNS_OPCODES = /* @__PURE__ */ new CodeTable('OPCODE', {
  0: 'QUERY IQUERY STATUS',
  4: 'NOTIFY UPDATE DSO',
});

/** The response codes of DNS, such as `NXDOMAIN`. */
export const DNS_RCODES = /* @__PURE__ */ new CodeTable('RCODE', {
  0: 'NOERROR FORMERR SERVFAIL NXDOMAIN NOTIMP REFUSED YXDOMAIN YXRRSET NXRRSET NOTAUTH NOTZONE DSOTYPENI',
});

/** The classes of DNS records, such as `IN`. */
export const DNS_CLASSES = /* @__PURE__ */ new CodeTable('CLASS', { 1: 'IN CS CH HS', 254: 'NONE ANY' });

/** The types of DNS records, such as `AAAA`. */
export const DNS_TYPES = /* @__PURE__ */ new CodeTable('TYPE', {
  1: 'A NS MD MF CNAME SOA MB MG MR NULL WKS PTR HINFO MINFO MX TXT RP AFSDB X25 ISDN RT NSAP NSAP-PTR SIG KEY PX GPOS',
  28: 'AAAA LOC NXT EID NIMLOC SRV ATMA NAPTR KX CERT A6 DNAME SINK OPT APL DS SSHFP IPSECKEY RRSIG NSEC DNSKEY DHCID',
  50: 'NSEC3 NSEC3PARAM TLSA SMIMEA',
  55: 'HIP NINFO RKEY TALINK CDS CDNSKEY OPENPGPKEY CSYNC ZONEMD SVCB HTTPS DSYNC',
  99: 'SPF UINFO UID GID UNSPEC NID L32 L64 LP EUI48 EUI64',
  128: 'NXNAME',
  249: 'TKEY TSIG IXFR AXFR MAILB MAILA ANY URI CAA AVC DOA AMTRELAY RESINFO WALLET',
  32768: 'TA DLV',
});

export type { CodeTable };

const ATM = 1 << 28;

/** A circuit as a subinterface number, distinct from every VLAN ID. */
export function atmSubinterface(vpi: number, vci: number): number {
  return ATM | (vpi << 16) | vci;
}

/** A subinterface as text: a VLAN ID, or `vpi:vci`. */
export function formatSubinterface(subinterface: number): string {
  return subinterface & ATM ? `${(subinterface >> 16) & 0xfff}:${subinterface & 0xffff}` : String(subinterface);
}

/** The VPI in the high half and the VCI in the low, or -1 for a subinterface that is no ATM circuit. */
export function circuitOf(subinterface: number): number {
  return subinterface & ATM ? subinterface & (ATM - 1) : -1;
}

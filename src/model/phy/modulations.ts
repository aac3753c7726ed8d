export interface Modulation {
  readonly scheme: "psk" | "qam" | "dpsk" | "fsk";
  /** Of a symbol. */
  readonly bits: number;
}

/** All have Gray mapping, and a mean energy of 1 for a symbol. FSK is received without a phase reference. */
export const MODULATIONS = {
  bpsk: { scheme: "psk", bits: 1 },
  dpsk: { scheme: "dpsk", bits: 1 },
  bfsk: { scheme: "fsk", bits: 1 },
  qpsk: { scheme: "qam", bits: 2 },
  "8-psk": { scheme: "psk", bits: 3 },
  "16-psk": { scheme: "psk", bits: 4 },
  "16-qam": { scheme: "qam", bits: 4 },
  "64-qam": { scheme: "qam", bits: 6 },
  "256-qam": { scheme: "qam", bits: 8 },
} as const satisfies Record<string, Modulation>;

export type ModulationName = keyof typeof MODULATIONS;

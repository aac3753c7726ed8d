export interface Modulation {
  readonly scheme: "psk" | "pam" | "qam" | "ook" | "dpsk" | "fsk";
  /** Of a symbol. */
  readonly bits: number;
}

/** All have Gray mapping, and a mean energy of 1 for a symbol. DPSK and FSK are received without a phase reference. */
export const MODULATIONS = {
  bpsk: { scheme: "psk", bits: 1 },
  dpsk: { scheme: "dpsk", bits: 1 },
  bfsk: { scheme: "fsk", bits: 1 },
  qpsk: { scheme: "qam", bits: 2 },
  dqpsk: { scheme: "dpsk", bits: 2 },
  "8-psk": { scheme: "psk", bits: 3 },
  "16-psk": { scheme: "psk", bits: 4 },
  "32-psk": { scheme: "psk", bits: 5 },
  ook: { scheme: "ook", bits: 1 },
  "4-pam": { scheme: "pam", bits: 2 },
  "8-pam": { scheme: "pam", bits: 3 },
  "16-qam": { scheme: "qam", bits: 4 },
  "64-qam": { scheme: "qam", bits: 6 },
  "256-qam": { scheme: "qam", bits: 8 },
  "1024-qam": { scheme: "qam", bits: 10 },
} as const satisfies Record<string, Modulation>;

export type ModulationName = keyof typeof MODULATIONS;

export const MODULATION_SYNONYMS = {
  dbpsk: "dpsk",
  "4-qam": "qpsk",
  "4-psk": "qpsk",
} as const satisfies Record<string, ModulationName>;

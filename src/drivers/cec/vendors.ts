/** Where a maker's units stray from the specification. Each holds for some of its models, and harms none. */
export interface Quirks {
  /** Completes the refusal when a unit stays on. */
  readonly standbyAdvice?: string;
  /** The TV passes on its remote's keys only to units that give the TV's own vendor id. */
  readonly wantsOwnKind?: boolean;
  /** The TV's vendor commands, by how they start, and the answers that it waits for. */
  readonly handshake?: Readonly<Record<string, string>>;
  /** The vendor command by which a unit says that it has gone to standby. */
  readonly standbySign?: string;
  /** The TV forgets the other units while it sleeps. */
  readonly forgetsUnits?: boolean;
  /** Milliseconds after which a TV that has not woken is told again. */
  readonly wakeAgainAfter?: number;
  /** Milliseconds for which a unit that has just woken ignores a change of input. */
  readonly drowsyFor?: number;
  /** Set Stream Path may carry the old address before the new one. */
  readonly doubleStreamPath?: boolean;
}

interface Vendor extends Quirks {
  readonly name: string;
  readonly ids: readonly string[];
}

export const VENDORS: readonly Vendor[] = [
  { name: "Samsung", ids: ["0000F0"], standbyAdvice: "some Samsung units take Standby only from the active source" },
  {
    name: "LG",
    ids: ["00E091"],
    standbyAdvice: "many LG TVs ignore Standby",
    wantsOwnKind: true,
    handshake: { "8901": "890205", "8904": "890501", "890B": "9000", "89A0": "9000" },
  },
  { name: "Sony", ids: ["080046"], standbyAdvice: "see its BRAVIA Sync power settings", forgetsUnits: true },
  { name: "Panasonic", ids: ["008045"], wantsOwnKind: true, standbySign: "A00080452001", drowsyFor: 3000 },
  { name: "Philips", ids: ["00903E"], wakeAgainAfter: 5000, doubleStreamPath: true },
  { name: "Toshiba", ids: ["000039", "000CE7"] },
  { name: "Sharp", ids: ["08001F"] },
  { name: "Vizio", ids: ["6B746D"] },
  { name: "Denon", ids: ["0005CD"] },
  { name: "Marantz", ids: ["000678"] },
  { name: "Onkyo", ids: ["0009B0"] },
  { name: "Yamaha", ids: ["00A0DE"] },
  { name: "Pioneer", ids: ["00E036"] },
  { name: "Apple", ids: ["0010FA"] },
  { name: "Google", ids: ["001A11"] },
  { name: "Pulse-Eight", ids: ["001582"] },
];

export function vendorWithId(id: string | undefined): Vendor | undefined {
  return VENDORS.find(({ ids }) => ids.includes(id ?? ""));
}

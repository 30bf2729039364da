// What the register view knows of a SIPU run, as plain data.

export interface RegisterValue {
  /** The parameter's name, or `result`. */
  readonly name: string;
  /** The argument as the source has it, or the variable that takes the result. */
  readonly expression: string | undefined;
  readonly typeName: string;
  readonly form: 'scalar' | 'pointer' | 'vector' | 'mask' | 'tile';
  readonly elementBits: number;
  readonly values: Float64Array;
  /** Exact, which `values` is not for the largest integers. */
  readonly texts: readonly string[];
  /** More than 1 for a tuple. */
  readonly fields: number;
  /** For a tile that the instruction sees as a matrix. */
  readonly rows: number | undefined;
  /** How many leading elements of each field the instruction uses or writes. */
  readonly bodyCount: number;
  /** Elements from here on are an agnostic tail, of this instruction or an earlier one. */
  readonly definedCount: number;
  /** Whether the instruction's mask selects among those elements. */
  readonly isMasked: boolean;
}

export interface VectorSettings {
  readonly vl: number;
  readonly vlmax: number;
  readonly sew: number;
  readonly lmul: number;
  readonly tailUndisturbed: boolean;
  readonly maskUndisturbed: boolean;
}

export interface RegisterSnapshot {
  readonly summary: string;
  readonly operands: readonly RegisterValue[];
  readonly result: RegisterValue | undefined;
  readonly vector: VectorSettings | undefined;
  /** 1 for each active element. */
  readonly mask: Uint8Array | undefined;
  /** The result is acc + a * transpose(b). */
  readonly isProduct: boolean;
}

declare module '../run/run' {
  interface RunDetails {
    sipu: { readonly vlen: number };
  }
}

declare module '../run/simulation' {
  interface Queries {
    /** Undefined for a barrier, and for an instruction from after the history was full. */
    readRegisters(instruction: number): RegisterSnapshot | undefined;
  }
}

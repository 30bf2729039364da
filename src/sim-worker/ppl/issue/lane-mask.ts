import type { InstructionSpec } from '../model/instruction';

/** The same instruction, leaving alone the lanes whose bit in `mask` is 0. */
export function withLaneMask(
  spec: InstructionSpec,
  mask: number,
  laneCount: number,
): InstructionSpec {
  const results = [...spec.writes, ...(spec.sparseWrites ?? [])];
  return {
    ...spec,
    writes: [],
    sparseWrites: results,
    effect(machine) {
      const before = results.map((view) => machine.readBits(view));
      spec.effect(machine);
      results.forEach((view, index) => {
        const bits = machine.readBits(view);
        const { n, c, h, w } = view.shape;
        for (let plane = 0; plane < n * c; plane++) {
          const lane = (view.lane + (plane % c)) % laneCount;
          if ((mask >>> lane) & 1) continue;
          bits.set(before[index].subarray(plane * h * w, (plane + 1) * h * w), plane * h * w);
        }
        machine.writeBits(view, bits);
      });
    },
  };
}

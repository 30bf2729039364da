// TIU instructions that pack the chosen elements of each row at its start, and count them.
import { elementCount } from '../../../chip/layout';
import { elementwiseIndexCycles } from '../../cost/indexed';
import type { Call } from '../../issue/call';
import { derive, describe, type View } from '../../model/view';
import { requireSameLane, requireSameType, requireType } from './checks';
import { covering, laidOut, resultIn, viewsAmong } from './layouts';

export function requireRows(call: Call, ...views: View[]): void {
  const tall = views.find(({ shape }) => shape.h !== 1);
  if (!tall) return;
  const problem = `works along W and needs H = 1, but is given ${describe(tall)}`;
  call.fail('shape-mismatch', `${problem}. View it with H folded into W or N`, tall);
}

/** A table of which each lane has one copy, for all of its channels. */
export function oncePerLane(table: View, channels: number): View {
  const [shape, stride] = [
    { ...table.shape, c: channels },
    { ...table.stride, c: 0 },
  ];
  return derive(table, { shape, stride, hasFreeStride: true });
}

/** Packs the elements of `src` where `mask` is not zero; without `src`, their positions. */
export function packRows(call: Call, givenMask: View, givenSrc?: View): void {
  const mask = laidOut(call, givenMask, 'aligned');
  const { shape } = mask;
  const countShape = { ...shape, w: 1 };
  const givenDst = resultIn(call, 'dst', 'aligned', () => shape);
  const givenCounts = resultIn(call, 'count', 'compact', () => countShape);
  if (elementCount(givenDst.shape) < elementCount(shape)) {
    const problem = `may keep all of ${describe(mask)}, which ${describe(givenDst)} cannot hold`;
    call.fail('shape-mismatch', `${problem}. Give both one shape`, givenDst);
  }
  const dst = derive(givenDst, { shape });
  const counts = laidOut(call, derive(givenCounts, { shape: countShape }), 'compact');
  requireRows(call, mask, givenDst);
  requireType(call, counts, ['uint16', 'int16']);
  requireSameLane(call, dst, counts, ...viewsAmong(mask, givenSrc));
  const table = givenSrc && call.bool('is_repeat') ? oncePerLane(givenSrc, shape.c) : givenSrc;
  const src = table && covering(call, table, shape, 'its source');
  if (src) requireSameType(call, dst, src);

  call.emit({
    engine: 'TIU',
    writes: [counts],
    sparseWrites: [dst],
    reads: viewsAmong(mask, src),
    cycles: elementwiseIndexCycles(call.chip, dst),
    effect(machine) {
      const chosen = machine.read(mask);
      const bits = src && machine.readBits(src);
      const packed = src ? machine.readBits(dst) : machine.read(dst);
      const found = machine.values(elementCount(countShape)).fill(0);
      for (let at = 0; at < chosen.length; at++) {
        if (chosen[at] === 0) continue;
        const row = Math.floor(at / shape.w);
        packed[row * shape.w + found[row]++] = bits ? bits[at] : at % shape.w;
      }
      if (packed instanceof Uint32Array) machine.writeBits(dst, packed);
      else machine.write(dst, packed);
      machine.write(counts, found);
    },
  });
}

// The preset cameras.
import type { Shot } from './gl/camera-rig';
import type { FloorPlan } from './model/floor-plan';
import { around, grown } from './model/rect';

export type Preset = 'overview' | 'above' | 'closeUp' | 'memories';

export function presetsOf({ cores }: FloorPlan): Preset[] {
  return cores.length > 0
    ? ['overview', 'above', 'closeUp', 'memories']
    : ['overview', 'above', 'memories'];
}

export function shotOf(plan: FloorPlan, preset: Preset, core: number): Shot {
  switch (preset) {
    case 'overview':
      return { area: plan.bounds, tilt: 34 };
    case 'above':
      return { area: plan.bounds, tilt: 0.01 };
    case 'closeUp':
      return { area: (plan.cores.at(core) ?? { plate: plan.bounds }).plate, tilt: 40 };
    case 'memories':
      return {
        area: grown(around(plan.memories.map(({ plate }) => plate)), 0.5),
        tilt: 40,
      };
  }
}

// The least program of each kind, for a new project.
import type { ChipId } from '../../../sim-worker/chip/chips';
import { DEFAULT_SETTINGS, type NamedProject } from '../../../sim-worker/project/project';
import HOST from './host.cpp?raw';
import KERNEL from './kernel.pl?raw';
import SIPU from './sipu.cpp?raw';

function projectOf(path: string, content: string, chip: ChipId): NamedProject {
  return {
    name: '',
    exampleId: undefined,
    files: [{ path, content }],
    settings: { ...DEFAULT_SETTINGS, chip },
  };
}

export const STARTERS = [
  { id: 'newPpl', project: projectOf('main.pl', KERNEL, 'bm1684x') },
  { id: 'newHost', project: projectOf('main.cpp', HOST, 'bm1684x') },
  { id: 'newSipu', project: projectOf('main.cpp', SIPU, 'sipu') },
] as const;

// Figures of the layout explorer, as a lesson opens and quotes them.
import { layoutOf } from '../visualizers/layout/image-model';
import { explorerSchema, type ExplorerFigure } from '../visualizers/layout/settings';
import { tensorModel, type TensorModel } from '../visualizers/layout/tensor-model';
import type { ImageLayout } from '../sim-worker/bmcv/image-layout';
import type { Scene } from './lesson';

export function tensorScene(tensor: ExplorerFigure['tensor']): Scene {
  return { view: 'layout', state: { tensor } };
}

export function imageScene(image: ExplorerFigure['image']): Scene {
  return { view: 'layout', state: { mode: 'image', image } };
}

export function tensorIn({ state }: Scene): TensorModel {
  return tensorModel(explorerSchema.parse(state).tensor);
}

export function imageIn({ state }: Scene): ImageLayout {
  return layoutOf(explorerSchema.parse(state).image);
}

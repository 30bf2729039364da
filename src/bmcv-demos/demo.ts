import { sourceFiles, type Example } from '../examples/example';
import type { ChipId } from '../sim-worker/chip/chips';
import type { SampleName } from './pictures/samples';

interface Demo extends Pick<Example, 'id' | 'order' | 'title' | 'summary'> {
  readonly sources: Record<string, () => Promise<string>>;
  readonly picture?: SampleName;
  readonly chip?: ChipId;
}

/** A demo is its own sources, `demo.h`, and a sample picture whose name is its one argument. */
export function defineDemo({
  sources,
  picture = 'lake.jpg',
  chip = 'bm1684x',
  ...rest
}: Demo): Example {
  const header = async (): Promise<string> => (await import('./demo.h?raw')).default;
  return {
    ...rest,
    group: 'bmcv',
    view: 'pipeline',
    settings: { chip, args: [picture] },
    async files() {
      const { samplePicture } = await import('./pictures/samples');
      const texts = await sourceFiles({ ...sources, 'demo.h': header })();
      return [...texts, { path: picture, content: samplePicture(picture) }];
    },
  };
}

// The pipeline as cards in program order, joined by the data that one makes and another uses.
import type { HostDetails, PipelineStage } from '../../sim-worker/bmlib/details';

export interface GraphNode {
  /** Calls from one line that follow each other; none for an image that no call wrote as it is. */
  readonly stages: PipelineStage[];
  /** What the card shows: its results, or for a copy to the host what is copied. */
  values: number[];
  /** The earlier nodes that it reads from. */
  readonly sources: Set<number>;
}

type Pipeline = Pick<HostDetails, 'stages' | 'values'>;

function isRepeatOf(earlier: PipelineStage | undefined, stage: PipelineStage): boolean {
  const { file, line } = stage.location;
  return (
    earlier?.name === stage.name && earlier.location.line === line && earlier.location.file === file
  );
}

export function buildGraph({ stages, values }: Pipeline): GraphNode[] {
  const nodes: GraphNode[] = [];
  const producers = new Map<number, number>();

  function sourcesOf(value: number): number[] {
    const producer = producers.get(value);
    if (producer !== undefined) return [producer];
    const earlier = values[value].madeFrom.flatMap(sourcesOf);
    if (!values[value].image) return earlier;
    producers.set(
      value,
      nodes.push({ stages: [], values: [value], sources: new Set(earlier) }) - 1,
    );
    return [nodes.length - 1];
  }

  /** An image that nothing has written before a call draws on it needs no card of its own. */
  function isBlankCanvas({ outputs }: PipelineStage, value: number): boolean {
    const { image, madeFrom } = values[value];
    if (!image || producers.has(value) || madeFrom.length > 0) return false;
    return outputs.some((output) => values[output].image?.id === image.id);
  }

  for (const stage of stages) {
    const sources = stage.inputs.filter((value) => !isBlankCanvas(stage, value)).flatMap(sourcesOf);
    if (!isRepeatOf(nodes.at(-1)?.stages[0], stage)) {
      nodes.push({ stages: [], values: [], sources: new Set() });
    }
    const [index, node] = [nodes.length - 1, nodes[nodes.length - 1]];
    const shown = stage.outputs.length > 0 ? stage.outputs : stage.inputs;
    node.stages.push(stage);
    node.values = [...node.values.filter((value) => !stage.inputs.includes(value)), ...shown];
    for (const source of sources) if (source !== index) node.sources.add(source);
    for (const value of stage.outputs) producers.set(value, index);
  }
  return nodes;
}

/** The images from which an image was made, for a comparison. */
export function imagesBefore({ stages, values }: Pipeline, value: number): number[] {
  const direct =
    stages.find(({ outputs }) => outputs.includes(value))?.inputs ?? values[value].madeFrom;
  const found = direct.flatMap((input) =>
    values[input].image ? [input] : imagesBefore({ stages, values }, input),
  );
  return [...new Set(found)];
}

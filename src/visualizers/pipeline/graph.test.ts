import { expect, test } from 'vitest';
import type { PipelineStage, PipelineValue } from '../../sim-worker/bmlib/details';
import { buildGraph, imagesBefore } from './graph';

const image = (madeFrom: number[] = []) => ({ image: {}, madeFrom }) as unknown as PipelineValue;
const buffer = () => ({ buffer: {}, madeFrom: [] }) as unknown as PipelineValue;
const stage = (name: string, line: number, inputs: number[], outputs: number[]) =>
  ({ name, location: { file: 'main.c', line }, inputs, outputs }) as unknown as PipelineStage;

// Upload, draw twice in a loop, run a kernel into a buffer, and download that buffer as an image.
const PIPELINE = {
  values: [image(), image(), image(), buffer(), image([3])],
  stages: [
    stage('upload', 1, [], [0]),
    stage('draw', 2, [0], [1]),
    stage('draw', 2, [1], [2]),
    stage('kernel', 3, [2], [3]),
    stage('download', 4, [4], []),
  ],
};

test('a loop is one card, and memory read in a new shape gets a card of its own', () => {
  const cards = buildGraph(PIPELINE).map(({ stages, values, sources }) => [
    stages.length,
    values,
    [...sources],
  ]);
  expect(cards).toEqual([
    [1, [0], []],
    [2, [2], [0]],
    [1, [3], [1]],
    [0, [4], [2]],
    [1, [4], [3]],
  ]);
});

test('a comparison looks back through buffers', () => {
  expect(imagesBefore(PIPELINE, 4)).toEqual([2]);
  expect(imagesBefore(PIPELINE, 0)).toEqual([]);
});

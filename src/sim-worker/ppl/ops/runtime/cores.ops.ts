// Cores, barriers and overlap.
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';

function passBarrier(call: Call): void {
  call.launch.addSync({ kind: 'barrier', frame: call.frame });
}

function passBarrierIfAsked(call: Call): void {
  if (call.bool('all_core')) passBarrier(call);
  else waitOnThisCore(call);
}

function waitOnThisCore(call: Call): void {
  call.launch.waitForEngines();
}

/** The current SDK says "block" where the manual says "core". */
function coreOperations(word: 'core' | 'block'): Operation[] {
  return [
    {
      name: `set_${word}_num`,
      summary: 'Sets how many cores run the kernel; a chip with fewer gives all that it has.',
      forms: ['int num'],
      issue: (call) => call.launch.setCoreCount(call.int('num')),
    },
    {
      name: `get_${word}_num`,
      summary: 'Gives the number of cores that run the kernel.',
      forms: [''],
      returns: 'int',
      issue: ({ session, chip }) => session.launch?.getCoreCount() ?? chip.coreCount,
    },
    {
      name: `get_${word}_index`,
      summary: 'Gives the index of the core that is running, from 0.',
      forms: [''],
      returns: 'int',
      issue: (call) => call.launch.stream.core,
    },
  ];
}

const [, getCoreNum, getCoreIndex] = coreOperations('core');

export const operations: Operation[] = [
  ...coreOperations('core'),
  ...coreOperations('block'),
  { ...getCoreNum, name: 'tpu_core_num' },
  { ...getCoreIndex, name: 'tpu_core_index' },
  {
    name: 'set_block_num_max',
    summary: "Runs the kernel on all of the chip's cores.",
    forms: [''],
    issue: (call) => call.launch.setCoreCount(call.chip.coreCount),
  },
  {
    name: 'set_group_num',
    summary: 'Sets the number of groups of cores; only one group is modelled.',
    forms: ['int num'],
    issue(call) {
      if (call.int('num') === 1) return;
      call.fail(
        'not-modelled',
        `is modelled for one group only, not ${call.int('num')}; divide the work with set_block_num`,
      );
    },
  },
  {
    name: 'get_group_num',
    summary: 'Gives the number of groups, which is 1.',
    forms: [''],
    returns: 'int',
    issue: () => 1,
  },
  {
    name: 'get_group_index',
    summary: "Gives the index of this core's group, which is 0.",
    forms: [''],
    returns: 'int',
    issue: () => 0,
  },
  ...['sync', 'sync_all'].map((name) => ({
    name,
    summary: 'Waits until every engine of every core has finished what came before.',
    forms: [''],
    issue: passBarrier,
  })),
  ...Object.entries({
    sync_core: 'every engine',
    sync_sdma: 'SDMA',
    sync_hau: 'HAU',
    sync_tiu_dma: 'TIU and GDMA',
  }).map(([name, engines]) => ({
    name,
    summary: `Waits for ${engines} on this core, or on all cores if asked.`,
    forms: ['bool all_core = false'],
    issue: passBarrierIfAsked,
  })),
  {
    name: 'sync_engine',
    summary: 'Waits for the engines that the flags name, on this core or on all cores.',
    forms: ['int sync_type, bool all_core'],
    issue: passBarrierIfAsked,
  },
  {
    name: 'tpu_poll',
    summary: 'Waits until all earlier instructions of this core have ended.',
    forms: [''],
    issue: waitOnThisCore,
  },
  {
    name: 'hau_poll',
    summary: "Waits until this core's HAU instructions have ended.",
    forms: [''],
    issue: waitOnThisCore,
  },
  {
    name: 'enable_pipeline',
    summary: "Overlaps the enclosing loop's loads, computation and stores, with ping-pong copies.",
    forms: [''],
    issue(call) {
      const { pipelinedLoops } = call.launch.stream;
      const turn = call.session.instance.tracker.currentTurn(call.frame);
      if (!turn || call.frame.loops.length <= call.launch.outerLoopCount) {
        call.warn(
          'invalid-argument',
          'has no effect outside a loop; put it in the body of the loop to overlap',
        );
      } else if (!pipelinedLoops.has(turn.loop)) {
        pipelinedLoops.set(turn.loop, call.frame);
      }
    },
  },
  {
    name: 'parallel_start',
    summary:
      'Opens a region in which TIU and GDMA run side by side without waiting for each other.',
    forms: [''],
    issue(call) {
      if (call.launch.isInParallelRegion) {
        call.fail(
          'invalid-argument',
          'is called inside a parallel region; close that with parallel_end() first',
        );
      }
      call.launch.setParallel(true);
    },
  },
  {
    name: 'parallel_end',
    summary: 'Closes a parallel region: what follows waits for both engines.',
    forms: [''],
    issue: (call) => call.launch.setParallel(false),
  },
];

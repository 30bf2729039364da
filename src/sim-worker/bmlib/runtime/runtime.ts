// The state of the board while a host program runs, and the way of each call into the library.
import { CHIPS, type Chip } from '../../chip/chips';
import { HostProcess } from '../../host/process';
import type { Project } from '../../project/project';
import { Fault, type SourceLocation } from '../../run/diagnostic';
import type { Recorder } from '../../run/recorder';
import type { Inspector, Simulation } from '../../run/simulation';
import type { BuiltProgram, RunOptions, TargetRun } from '../../target';
import type { SimulatedFunction } from '../definition';
import type { Moment } from '../details';
import { HEAPS, PCIE_DEVICE_COUNT } from '../device/board';
import { Device } from '../device/device';
import type { HostFunction } from '../functions';
import { Refusal, STATUS, STATUS_NAMES } from '../status';
import type { RawArgument } from './arguments';
import { Blocks } from './blocks';
import { Call } from './call';
import { Mappings } from './mappings';
import { leakDiagnostics, ObjectTable, type TrackedObject } from './objects';
import { Stages } from './stages';

export class Runtime {
  readonly project: Project;
  readonly programs: readonly BuiltProgram[];
  readonly options: RunOptions;
  readonly recorder: Recorder;
  readonly chip: Chip;
  /** The clock in which the timeline counts cycles. */
  readonly clockMhz: number;
  readonly process: HostProcess;
  readonly devices: readonly Device[];
  readonly stages: Stages;
  readonly blocks = new Blocks();
  readonly mappings = new Mappings();
  /** What answers the views' queries, besides the stages. */
  readonly inspectors: Inspector[] = [];
  readonly handles = new ObjectTable<Device>({ noun: 'handle', freedBy: 'bm_dev_free' });
  readonly objects: TrackedObject[] = [];
  stepCount = 0;

  private readonly states = new Map<unknown, object>();
  private readonly lines = new Map<string, string[]>();

  constructor(
    { project, programs, recorder, options }: TargetRun,
    private readonly importModule: string,
    private readonly functions: readonly HostFunction[],
  ) {
    this.project = project;
    this.recorder = recorder;
    this.programs = programs;
    this.options = options;
    this.chip = CHIPS[project.settings.chip];
    this.clockMhz = this.chip.clockMhz ?? 1;
    const deviceCount = this.isSoc ? 1 : PCIE_DEVICE_COUNT;
    this.devices = Array.from({ length: deviceCount }, (_, id) => new Device(id, this.clockMhz));
    this.stages = new Stages(options.history);
    const imports = functions.flatMap((each) =>
      'run' in each ? [[each.name, (...raw: RawArgument[]) => this.dispatch(each, raw)]] : [],
    );
    this.process = new HostProcess({
      project,
      built: programs[0],
      recorder,
      imports: { [importModule]: Object.fromEntries(imports) as WebAssembly.ModuleImports },
      deviceNanoseconds: () => (1000 * recorder.cycles) / this.clockMhz,
    });
  }

  get isSoc(): boolean {
    return this.project.settings.hostMode === 'soc';
  }

  state<State extends object>(type: new () => State): State {
    if (!this.states.has(type)) this.states.set(type, new type());
    return this.states.get(type) as State;
  }

  moment(location: SourceLocation): Moment {
    return { step: this.stepCount++, cycle: this.recorder.cycles, location };
  }

  /** `path` is in the compiler's file system. */
  linesOf(path: string): string[] {
    const { files } = this.programs[0].request;
    const lines =
      this.lines.get(path) ?? (Object.hasOwn(files, path) ? files[path].split('\n') : []);
    this.lines.set(path, lines);
    return lines;
  }

  /** The library's functions as a program that is not the host's gets them. */
  refusingImports(): WebAssembly.Imports {
    const refuse = (name: string) => (): never => {
      throw new Fault(
        'invalid-argument',
        `${name} is for the host; a library on the device cannot call it`,
      );
    };
    const entries = this.functions.map(({ name }) => [name, refuse(name)] as const);
    return { [this.importModule]: Object.fromEntries(entries) };
  }

  finish(): Simulation {
    // A program that gives up is not expected to tidy up.
    if (this.process.exitStatus === 0) {
      const objects = this.objects.filter(({ freedAt }) => !freedAt);
      const leaks = objects.map(({ kind, createdAt }) => ({ kind, location: createdAt }));
      this.recorder.diagnostics.push(
        ...leakDiagnostics([...this.blocks.leaks(), ...this.mappings.leaks(), ...leaks]),
      );
    }
    this.recorder.details.host = {
      heaps: HEAPS,
      blocks: this.blocks.infos(),
      stepCount: this.stepCount,
      ...this.stages.details(),
    };
    const { readPlanes, renderImage } = this.stages;
    return {
      run: this.process.finish(),
      outputs: [],
      files: this.process.files.writtenFiles(),
      inspector: Object.assign({ readPlanes, renderImage }, ...this.inspectors),
    };
  }

  private dispatch(definition: HostFunction & SimulatedFunction, raw: RawArgument[]): RawArgument {
    const { chips, returnType, refusedResult = 0, statusElsewhere = STATUS.noFeature } = definition;
    const call = new Call(this, definition, raw);
    let result: number;
    this.process.deadline.check();
    this.process.checkNullPage();
    this.mappings.synchronize(call, 'flush');
    try {
      if (!chips.includes(this.chip.id)) {
        const others = chips.map((id) => `${CHIPS[id].name} (${id})`).join(' or ');
        const message = `${this.chip.name} lacks this function; choose ${others}`;
        throw new Refusal(statusElsewhere, 'unsupported-on-chip', message);
      }
      result = Number(definition.run(call) ?? STATUS.success);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const returnsStatus = returnType === 'bm_status_t';
      const outcome = returnsStatus ? ` (returns ${STATUS_NAMES[error.status]})` : '';
      call.warn(error.code, error.message + outcome);
      result = returnsStatus ? error.status : refusedResult;
    }
    this.mappings.synchronize(call, 'invalidate');
    return /(long long|64(_t)?)$/.test(returnType) ? BigInt(result) : result;
  }
}

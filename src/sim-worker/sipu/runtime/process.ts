import { FolderDescriptor } from '../../host/descriptors';
import { HostProcess, type ProcessSetup } from '../../host/process';
import { systemImports } from '../../host/system-imports';
import { ProgramInstance, type DeviceBus } from '../../program/instance';
import type { InstrumentedProgram } from '../../toolchain/wasm/instrument';

/** A host process whose module has been rewritten further. */
export class SipuProcess extends HostProcess {
  override readonly instance: ProgramInstance;

  constructor(setup: ProcessSetup, program: InstrumentedProgram, bus: DeviceBus) {
    super(setup);
    const onMissing = (name: string): void =>
      this.report(
        'warning',
        'missing-file',
        `the program cannot open '${name}', which is not in the project`,
      );
    this.instance = new ProgramInstance(program, {
      bus,
      imports: { ...systemImports(this), ...setup.imports },
      output: this.output,
      deadline: this.deadline,
      args: ['./main', ...setup.project.settings.args],
      folders: [new FolderDescriptor(this.files, '', onMissing)],
    });
  }
}

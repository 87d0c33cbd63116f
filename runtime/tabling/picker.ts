// The choice point that goes through some answers of a complete table. Its argument is the template.
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area } from '../../vm/kernel/abi/layout.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Role } from '../../vm/kernel/abi/variants.js';
import type { Machine, Redo } from '../../vm/run/machine.js';

export class Picker implements Redo {
  private next = 1;

  constructor(
    private readonly answers: Ref,
    private readonly entries: readonly number[],
  ) {}

  /** The table may be abolished meanwhile, so a reader that is at its `end` lies under this, and keeps it. */
  push(machine: Machine, end: number, template: Cell, header: Ref): void {
    machine.kernel.pushReader(this.answers, end, template, header, Role.Reader);
    machine.mem[Area.X] = template;
    machine.pushRedo(this, header);
  }

  retry(machine: Machine): boolean {
    const entry = this.entries[this.next++];
    if (this.next === this.entries.length) {
      machine.popChoice();
      machine.popChoice();
    }
    return machine.kernel.readEntry(this.answers, entry, machine.argument(0)) !== 0;
  }
}

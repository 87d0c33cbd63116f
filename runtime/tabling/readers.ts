// The choice points that go through some answers of a table. The argument of each is the template. All the answers of a
// complete table are read by the kernel.
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import type { Machine, Redo } from '../../vm/run/machine.js';
import type { Consumer } from './table.js';

/** Of a complete table, which may have been abolished since: a reader with nothing to read lies under it for that. */
export class Picker implements Redo {
  private next = 1;

  constructor(
    private readonly answers: Ref,
    private readonly entries: readonly number[],
  ) {}

  retry(machine: Machine): boolean {
    const entry = this.entries[this.next++];
    if (this.next === this.entries.length) {
      machine.popChoice();
      machine.popChoice();
    }
    return machine.kernel.unifyEntry(this.answers, entry, machine.argument(0)) !== 0;
  }
}

/** Of an incomplete table, which may grow while it is read. */
export class Feeder implements Redo {
  constructor(private readonly consumer: Consumer) {}

  retry(machine: Machine): boolean {
    if (this.consumer.next < this.consumer.source.end) return this.feed(machine.argument(0));
    machine.popChoice();
    return false;
  }

  feed(template: Cell): boolean {
    const { consumer } = this;
    const entry = consumer.source.currentFrom(consumer.next);
    consumer.next = consumer.source.after(entry);
    return consumer.source.unify(entry, template);
  }
}

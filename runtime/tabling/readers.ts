// The choice points that go through the answers of a table. The argument of each is the template.
import type { Cell } from '../../vm/memory/cells.js';
import type { MarkSymbols } from '../../vm/memory/symbols.js';
import type { Machine, Redo } from '../../vm/run/machine.js';
import type { Consumer, Table } from './table.js';

/** Of a complete table, which may have been abolished since. It is gone by the last answer. */
export class Reader implements Redo {
  constructor(
    private readonly table: Table,
    private next: number,
  ) {}

  retry(machine: Machine): boolean {
    const { table } = this;
    const entry = table.currentFrom(this.next);
    if ((this.next = table.after(entry)) === table.end) machine.popChoice();
    return table.unify(entry, machine.argument(0));
  }

  markSymbols(mark: MarkSymbols): void {
    this.table.markSymbols(mark);
  }
}

/** As a Reader, of some entries only. */
export class Picker implements Redo {
  private next = 1;

  constructor(
    private readonly table: Table,
    private readonly entries: readonly number[],
  ) {}

  retry(machine: Machine): boolean {
    const entry = this.entries[this.next++];
    if (this.next === this.entries.length) machine.popChoice();
    return this.table.unify(entry, machine.argument(0));
  }

  markSymbols(mark: MarkSymbols): void {
    this.table.markSymbols(mark);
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

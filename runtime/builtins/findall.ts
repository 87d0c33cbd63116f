// The bags in which findall/3 collects copies. A bag is the image of a list, so its result is loaded in one pass.
import { Known, Tag } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { Image, loadImage } from '../../vm/terms/copy.js';
import type { Engine } from '../core/engine.js';
import { requirePartialList } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

/** Each word is in the bag, which may be half empty, and then on the heap. */
const BYTES_PER_WORD = 8;
const BYTES_PER_BAG = 512;
/** So many closed bags are kept for their memory. */
const KEPT_BAGS = 16;

class Bag extends Image {
  /** That of the choice point that is newest when the bag is opened. */
  level = 0;
  /** The word that ends the list. */
  tail = 0;
  charged = 0;
}

class Bags {
  /** The first `depth` are open, and the rest are kept for their memory. */
  private readonly bags: Bag[] = [];
  private depth = 0;

  constructor(private readonly engine: Engine) {
    engine.symbolRoots.add((mark) => this.bags.slice(0, this.depth).forEach((bag) => mark(bag.words, 0, bag.size)));
    engine.unwindListeners.push(() => {
      while (this.depth > 0 && this.bags[this.depth - 1].level >= engine.level) this.release();
    });
  }

  open(): void {
    this.engine.charge(BYTES_PER_BAG);
    const bag = (this.bags[this.depth++] ??= new Bag(16));
    bag.charged = BYTES_PER_BAG;
    bag.level = this.engine.level;
    bag.size = bag.tail = 0;
    bag.push(Known.Nil);
  }

  add(term: Cell): void {
    const bag = this.bags[this.depth - 1];
    const at = bag.size;
    bag.push(term);
    bag.push(Known.Nil);
    bag.words[bag.tail] = (at << 3) | Tag.List;
    bag.tail = at + 1;
    bag.copyRoots(this.engine, at, at + 1, true);
    this.engine.charge(BYTES_PER_WORD * (bag.size - at));
    bag.charged += BYTES_PER_WORD * (bag.size - at);
  }

  close(tail: Cell): Cell {
    const { engine } = this;
    const { words, size, tail: end } = this.bags[this.depth - 1];
    this.release();
    const base = loadImage(engine, words, size);
    engine.mem[base + end] = tail;
    return engine.mem[base];
  }

  private release(): void {
    const bag = this.bags[--this.depth];
    this.engine.charge(-bag.charged);
    if (this.depth < KEPT_BAGS) bag.trim();
    else this.bags.pop();
  }
}

export const FINDALL: Builtins = {
  '$open_bag/1': (engine, result) => {
    if (engine.iso) requirePartialList(engine, result);
    engine.state(Bags).open();
    return true;
  },
  '$check_result_list/1': (engine, result) => {
    if (engine.iso) requirePartialList(engine, result);
    return true;
  },
  '$add_to_bag/1': (engine, term) => (engine.state(Bags).add(term), false),
  '$close_bag/2': (engine, list, tail) => engine.unify(list, engine.state(Bags).close(tail)),
};

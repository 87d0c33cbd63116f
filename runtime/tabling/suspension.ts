// The continuations of consumers, as images that the kernel keeps. See `Root` and `Shape` in vm/kernel/abi/variants.ts.
import { isPermanent, slotOf } from '../../vm/code/instructions.js';
import { smallInteger, smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Buffer, Frame } from '../../vm/kernel/abi/layout.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Consumer, Role, Root, Shape } from '../../vm/kernel/abi/variants.js';
import type { Block } from '../../vm/link/predicate.js';
import { Continuations } from '../../vm/run/continuations.js';
import type { FrameShape } from '../../vm/run/continuations.js';
import type { Engine } from '../core/engine.js';
import { needsAllAnswers } from './stratification.js';

export class Suspension {
  private readonly shapes = new Map<Ref, FrameShape>();
  private shapeBlocks = new Map<FrameShape, Ref>();
  /** Those of the followers of monotonic tables, which outlast the query that made them. */
  private readonly lasting = new WeakSet<FrameShape>();
  private readonly held: Block[] = [];
  private continuations: Continuations;

  constructor(
    private readonly engine: Engine,
    /** For the choice points that feed consumers. */
    private readonly header: Ref,
  ) {
    this.continuations = this.newContinuations();
  }

  private newContinuations(): Continuations {
    return new Continuations(this.engine, (block) => (block.holders++, this.held.push(block)));
  }

  /**
   * Returns the function that lets go of all the code that consumers have waited in so far. It may be called once the
   * tables that are now incomplete are closed.
   */
  startAfresh(): () => void {
    const { engine, shapeBlocks } = this;
    const held = this.held.splice(0);
    this.shapeBlocks = new Map();
    this.continuations = this.newContinuations();
    return () => {
      for (const [shape, block] of shapeBlocks) {
        if (!this.lasting.has(shape)) {
          this.shapes.delete(block);
          engine.kernel.free(block);
        } else {
          const code = engine.code.blockAt(shape.position);
          if (code !== undefined) code.pinned = true;
        }
      }
      for (const block of held) block.holders--;
    };
  }

  /** Leaves the image in the buffer Image. False if the running code cannot wait for answers, or may cut and must not. */
  capture(template: Cell, level: number, mayCut: boolean): boolean {
    const { engine } = this;
    const shapes: FrameShape[] = [];
    const cells = [template, engine.kernel.currentDelays(), 0, 0, 0];
    if (!this.continuations.capture(level, shapes, cells)) return false;
    cells[Root.FirstShape] = smallInteger(cells.length);
    let [words, isPlain] = [0, true];
    for (const shape of shapes) {
      const block = this.shapeBlocks.get(shape) ?? this.admit(shape);
      if (block === undefined || (!mayCut && shape.levels.length > 0)) return false;
      if (!mayCut) this.lasting.add(shape);
      cells.push(block | 1);
      words += shape.words;
      isPlain &&= !shape.isCatch && !shape.isWake;
    }
    engine.requireMargins(0, words);
    cells[Root.IsPlain] = smallInteger(Number(isPlain));
    cells[Root.End] = smallInteger(cells.length);
    engine.fill(Buffer.Image, cells);
    engine.kernel.copyRoots(Buffer.Image, 0, 0, 1);
    return true;
  }

  restore(consumer: Ref, base: number): void {
    const { engine } = this;
    const { mem } = engine;
    const template = engine.deref(mem[base + Root.Template]);
    const first = base + smallValue(mem[base + Root.FirstShape]);
    const end = base + smallValue(mem[base + Root.End]);
    const shapes: FrameShape[] = [];
    for (let at = first; at < end; at++) shapes.push(this.shapes.get(mem[at] - 1) as FrameShape);
    const source = engine.field(consumer, Consumer.Source);
    this.continuations.restore(shapes, first, () =>
      engine.kernel.pushReader(source, consumer, template, this.header, Role.Feeder),
    );
  }

  /** Describes to the kernel a shape that a consumer may have. */
  private admit(shape: FrameShape): Ref | undefined {
    if (needsAllAnswers(shape)) return undefined;
    const { engine } = this;
    const levels = shape.levels.filter(isPermanent).map((level) => Frame.Slots + slotOf(level));
    const firstLevel = Shape.Offsets + shape.slots.length;
    const words = [shape.position, shape.words, firstLevel, firstLevel + levels.length, ...shape.slots, ...levels];
    const block = engine.kernel.allocateBlock(4 * words.length, true);
    words.forEach((word, i) => engine.setField(block, i, word));
    this.shapes.set(block, shape);
    this.shapeBlocks.set(shape, block);
    return block;
  }
}

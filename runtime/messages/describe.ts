// Balls in plain words.
import type { Term } from '../../vm/code/term.js';
import type { Thrown } from '../../vm/run/exceptions.js';
import { fromHeap } from '../../vm/terms/convert.js';
import { instantiate } from '../../vm/terms/copy.js';
import type { Engine } from '../engine.js';

export function describeThrown(engine: Engine, thrown: Thrown): { ball: Term; text: string } {
  const ball = fromHeap(engine, instantiate(engine, thrown.ball));
  return { ball, text: engine.show(ball) };
}

// What surrounds arithmetic: the generator of random numbers, and the list of functions.
import { evaluableIndicators, findEvaluable } from '../../vm/arithmetic/functions.js';
import { Fault } from '../../vm/errors.js';
import { isCompound, isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Outcome } from '../../vm/link/predicate.js';
import type { Engine } from '../core/engine.js';
import { asCallable, expected } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

const WARMING_ROUNDS = 16;

/** A Small Fast Counting generator, which has 128 bits of state. It runs once a program sets or asks for that. */
class Generator {
  private readonly words = new Int32Array(4);
  /** Two outputs make the 53 bits of a float. */
  private readonly random = (): number => ((this.next() >>> 5) * 2 ** 26 + (this.next() >>> 6)) / 2 ** 53;

  constructor(private readonly engine: Engine) {}

  private next(): number {
    const { words } = this;
    const output = (words[0] + words[1] + words[3]++) | 0;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = words[2] + (words[2] << 3);
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + output;
    return output;
  }

  private start(words: readonly bigint[]): void {
    this.words.set(words.map((word) => Number(BigInt.asIntN(32, word))));
    this.engine.random = this.random;
  }

  seed(seed: bigint): void {
    this.start([seed >> 64n, seed, seed >> 32n, 1n]);
    for (let round = 0; round < WARMING_ROUNDS; round++) this.next();
  }

  get state(): bigint {
    if (this.engine.random !== this.random) this.seed(BigInt(Math.floor(this.engine.random() * 2 ** 53)));
    return this.words.reduce((state, word) => (state << 32n) | BigInt(word >>> 0), 0n);
  }
  set state(state: bigint) {
    this.start([state >> 96n, state >> 64n, state >> 32n, state]);
  }
}

function setRandom(engine: Engine, option: Cell): Outcome {
  const kind = isCompound(option) && engine.arityOf(option) === 1 ? engine.nameOf(option) : undefined;
  if (kind !== 'seed' && kind !== 'state') return expected('random_option', option);
  const value = engine.arg(option, 0);
  if (kind === 'seed' && value === engine.atom('random')) engine.random = Math.random;
  else if (!engine.isInteger(value)) return expected(kind, value);
  else if (kind === 'seed') engine.state(Generator).seed(BigInt(engine.numberOf(value) as number | bigint));
  else engine.state(Generator).state = BigInt(engine.numberOf(value) as number | bigint);
  return true;
}

/** `roundtoward/2` is no ordinary function: it says how its operand is evaluated. */
const ROUND_TOWARD = { name: 'roundtoward', arity: 2 };

function currentFunction(engine: Engine, head: Cell): Outcome {
  if (isVariable(head)) {
    return engine.choose([...evaluableIndicators(), ROUND_TOWARD], ({ name, arity }, wanted) => {
      const operands = Array.from({ length: arity }, () => engine.variable());
      return engine.unify(wanted, engine.compound(name, operands));
    });
  }
  const callable = asCallable(engine, head);
  if (callable instanceof Fault) return callable;
  const { name, arity } = ROUND_TOWARD;
  return engine.hasFunctor(head, name, arity) || findEvaluable(engine.nameOf(head), engine.arityOf(head)) !== undefined;
}

export const ARITHMETIC: Builtins = {
  //! set_random(+Option)
  //  With `seed(Integer)` the random numbers that follow are the same in each run; `seed(random)` undoes that.
  //  `state(State)` goes back to where random_property/1 gave State.
  //  ?- set_random(seed(7)), _X is random(1000), set_random(seed(7)), _X =:= random(1000).
  //  true
  'set_random/1': setRandom,

  //! random_property(?Property)
  //  Property is `state(State)`, the state of the generator of random numbers.
  //  ?- random_property(state(_S)), _X is random_float, set_random(state(_S)), _X =:= random_float.
  //  true
  'random_property/1': (engine, property) =>
    engine.unify(property, engine.compound('state', [engine.integer(engine.state(Generator).state)])),

  //! current_arithmetic_function(?Head)
  //  Head has the name and arity of an arithmetic function.
  //  ?- current_arithmetic_function(_Head), _Head = rdiv(_,_), current_arithmetic_function(roundtoward(_,_)).
  //  true
  'current_arithmetic_function/1': currentFunction,
};

// Stand-ins for the functions of the calling side.
import * as wambat from '../../index.js';
import type { PredicateResult, Variable } from '../../index.js';
import { packError, unpackError } from '../errors.js';
import { pack, unpack } from '../packing.js';
import type { Call, Definition, Outcome, PackedError } from '../protocol.js';
import type { Outbox } from './outbox.js';

export class RemoteFunctions {
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private readonly originals = new WeakMap<object, number | undefined>();
  private lastNumber = 0;

  constructor(private readonly outbox: Outbox) {}

  reply(id: number, outcome: Outcome): void {
    this.waiting.get(id)?.(outcome);
    this.waiting.delete(id);
  }

  readonly stdin = (): Promise<string | Uint8Array | undefined> => this.call({ op: 'stdin' }, []);

  predicate({ key, isGenerator }: Definition): (...args: unknown[]) => PredicateResult {
    return (...args) => {
      const variables: Variable[] = [];
      const inputs = pack(args, wambat, variables);
      if (!isGenerator) return this.call<undefined>({ op: 'apply', key, inputs }, variables);
      const iteration = ++this.lastNumber;
      let step: Call = { op: 'apply', key, inputs, iteration };
      const advance = (call: Call): Promise<IteratorResult<undefined>> => {
        step = { op: 'next', iteration };
        return this.call(call, variables);
      };
      return { next: () => advance(step), return: () => advance({ op: 'return', iteration }) };
    };
  }

  /** With the number of the exception that it stands for, or that its cause does. */
  packError(error: unknown): PackedError {
    const packOne = (each: unknown): PackedError => ({
      ...packError(each, wambat),
      original: this.originals.get(each as object),
    });
    const cause = error instanceof Error && 'cause' in error ? packOne(error.cause) : undefined;
    return { ...packOne(error), cause };
  }

  private async call<Result>(call: Call, variables: readonly Variable[]): Promise<Result> {
    const id = ++this.lastNumber;
    const outcome = await new Promise<Outcome>((resolve) => {
      this.waiting.set(id, resolve);
      this.outbox.post({ kind: 'call', id, call });
    });
    if ('value' in outcome) return unpack(outcome.value, wambat, [...variables]);
    const error = unpackError(outcome.error, wambat);
    this.originals.set(error, outcome.error.original);
    throw error;
  }
}

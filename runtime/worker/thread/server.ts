// Carries out the requests of the calling side on one engine.
import * as wambat from '../../index.js';
import type {
  Answer,
  Bindings,
  Input,
  LoadOptions,
  PreparedQuery,
  Prolog,
  PrologOptions,
  QueryOptions,
} from '../../index.js';
import { namedError } from '../errors.js';
import { unpackLibraries } from '../libraries.js';
import { pack, unpack } from '../packing.js';
import type { Packed } from '../packing.js';
import { RESTARTED } from '../protocol.js';
import type { Change, Creation, FromThread, Outcome, Question, Request, ToThread } from '../protocol.js';
import { Outbox } from './outbox.js';
import { RemoteFunctions } from './remote-functions.js';

interface OpenQuery {
  readonly answers: AsyncGenerator<Answer, void, undefined>;
  readonly controller: AbortController;
}

const argumentsOf = <Args extends unknown[]>({ args }: { args: Packed }): Args => unpack(args, wambat);

const lost = (what: string): Error => namedError(RESTARTED, `${what} was lost when the worker was restarted.`);

export class Server {
  private prolog!: Prolog;
  private readonly outbox: Outbox;
  private readonly functions: RemoteFunctions;
  private readonly queries = new Map<number, OpenQuery>();
  private readonly prepared = new Map<number, PreparedQuery>();
  /** By the id of the request that waits for an answer. */
  private readonly running = new Map<number, AbortController>();
  /** A change may have to import a library, and what comes after it must wait. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(post: (message: FromThread) => void) {
    this.outbox = new Outbox(post);
    this.functions = new RemoteFunctions(this.outbox);
  }

  readonly receive = (message: ToThread): void => {
    this.turn = this.turn.then(() => this.take(message));
  };

  private async take(message: ToThread): Promise<void> {
    if (message.kind === 'ping') return this.outbox.post({ kind: 'pong' });
    if (message.kind === 'cancel') return this.running.get(message.id)?.abort();
    if (message.kind === 'reply') return this.functions.reply(message.id, message.outcome);
    const { id, request, isQuiet } = message;
    this.outbox.post({ kind: 'begun', id });
    this.outbox.isQuiet = isQuiet;
    const work = this.finish(id, this.perform(id, request));
    if ('libraries' in request) await work;
    this.outbox.isQuiet = false;
  }

  private async finish(id: number, work: Promise<unknown>): Promise<void> {
    let outcome: Outcome;
    try {
      outcome = { value: pack(await work, wambat) };
    } catch (error) {
      outcome = { error: this.functions.packError(error) };
    }
    this.running.delete(id);
    this.outbox.post({ kind: 'done', id, outcome });
  }

  private async perform(id: number, request: Request): Promise<unknown> {
    switch (request.op) {
      case 'once': {
        const query = this.open(request.question);
        const answer = await this.next(id, query);
        await query.answers.return();
        return answer;
      }
      case 'next': {
        const { handle, question } = request;
        if (question !== undefined) this.queries.set(handle, this.open(question));
        const query = this.queries.get(handle);
        if (query === undefined) throw lost('This query');
        const answer = await this.next(id, query);
        if (answer === undefined) this.queries.delete(handle);
        return answer;
      }
      case 'close': {
        const query = this.queries.get(request.handle);
        this.queries.delete(request.handle);
        this.prepared.delete(request.handle);
        return void (await query?.answers.return());
      }
      case 'statistics':
        return this.prolog.statistics();
      default:
        return this.change(request);
    }
  }

  private async change(request: Change): Promise<void> {
    const { prolog } = this;
    switch (request.op) {
      case 'create':
        return this.create(request);
      case 'addFacts':
        return prolog.addFacts(...argumentsOf<Parameters<Prolog['addFacts']>>(request));
      case 'consult':
      case 'load': {
        const [content, options] = argumentsOf<[string & Uint8Array, LoadOptions]>(request);
        return prolog[request.op](content, { ...options, libraries: await unpackLibraries(request.libraries) });
      }
      case 'prepare':
        return void this.prepared.set(request.handle, prolog.prepare(...argumentsOf<[string]>(request)));
      case 'define':
        return prolog.define(request.template, this.functions.predicate(request));
      case 'defineTest':
        return prolog.defineTest(request.template, this.functions.predicate(request) as () => Promise<boolean>);
    }
  }

  private async create({ options, libraries, hasStdin, hasWriteBytes }: Creation): Promise<void> {
    const { outbox } = this;
    this.prolog = new wambat.Prolog({
      ...unpack<PrologOptions>(options, wambat),
      libraries: await unpackLibraries(libraries),
      stdout: (text) => outbox.write('stdout', text),
      stderr: (text) => outbox.write('stderr', text),
      ...(hasWriteBytes && { writeBytes: outbox.write.bind(outbox) }),
      ...(hasStdin && { stdin: this.functions.stdin }),
    });
  }

  private open(question: Question): OpenQuery {
    const controller = new AbortController();
    return { answers: this.answersOf(question, controller.signal), controller };
  }

  private answersOf(question: Question, signal: AbortSignal): OpenQuery['answers'] {
    if (question.raw !== undefined) {
      const template = Object.assign([...question.raw], { raw: question.raw });
      return this.prolog.queryAsync(template, ...argumentsOf<Input[]>(question));
    }
    const [goal, bindings, given] = argumentsOf<[string, Bindings, QueryOptions]>(question);
    const options = { ...given, signal };
    if (question.prepared === undefined) return this.prolog.queryAsync(goal, bindings, options);
    const prepared = this.prepared.get(question.prepared);
    if (prepared === undefined) throw lost('This prepared query');
    return prepared.queryAsync(bindings, options);
  }

  /** An answer and its residual goals, together since they share variables. */
  private async next(id: number, { answers, controller }: OpenQuery): Promise<[Answer, unknown[]] | undefined> {
    this.running.set(id, controller);
    const { value } = await answers.next();
    return value ? [value, wambat.residualGoals(value)] : undefined;
  }
}

// One file being loaded: where it has got to, its errors and warnings, and its initialization goals.
import { compound, hasFunctor, indicator } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import { Abort } from '../../vm/run/exceptions.js';
import type { Limit } from '../../vm/run/schedule.js';
import type { Engine, Report } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';
import type { CurrentLoad } from '../core/services.js';
import { describeCaught } from '../messages/describe.js';
import { offerMessage } from '../messages/hook.js';
import type { LoadOptions } from './load-options.js';
import type { Source } from './source.js';
import type { SourceInput } from './source-input.js';

/** The file that is being read, which may be an included one. */
export interface Reading {
  /** For messages. */
  readonly name: string;
  /** Undefined for what is no file. */
  readonly path: string | undefined;
  readonly input?: SourceInput;
  /** For an included file, the line of the source that includes it. */
  readonly includedAt?: number;
}

export interface Initialization {
  readonly load: Load;
  readonly goal: Term;
  readonly module: Module;
  readonly reading: Reading;
  readonly line: number;
}

export class Load implements CurrentLoad {
  line = 0;
  reading: Reading;
  readonly initializations: Initialization[] = [];
  /** Gets the errors and warnings that are printed, and those of the files that this one loads. */
  readonly counts = { error: 0, warning: 0 };
  /** An error that ends the load. */
  refusal: Fault | undefined;
  /** Those of the caller. */
  private readonly limits: readonly Limit[];

  constructor(
    readonly engine: Engine,
    readonly source: Source,
    public module: Module,
    readonly outer: Load | undefined,
    readonly options: LoadOptions,
  ) {
    const isFile = source.kind === 'file' && options.stream === undefined;
    this.reading = { name: source.name, path: isFile ? source.path : undefined };
    this.limits = engine.schedule.limitsInForce;
  }

  get sourceLine(): number {
    return this.reading.includedAt ?? this.line;
  }

  /** `File:Line`. */
  get place(): Term {
    return compound(':', this.reading.path ?? this.reading.name, this.line);
  }

  /** `term` is what the program's hooks get, and `place` what comes before the words. */
  tell(term: Term, report: Report, place: string = `${this.reading.name}:${this.line}: `): void {
    const words = offerMessage(this.engine, report.severity, term, report.text);
    if (words === undefined) return;
    this.count(report.severity);
    this.engine.report({ ...report, text: place + words, message: term });
  }

  private count(severity: Report['severity']): void {
    this.counts[severity]++;
    this.outer?.count(severity);
  }

  warn(term: Term, text: string): void {
    this.tell(term, { severity: 'warning', text });
  }

  /** An error is reported, and loading goes on. Returns whether there was none. */
  guarded(action: () => void, messageOf?: (ball: Term) => Term): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.reportError(error, messageOf);
      return false;
    }
  }

  reportError(error: unknown, messageOf = (ball: Term): Term => ball): void {
    const { engine } = this;
    if (error instanceof Abort || error === this.refusal) throw error;
    // Every later clause would get the same error.
    if (error instanceof Fault && hasFunctor(error.formal, 'resource_error', 1)) throw error;
    // A limit that the caller set has expired, and the rest would run without it.
    if (this.limits.some((limit) => !engine.schedule.limitsInForce.includes(limit))) throw error;
    const { ball, text } = describeCaught(engine, error);
    this.tell(messageOf(ball), { severity: 'error', text, ball });
  }

  refuse(fault: Fault): never {
    throw (this.refusal = fault);
  }

  /** This file declares the procedure. It is the file of the procedure unless another is, and removes no clause. */
  adopt(procedure: Procedure): void {
    this.source.procedures.add(procedure);
    if (procedure.file !== undefined) return;
    procedure.file = this.source.path;
    procedure.line = this.sourceLine;
  }

  finish(): void {
    const { engine, source } = this;
    for (const procedure of source.module?.exports ?? []) {
      if (procedure.isOwn || procedure.imported !== undefined) continue;
      const message = compound('undefined_export', procedure.module, indicator(procedure.name, procedure.arity));
      const text = `${engine.show(procedure.indicator)} is exported but not defined`;
      if (offerMessage(engine, 'error', message, text) === undefined) continue;
      this.count('warning');
      engine.report({ severity: 'warning', text: `${this.reading.name}:${this.line}: ${text}`, message });
    }
    for (const initialization of this.initializations.splice(0)) this.initialize(initialization);
  }

  initialize({ goal, module, reading, line }: Initialization): void {
    const { engine } = this;
    Object.assign(this, { reading, line });
    const qualified = compound(':', module.name, goal);
    let hasFailed = false;
    this.guarded(
      () => (hasFailed = !engine.solve(goal, module, () => {})),
      (ball) => compound('initialization_error', qualified, ball, this.place),
    );
    if (!hasFailed) return;
    const text = `The initialization goal ${engine.show(goal)} failed`;
    this.tell(compound('initialization_failure', qualified, this.place), {
      severity: 'warning',
      text,
      failed: 'initialization',
    });
  }
}

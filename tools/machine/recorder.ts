// Makes steps of pauses: a step is all that the machine does from one pause to the next.
import type { Engine } from '../../runtime/core/engine.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import { Stub } from '../../vm/kernel/abi/opcodes.js';
import type { Inspection } from '../../vm/run/inspection.js';
import { Abort } from '../../vm/run/thrown.js';
import { changesBetween } from './changes.js';
import type { Site, WatchedCode } from './code.js';
import type { StateReader } from './state.js';
import type { MachineOptions, MachineState, MachineStep } from './trace.js';

export const OUT_OF_STEPS = new Abort('abort');
const MAX_OUTPUT = 1000;

/** The step that is under way, and the machine as it found it. */
interface Begun {
  /** There is none for backtracking after an answer. */
  readonly site: Site | undefined;
  readonly backtracks: number;
  readonly balls: number;
  readonly isWaking: boolean;
  readonly environment: number;
  readonly continuation: Ref;
}

export class Recorder {
  readonly steps: MachineStep[] = [];
  readonly listings = new Map<Site['listing'], number>();
  start: MachineState | undefined;
  count = 0;
  private begun: Begun | undefined;
  private latest: Site | undefined;
  private state: MachineState | undefined;
  private isBuilding = false;
  private output = '';

  constructor(
    private readonly engine: Engine,
    private readonly machine: Inspection,
    private readonly code: WatchedCode,
    private readonly reader: StateReader,
    private readonly options: Required<Pick<MachineOptions, 'from' | 'steps' | 'show'>>,
  ) {}

  write(text: string): void {
    if (this.output.length > MAX_OUTPUT) return;
    this.output += text;
    if (this.output.length > MAX_OUTPUT) this.output = `${this.output.slice(0, MAX_OUTPUT)}...`;
  }

  /** Throws `OUT_OF_STEPS`. */
  pause(site: Site, position: Ref, S: number): void {
    const { isWaking } = this.machine;
    if (isWaking) this.reader.hasWoken = true;
    if (site.isWakePoint ? !isWaking : site.instruction.op === 'wake') return;
    this.arrive(site, position, S);
    this.begin(site);
    const { op } = site.instruction;
    if (!op.startsWith('unify_')) this.isBuilding = op.startsWith('put_');
  }

  answer(): void {
    this.arrive(undefined, Stub.Succeed, 0);
  }

  /** Finding its text runs the machine, and so comes after the state has been read. */
  describeAnswer(answer: string): void {
    const last = this.steps.pop();
    if (last !== undefined) this.steps.push({ ...last, answer });
  }

  /** Without a site, it is the backtracking that asks for another answer. Throws `OUT_OF_STEPS`. */
  begin(site?: Site): void {
    const { from, steps } = this.options;
    if (this.count + 1 >= from + steps) throw OUT_OF_STEPS;
    this.count++;
    const { backtracks, balls, isWaking, environment, continuation } = this.machine;
    this.begun = { site, backtracks, balls, isWaking, environment, continuation };
    this.latest = site ?? this.latest;
  }

  /** The run has ended within the step that is under way. */
  end(event: string): void {
    this.add([event], {});
  }

  private arrive(site: Site | undefined, position: Ref, S: number): void {
    const { from, show } = this.options;
    const before = this.state;
    if (show !== 'instructions' && this.count + 1 >= from) this.state = this.reader.read(site, S, this.isBuilding);
    const { state, begun } = this;
    this.start ??= state;
    if (begun === undefined) return;
    this.add(this.eventsOf(begun, site, position), {
      ...(before && state && { changes: changesBetween(before, state) }),
      ...(show === 'state' && { state }),
    });
  }

  private add(events: string[], results: Partial<MachineStep>): void {
    this.engine.writing.catchUp();
    const { begun, output } = this;
    this.begun = undefined;
    this.output = '';
    if (begun === undefined || this.count < this.options.from) return;
    const { listing, clause, place, line, text, meaning, isWakePoint } = this.latest as Site;
    if (!this.listings.has(listing)) this.listings.set(listing, this.listings.size);
    this.steps.push({
      number: this.count,
      predicate: listing.predicate,
      ...(clause !== undefined && { clause: clause + 1 }),
      ...(place && { place }),
      listing: this.listings.get(listing) as number,
      line,
      instruction: begun.site === undefined ? '(next answer)' : isWakePoint ? 'wake' : text,
      ...(begun.site && { meaning }),
      events,
      ...(output !== '' && { output }),
      ...results,
    });
  }

  /** `next` is where the machine has paused since, at `position`. */
  private eventsOf(begun: Begun, next: Site | undefined, position: Ref): string[] {
    const { machine, code } = this;
    const { site } = begun;
    const isAlternative = ['retry', 'trust', 'trust_me'].includes(next?.instruction.op ?? '');
    const backtracks = isAlternative
      ? `backtracks to ${this.reader.choiceName(this.engine.level)}`
      : 'backtracks into a built-in, which goes on';
    if (site === undefined) return [backtracks];
    const { instruction, isWakePoint } = site;
    const { op } = instruction;
    const isCall = !isWakePoint && 'predicate' in instruction;
    const leaves = isCall || isWakePoint || op === 'proceed';
    const events = leaves && begun.isWaking ? ['runs the goals that a binding has woken'] : [];
    const isNextInClause = next?.listing === site.listing && next.clause === site.clause && !isAlternative;
    const hasReturned =
      machine.environment === begun.environment &&
      (op === 'call' || isWakePoint ? isNextInClause && next.at >= site.at : position === begun.continuation);
    const hasBacktracked = machine.backtracks !== begun.backtracks;

    if (isCall) {
      const callee = site.text.slice(op.length + 1);
      if (next?.isEntry === true) {
        const { predicate } = next.listing;
        return begun.isWaking || `:${predicate}`.endsWith(`:${callee}`) ? events : [`${callee} calls ${predicate}`];
      }
      if (hasReturned) return [...events, `${callee} succeeds, in one step`];
    } else if (op === 'retry' || op === 'trust' || (leaves && hasReturned)) return events;
    else if (op === 'proceed' && code.siteAt(begun.continuation) === undefined && begun.continuation !== Stub.Succeed) {
      const owner = code.ownerAt(begun.continuation);
      return [...events, `returns into ${owner}, which ${isAlternative ? backtracks : 'goes on'}`];
    } else if (isWakePoint && next?.isEntry === true) return events;

    if (machine.balls !== begun.balls) return [...events, 'throws an exception, which catch/3 takes'];
    if (hasBacktracked) return [...events, `fails, and ${backtracks}`];
    const isTest = op.startsWith('test_') && !isWakePoint;
    return isTest ? [next?.at === site.at + 1 ? 'holds' : 'does not hold'] : events;
  }
}

// Where paths meet: after the branches of a clause, after a call that is inline, and at an alternative.
import { isPermanent, slotOf } from '../../code/instructions.js';
import type { Register } from '../../code/instructions.js';
import { Reg } from '../../kernel/abi/layout.js';
import { Block, Node } from '../ir/graph.js';
import type { Scope } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { eitherShape } from '../passes/fold.js';
import { cellOf, newestLevel } from '../passes/sink.js';
import type { Builder } from './builder.js';
import type { Alternative, Edge, Failure, State } from './state.js';
import { follow, Lazy, Structure, Unboxed } from './values.js';
import type { Value } from './values.js';

function commonScope(a: Scope, b: Scope): Scope {
  while (a !== b) {
    if (a.depth >= b.depth) a = a.parent as Scope;
    else b = b.parent as Scope;
  }
  return a;
}

const areSame = <Item>(items: readonly Item[]): boolean => items.every((item) => item === items[0]);

/** Collects the phis of a block, with their inputs on each path. */
class Meeting {
  readonly block = new Block();
  private readonly inputs: Node[][];

  constructor(private readonly paths: readonly { readonly block: Block }[]) {
    this.inputs = paths.map(() => []);
  }

  merge(nodes: readonly Node[]): Node {
    if (areSame(nodes)) return nodes[0];
    const phi = new Node(OP.phi, [...nodes], 0, nodes[0].type);
    nodes.forEach((node, i) => this.inputs[i].push(node));
    this.block.phis.push(phi);
    return phi;
  }

  close(b: Builder): Block {
    this.paths.forEach(({ block }, i) => {
      b.block = block;
      b.link(OP.jump, this.inputs[i], [this.block]);
    });
    this.block.isRare = this.paths.every(({ block }) => block.isRare);
    return this.block;
  }
}

/** Runs `action` at the end of each edge. */
export function onEdges<Result>(b: Builder, edges: readonly Edge[], action: (state: State) => Result): Result[] {
  return edges.map((edge) => {
    b.resume(edge);
    b.newScope();
    const result = action(edge.state);
    edge.block = b.block as Block;
    edge.scope = b.facts.scope;
    return result;
  });
}

/** A register or a temporary, which may hold a different value on each path. */
interface Place {
  read(): Value;
  write(value: Value): void;
}

/** Goes on after edges that have the same choice points pending and the same environment. */
export function join(b: Builder, edges: readonly Edge[], live: readonly Register[]): void {
  b.block = undefined;
  if (edges.length === 1) b.resume(edges[0]);
  if (edges.length <= 1) return void b.newScope();
  const scope = edges.map((edge) => edge.scope).reduce(commonScope);
  const states = edges.map(({ state }) => state);
  const state = states[0].copy();
  const places: Place[] = [];
  const roots: Value[] = [...b.outputs];
  const keep = (values: readonly (Value | undefined)[], place: Place): void => {
    if (!areSame(values)) places.push(place);
    else if (values[0] !== undefined) roots.push(values[0]);
  };
  for (const from of live) {
    const values = states.map(({ slots, registers }) => (isPermanent(from) ? slots[slotOf(from)] : registers[from]));
    keep(values, { read: () => b.read(from), write: (value) => b.write(from, value) });
  }
  state.temporaries.forEach((_, i) => {
    const values = states.map(({ temporaries }) => temporaries[i]);
    keep(values, { read: () => b.state.temporaries[i] as Value, write: (value) => (state.temporaries[i] = value) });
  });
  for (const { slots, live } of state.activation.callers)
    for (const from of live)
      if (isPermanent(from) && slots[slotOf(from)] !== undefined) roots.push(slots[slotOf(from)] as Value);

  // Putting one term on the heap may put others there, which then differ too.
  const differing = new Set<Lazy>();
  const visit = (value: Value): void => {
    if (!(value instanceof Lazy) || differing.has(value)) return;
    const binding = value.bindingAt();
    if (binding?.value !== value.bindingAt(scope.depth)?.value) {
      differing.add(value);
      // A number can simply be boxed again.
      if (!(value instanceof Unboxed))
        places.push({ read: () => value, write: (merged) => b.bindLazily(value, merged) });
    } else if (binding?.value !== undefined) visit(binding.value);
    else if (value instanceof Structure) value.args.forEach(visit);
  };
  const columns: { readonly nodes: Node[]; readonly merged: (phi: Node) => Value }[] = [];
  do {
    for (const place of places.slice(columns.length)) columns.push(columnOf(b, edges, place));
    onEdges(b, edges, () => roots.forEach(visit));
  } while (columns.length < places.length);

  const meeting = new Meeting(edges);
  const values = columns.map(({ nodes, merged }) => merged(meeting.merge(nodes)));
  mergeMachine(b, edges, state, meeting);
  b.start(meeting.close(b), scope, state);
  for (const term of differing) if (term instanceof Unboxed) b.bindLazily(term, undefined);
  places.forEach((place, i) => place.write(values[i]));
}

/** Numbers of one kind stay unboxed. */
function columnOf(b: Builder, edges: readonly Edge[], place: Place): { nodes: Node[]; merged: (phi: Node) => Value } {
  const values = onEdges(b, edges, () => follow(place.read()));
  const types = values.map((value) => (value instanceof Unboxed ? value.node.type : undefined));
  if (types[0] !== undefined && areSame(types))
    return { nodes: values.map((value) => (value as Unboxed).node), merged: (phi) => new Unboxed(b.facts.scope, phi) };
  const nodes = onEdges(b, edges, () => cellOf(b, place.read()));
  let i = 0;
  const shape = onEdges(b, edges, () => b.facts.shapeOf(nodes[i++])).reduce(eitherShape);
  return {
    nodes,
    merged: (phi) => (phi.operation === OP.phi && phi !== nodes[0] ? Object.assign(phi, { shape }) : phi),
  };
}

function mergeMachine(b: Builder, edges: readonly Edge[], state: State, meeting: Meeting): void {
  const states = edges.map((edge) => edge.state);
  const differ = (key: keyof State): boolean => !areSame(states.map((each) => each[key]));
  state.choices = state.choices.map((pending, i) => {
    const armings = states.map(({ choices }) => choices[i].armed);
    if (areSame(armings)) return pending;
    const scope = armings.map((armed, j) => armed?.scope ?? edges[j].scope).reduce(commonScope);
    const marks = onEdges(b, edges, (own) => (arm(b, i + 1), own.choices[i].armed?.mark as Node));
    return { ...pending, armed: { mark: meeting.merge(marks), scope } };
  });
  if (differ('heap') || differ('built')) {
    state.heap = meeting.merge(onEdges(b, edges, ({ heap, built }) => (built === 0 ? heap : b.heapCell())));
    state.built = 0;
  } else state.built = states[0].built;
  if (differ('environment')) state.environment = meeting.merge(states.map(({ environment }) => environment as Node));
  if (differ('entryLevel'))
    state.entryLevel = meeting.merge(onEdges(b, edges, ({ entryLevel }) => entryLevel ?? newestLevel(b)));
  for (const key of ['epoch', 'calls', 'changes'] as const) if (differ(key)) state[key] = b.nextMoment();
  state.words = Math.max(...states.map(({ words }) => words));
  state.isEnvironmentSaved = states.every(({ isEnvironmentSaved }) => isEnvironmentSaved);
  state.mayWake = states.some(({ mayWake }) => mayWake);
  state.hasBuiltLate = states.some(({ hasBuiltLate }) => hasBuiltLate);
  if (differ('popped')) state.popped = undefined;
  if (differ('exit')) state.exit = undefined;
}

/** From here on bindings are trailed for the first `count` pending choice points. It must come before any binding. */
export function arm(b: Builder, count: number = b.state.choices.length): void {
  const { state } = b;
  b.effects.binds = true;
  const newest = state.choices[count - 1];
  if (newest === undefined || newest.armed !== undefined) return;
  const armed = { scope: b.newScope(), mark: b.emit(OP.trailDepth, []) };
  b.set(Reg.HB, heapOf(b, newest.alternative.saved));
  state.choices = state.choices.map((pending, i) =>
    i >= count || pending.armed !== undefined ? pending : { ...pending, armed },
  );
}

export const heapOf = (b: Builder, { heap, built }: State): Node => b.op('add', heap, 8 * built);

function meetFailures(
  b: Builder,
  failures: readonly Failure[],
  state: State,
): Omit<Failure, 'epoch' | 'calls' | 'changes'> {
  if (failures.length === 1) return failures[0];
  const meeting = new Meeting(failures);
  const merged = (key: 'mark' | 'environment'): Node | undefined =>
    failures[0][key] && meeting.merge(failures.map((failure) => failure[key] as Node));
  const [mark, environment] = [merged('mark'), merged('environment')];
  const scope = failures.map((failure) => failure.scope).reduce(commonScope);
  b.start(meeting.close(b), scope, state);
  return { block: meeting.block, scope, mark, environment };
}

/** Goes on where the paths that have failed to an alternative meet, in the state that it has saved. */
export function resumeAfterFailure(b: Builder, { failures, saved, scope: start }: Alternative): void {
  b.block = undefined;
  if (failures.length === 0) return;
  const state = saved.copy();
  const armed = failures.filter(({ mark }) => mark !== undefined);
  const undone = failures.filter(({ mark }) => mark === undefined);
  if (armed.length > 0) {
    const met = meetFailures(b, armed, state);
    b.block = met.block;
    b.emit(OP.undo, [met.mark as Node]);
    undone.push({ ...armed[0], ...met, mark: undefined, epoch: 0 });
  }
  const { block, scope, environment } = meetFailures(b, undone, state);
  b.resume({ block, scope, state });
  b.newScope();
  for (let passed = scope; passed.depth > start.depth; passed = passed.parent as Scope)
    for (const term of b.bound.get(passed) ?? [])
      if (term.bindingAt(start.depth) !== term.bindingAt()) b.bindLazily(term, term.bindingAt(start.depth)?.value);
  state.epoch = areSame(undone.map(({ epoch }) => epoch)) && armed.length === 0 ? undone[0].epoch : b.nextMoment();
  if (failures.some(({ calls }) => calls !== saved.calls)) {
    state.calls = b.nextMoment();
    state.environment = environment;
    state.isEnvironmentSaved = false;
    state.exit = undefined;
  }
  if (failures.some(({ changes }) => changes !== saved.changes)) {
    // A built-in may have made a term that backtracking keeps.
    const [top, frozen] = [b.heapCell(), b.get(Reg.Frozen)];
    b.setHeap(b.select(b.op('gt_s', frozen, top), frozen, top));
    b.set(Reg.HB, state.heap);
    state.changes = b.nextMoment();
  }
}

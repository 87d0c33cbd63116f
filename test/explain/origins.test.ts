// Which clause each line of a listing, and each step of the machine, is said to come from.
import { describe, expect, it } from 'vitest';
import { disassemble, explainMachine } from '../../tools/index.js';
import type { Disassembly } from '../../tools/index.js';

const STAGES = ['wam', 'ir', 'wasm'] as const;

/** The part that has the first line with that text. */
function partWith({ text, parts }: Disassembly, wanted: string) {
  const number = text.split('\n').findIndex((line) => line.includes(wanted)) + 1;
  expect(number, wanted).toBeGreaterThan(0);
  return parts.find(({ line, lastLine }) => line <= number && number <= lastLine);
}

/** A small integer as the stage prints it. */
const printed = (stage: string, value: number) =>
  ({ wam: ` ${value}`, ir: `<${value}>`, wasm: `i32.const ${2 * value + 1}` })[stage] as string;

const place = (line: number, lastLine: number = line) => ({ source: 'program', line, lastLine });

describe.each(STAGES)('the stage %s', (stage) => {
  it('has parts in order, and the code of each clause in a part of its own', () => {
    const listing = disassemble('p(a, f(7001)).\nq(X) :-\n  r(X, 7002).\np(b, g(7003)) :- q(_).', stage);
    expect(partWith(listing, printed(stage, 7001))).toMatchObject({ predicate: 'p/2', clause: 1, place: place(1) });
    expect(partWith(listing, printed(stage, 7002))).toMatchObject({ predicate: 'q/1', clause: 1, place: place(2, 3) });
    expect(partWith(listing, printed(stage, 7003))).toMatchObject({ predicate: 'p/2', clause: 2, place: place(4) });
    expect(listing.parts.some(({ predicate, clause }) => predicate === 'p/2' && clause === undefined)).toBe(true);
    const bounds = listing.parts.flatMap(({ line, lastLine }) => [line, lastLine + 0.5]);
    expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
    expect(bounds.at(-1)).toBeLessThan(listing.text.split('\n').length);
  });

  it('gives a clause the test that chooses it', () => {
    const listing = disassemble('p(X, a) :- X > 7001.\np(_, b).', stage);
    expect(partWith(listing, printed(stage, 7001))).toMatchObject({ predicate: 'p/2', clause: 1 });
  });

  it.each([
    ['a grammar rule', 'p --> [a].\np --> q(7001).', 'p/2'],
    ['a single-sided rule', 'p(a) => true.\np(X), atom(X) => q(7001).', 'p/1'],
    ['a tabled predicate', ':- table p/1. p(a).\np(X) :- q(X, 7001).', 'p/1'],
    ['a meta-predicate', ':- meta_predicate p(0). p(_).\np(G) :- q(G, 7001).', 'p/1'],
    ['a dynamic predicate', ':- dynamic p/1. p(a).\np(X) :- q(X, 7001).', 'p/1'],
    ['a module', ':- module(m, []). p(a).\np(X) :- q(X, 7001).', 'm:p/1'],
    ['the goal of findall/3', 'p([]).\np(L) :- findall(X, (q(X, 7001), r(X)), L).', 'p/1'],
  ])('finds the second clause of %s', (_, program, predicate) => {
    const part = partWith(disassemble(program, stage), printed(stage, 7001));
    expect(part).toMatchObject({ predicate, clause: 2, place: place(2) });
  });
});

it.each(['ir', 'wasm'] as const)('%s names both the caller and the callee of inline code', (stage) => {
  const { parts } = disassemble('p(X, Y) :- q(X, Z), r(Z, Y).\nq(X, Y) :- Y is X * 3.', stage);
  expect(parts).toContainEqual(
    expect.objectContaining({ predicate: 'p/2', clause: 1, inlined: { predicate: 'q/2', clause: 1, place: place(2) } }),
  );
});

it('gives no place to the clauses of a predicate that the goal has changed', () => {
  const program = ':- dynamic p/1.\np(1) :- q.\np(2) :- q.\nq.';
  const goal = 'retract((p(1) :- q)), assertz((p(3) :- q)), p(_)';
  const { parts } = disassemble(program, 'ir', { goal, predicate: 'p/1' });
  const steps = explainMachine(program, goal).steps;
  for (const each of [parts, steps]) {
    const ofClauses = each.filter(({ predicate, clause }) => predicate === 'p/1' && clause !== undefined);
    expect(new Set(ofClauses.map(({ place }) => place))).toEqual(new Set([undefined]));
  }
});

it('gives each step of the machine its place and its meaning', () => {
  const { steps } = explainMachine('p(a).\n\np(b) :-\n  true.', 'p(X)');
  const stepOf = (text: string) => steps.find(({ instruction }) => instruction.startsWith(text));
  expect(stepOf('get_constant a')).toMatchObject({ place: place(1), meaning: 'Unifies a register with a constant.' });
  expect(stepOf('get_constant b')?.place).toEqual(place(3, 4));
  expect(stepOf('try')).toMatchObject({ meaning: 'Pushes a choice point and runs a clause.' });
  expect(stepOf('try')).not.toHaveProperty('place');
  expect(stepOf('(next answer)')).not.toHaveProperty('meaning');
});

it('leads each step to the code that its predicate had then', () => {
  const { steps, listings } = explainMachine(':- dynamic p/1. p(a).', 'p(_), asserta(p(b)), p(b)');
  expect(listings.map(({ predicate }) => predicate)).toEqual(['?-', 'p/1', 'p/1']);
  for (const { listing, line, instruction } of steps)
    expect(listings[listing].text.split('\n')[line - 1].trim()).toBe(instruction);
});

it('notes why a predicate is not translated', () => {
  const { notes, problems } = disassemble(':- dynamic p/1. q.', 'ir');
  expect({ notes, problems }).toEqual({ notes: ['p/1 is not translated: it has no clauses'], problems: [] });
});

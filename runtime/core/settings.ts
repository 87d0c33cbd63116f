// What the flags for reading and writing stand for. Those who obey the flags read this, and need not know their table.
import { USUAL_NOTATION } from '../../compiler/syntax/notation.js';
import type { Notation } from '../../compiler/syntax/notation.js';
import type { Term } from '../../vm/code/term.js';
import type { Module } from './module.js';

export const ATTRIBUTE_STYLES = ['ignore', 'dots', 'write', 'portray'] as const;
export type AttributeStyle = (typeof ATTRIBUTE_STYLES)[number];

/** What is undefined has not been set by the program. */
export class Settings {
  /** Of text files and sources that do not say, by a name that open/4 accepts. */
  encoding: string | undefined;
  attributes: AttributeStyle = 'ignore';
  unicodeEscapes = false;
  floatText: ((value: number) => string) | undefined;
  printOptions: Term | undefined;
  answerOptions: Term | undefined;
  /** Answers show the variables that start with `_` too. */
  showsUnderscored = false;
  private shared = USUAL_NOTATION;
  private readonly notations = new Map<Module, Notation>();

  notationOf(module: Module): Notation {
    return this.notations.get(module) ?? this.shared;
  }

  /** Without a module, of them all. */
  changeNotation(change: Partial<Notation>, module?: Module): void {
    if (module === undefined) this.shared = { ...this.shared, ...change };
    for (const changed of module === undefined ? this.notations.keys() : [module])
      this.notations.set(changed, { ...this.notationOf(changed), ...change });
  }
}

// Loads bytecode: each unit as the source that it was compiled from.
import type { Program, Unit } from '../../compiler/bytecode/program.js';
import { readProgram } from '../../compiler/bytecode/read.js';
import { Operators } from '../../compiler/syntax/operators.js';
import { compound, EMPTY_LIST } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { importFrom } from './imports.js';
import type { LoadOptions } from './load-options.js';
import { replacing, together, within } from './nesting.js';
import { onBehalfOf } from './ownership.js';
import type { Source } from './source.js';
import { loaderOf } from './state.js';

type LoadOther = (unit: number, module: Module, imports: Term) => Source;

export function readBytecode(bytes: Uint8Array, name: string): Program {
  try {
    return readProgram(bytes);
  } catch (error) {
    throw new Fault(compound('bytecode_error', name, (error as Error).message));
  }
}

/** `whole` is the bytecode file, or the named text that it counts as. */
export function loadProgram(engine: Engine, program: Program, into: Module, whole?: Source): void {
  const file = whole?.kind === 'file' ? whole : undefined;
  const loaded = new Map<number, Source>();
  const loadOther: LoadOther = (number, module, imports) => {
    let source = loaded.get(number);
    if (source === undefined) {
      const unit = program.units[number];
      const { name } = unit;
      source = file?.addUnit(number, name) ?? whole?.partNamed(name) ?? loaderOf(engine).textNamed(name);
      loaded.set(number, source);
      const options = program.roots.includes(number) ? file?.request?.options : undefined;
      loadUnit(engine, source, unit, module, options, loadOther);
    }
    const from = source.module;
    const importIt = (): void => from && importFrom(engine, module, from, imports);
    if (file === undefined) onBehalfOf(engine, source, importIt);
    else importIt();
    return source;
  };
  const loadRoots = (): void => {
    if (program.iso && !engine.iso) becomeIso(engine);
    // The caller imports from the module of a file, since it may want only some of it.
    const imports = file !== undefined && program.roots.length === 1 ? EMPTY_LIST : 'all';
    const roots = program.roots.map((root) => loadOther(root, into, imports));
    if (file !== undefined) Object.assign(file, { roots, module: roots.length === 1 ? roots[0].module : undefined });
  };
  together(engine, () => (file === undefined ? loadRoots() : replacing(engine, file, loadRoots)));
}

/** A program that was compiled under `--iso` means the same without the flag. */
function becomeIso(engine: Engine): void {
  engine.iso = true;
  engine.user.doubleQuotes = 'codes';
  if ([...loaderOf(engine).sources.values()].filter(({ kind }) => kind === 'file').length <= 1)
    engine.user.operators = Operators.standard(true);
}

export function loadUnit(
  engine: Engine,
  source: Source,
  { items }: Unit,
  into: Module,
  options: LoadOptions = {},
  loadOther?: LoadOther,
): void {
  within(engine, source, into, options, (load) => {
    for (const item of items) {
      load.line = item.line;
      load.guarded(() => {
        if (item.kind === 'definition') load.addDefinition(item);
        else if (item.kind === 'directive') load.runDirective(item.goal);
        else if (loadOther) load.noteLoaded(loadOther(item.unit, load.module, item.imports), item.imports);
      });
    }
  });
}

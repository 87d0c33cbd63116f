// Replaces a named text all at once. The old one is set aside whole, so that it can come back.
import type { Engine } from '../core/engine.js';
import { Procedure } from '../core/module.js';
import type { Module } from '../core/module.js';
import { decode, fileOfClause, hasClauses } from '../database/store.js';
import { swapTabled } from '../tabling/declare.js';
import { Evaluation } from '../tabling/evaluation.js';
import { tablesOf } from '../tabling/table.js';
import { rememberDeclarations, withdraw } from './ownership.js';
import { Source } from './source.js';
import { loaderOf } from './state.js';
import { partsOf, pathsOf, replaceSource } from './unload.js';
import { BLANK, propertiesOf, swapVersions, Version, withoutLimits } from './versions.js';
import type { Paths, Properties } from './versions.js';

interface Earlier {
  readonly properties: Properties;
  readonly tabled: Procedure['tabled'];
  /** It had clauses that were not the text's. */
  hadOthers: boolean;
}

const mayChange = ({ isDynamic, isMultifile }: Properties): boolean => isDynamic || isMultifile;

/** Those that a text has defined, declared or imported. */
function proceduresOf(text: Source): Procedure[] {
  return partsOf(text).flatMap(({ procedures, declarations }) => [
    ...procedures,
    ...[...declarations].flatMap(({ subject }) => (subject instanceof Procedure ? [subject] : [])),
  ]);
}

/** Returns the function that puts its declaration back. */
function rememberModule(module: Module): () => void {
  const { file, line, operators, doubleQuotes, declaredClass, declaredBases, isDiscarded } = module;
  const [exports, exportedOperators] = [[...module.exports], [...module.exportedOperators]];
  return () => {
    Object.assign(module, { file, line, operators, doubleQuotes, declaredClass, declaredBases, isDiscarded });
    module.exports.clear();
    for (const procedure of exports) module.exports.add(procedure);
    module.exportedOperators.splice(0, Infinity, ...exportedOperators);
  };
}

/** Between its making and `commit` or `rollBack`, the caller loads the new text under the name. */
export class Replacement {
  private readonly old: Source;
  private readonly successor: Source;
  private readonly earlier = new Map<Procedure, Earlier>();
  private readonly versions = new Map<Procedure, Version>();
  private readonly detached = new Set<Procedure>();
  private readonly modules = new Map<Module, () => void>();
  private readonly oldModules: Module[];
  private readonly wasIso: boolean;
  private readonly restoreDeclarations: () => void;
  private readonly restoreOrder: () => void;

  constructor(
    private readonly engine: Engine,
    name: string,
  ) {
    const loader = loaderOf(engine);
    const old = (this.old = loader.textNamed(name));
    const paths = pathsOf(old);
    this.successor = new Source(name, name, 'text');
    this.wasIso = engine.iso;
    this.oldModules = [...engine.modules.values()].filter(({ file }) => file !== undefined && paths.has(file));
    this.restoreDeclarations = rememberDeclarations(engine, partsOf(old));
    for (const module of engine.modules.values()) this.remember(module);
    this.restoreOrder = withoutLimits(engine, () => {
      for (const procedure of new Set(proceduresOf(old))) this.setAside(procedure, paths);
      for (const { subject, aspect, owners } of partsOf(old).flatMap(({ declarations }) => [...declarations])) {
        if (aspect === 'table' && owners.size === 1) swapTabled(engine, subject as Procedure, undefined);
      }
      return replaceSource(engine, old, this.successor);
    });
    for (const module of this.oldModules) module.undeclare();
    loader.texts.set(name, this.successor);
  }

  private remember(module: Module): void {
    if (!module.isLibrary) this.modules.set(module, rememberModule(module));
    for (const procedure of module.procedures.values()) {
      const { isOwn, imported, metaArguments, tabled } = procedure;
      if (!isOwn && imported === undefined && metaArguments === undefined) continue;
      this.earlier.set(procedure, { properties: propertiesOf(procedure), tabled, hadOthers: hasClauses(procedure) });
    }
  }

  private setAside(procedure: Procedure, paths: Paths): void {
    const earlier = this.earlier.get(procedure);
    if (earlier === undefined) return;
    const version = new Version(this.engine, procedure, earlier.properties);
    this.versions.set(procedure, version);
    earlier.hadOthers = this.filesOf(procedure).some((file) => !paths.has(file));
    if (earlier.hadOthers || mayChange(procedure)) version.copyClauses(paths);
    else {
      version.takeClauses();
      this.detached.add(procedure);
    }
  }

  /** That of each clause, or undefined for one that was asserted. */
  private filesOf(procedure: Procedure): (string | undefined)[] {
    const files = (procedure.table?.clauses() ?? []).map((clause) => fileOfClause(this.engine, procedure, clause));
    return procedure.undecoded.length > 0 ? [...files, procedure.file] : files;
  }

  /** The old versions of all that either text has touched. */
  private oldVersions(): Version[] {
    const { engine, versions, old, successor } = this;
    const paths = new Set([...pathsOf(old), ...pathsOf(successor)]);
    for (const procedure of proceduresOf(successor)) {
      if (!versions.has(procedure)) versions.set(procedure, new Version(engine, procedure, BLANK));
    }
    for (const [procedure, version] of versions) {
      let earlier = this.earlier.get(procedure);
      const isFromAnotherFile = (file: string | undefined): boolean => file !== undefined && !paths.has(file);
      // A library or a file that a directive has loaded stays, with what it has declared.
      if (earlier === undefined && (procedure.home.isLibrary || this.filesOf(procedure).some(isFromAnotherFile))) {
        earlier = { properties: propertiesOf(procedure), tabled: procedure.tabled, hadOthers: true };
      }
      if (earlier?.tabled !== procedure.tabled) version.tabling = { declaration: earlier?.tabled };
      if (earlier === undefined) continue;
      version.properties = earlier.properties;
      if (this.detached.has(procedure)) continue;
      if (!earlier.hadOthers && !(mayChange(earlier.properties) && mayChange(procedure))) continue;
      if (paths.has(procedure.file)) decode(engine, procedure);
      const differs = version.hasCopies || this.filesOf(procedure).some((file) => paths.has(file));
      version.sharedBut = differs ? paths : new Set();
    }
    return [...versions.values()];
  }

  /** Returns the old versions, which the caller must release. */
  commit(): Version[] {
    return withoutLimits(this.engine, () => {
      this.restoreOrder();
      this.discardUnused(this.oldModules);
      return this.oldVersions();
    });
  }

  rollBack(): void {
    const { engine, old, successor } = this;
    withoutLimits(engine, () => {
      const versions = this.oldVersions();
      // Withdrawing a table declaration would leave its answers behind.
      for (const { procedure, tabling } of versions) if (tabling !== undefined) tablesOf(procedure)?.abolish();
      for (const part of partsOf(successor)) {
        for (const declared of [...part.declarations].reverse()) withdraw(engine, part, declared);
      }
      swapVersions(engine, versions);
      for (const version of versions) version.release();
      // A directive may have changed what they rest on.
      engine.state(Evaluation).abolish(() => true);
      const paths = pathsOf(successor);
      const made = [...engine.modules.values()].filter((module) => !module.isLibrary && !this.modules.has(module));
      for (const module of made) if (paths.has(module.file)) module.undeclare();
      for (const [module, restore] of this.modules) {
        if (module.file === undefined || paths.has(module.file) || this.oldModules.includes(module)) restore();
      }
      this.discardUnused(made);
      this.restoreDeclarations();
      engine.iso = this.wasIso;
      loaderOf(engine).texts.set(old.path, old);
    });
  }

  private discardUnused(modules: readonly Module[]): void {
    for (const module of modules) {
      const isUsed = module.file !== undefined || [...module.procedures.values()].some(({ isOwn }) => isOwn);
      if (!isUsed && module !== this.engine.user) module.isDiscarded = true;
    }
  }
}

// Prints the stages of what the hot tier translates. Only listings import this file.
import { Header, isAtom, isSmallInteger, isString, smallValue } from '../kernel/abi/cells.js';
import { Area, Buffer, Reg, Span } from '../kernel/abi/layout.js';
import type { Predicate } from '../link/predicate.js';
import type { Machine } from '../run/machine.js';
import { indicatorOf, sizeOf } from './batch.js';
import { printFunction } from './encoding/print.js';
import { printGraph } from './ir/print.js';
import type { Wording } from './ir/print.js';
import type { Origins, Passage } from './origins.js';
import type { Observer } from './tier.js';

/** One function of the IR or of WebAssembly. The latter may hold several predicates, and a helper none. */
export interface Listing {
  readonly predicates: readonly Predicate[];
  readonly text: string;
  /** The same text in pieces. */
  readonly passages: readonly Passage[];
}

export interface Listings {
  readonly ir: Listing[];
  readonly wasm: Listing[];
  /** Of the modules, and the WAM instructions of all the predicates that have code in them. */
  bytes: number;
  instructions: number;
}

const REGISTER_NAMES: Readonly<Record<number, string>> = {
  [Reg.H]: 'H', [Reg.HB]: 'HB', [Reg.Frozen]: 'Frozen', [Reg.E]: 'E', [Reg.B]: 'B', [Reg.CP]: 'CP', [Reg.Store]: 'Store',
  [Reg.Wake]: 'Wake', [Reg.Cleanup]: 'Cleanup', [Buffer.Trail + Span.Top]: 'TR', [Buffer.Trail + Span.Start]: 'TrailStart',
}; // prettier-ignore
const HEADER_NAMES: Readonly<Record<number, string>> = {
  [Header.Float]: 'float',
  [Header.Long]: 'int64',
  [Header.Big]: 'bigint',
  [Header.Ratio]: 'ratio',
};

const atomText = (name: string): string =>
  /^([a-z]\w*|[-+*/\\^<>=~:.?@#&$]+|\[]|\{}|[!;])$/.test(name)
    ? name
    : `'${JSON.stringify(name).slice(1, -1).replaceAll("'", "\\'")}'`;

function wordingFor(machine: Machine): Wording {
  const { symbols, code } = machine;
  return {
    cell(cell) {
      if (isSmallInteger(cell)) return `<${smallValue(cell)}>`;
      if (isAtom(cell)) return `<${atomText(machine.text(cell))}>`;
      if (isString(cell)) return `<${JSON.stringify(machine.text(cell))}>`;
      return cell in HEADER_NAMES ? `${HEADER_NAMES[cell]}_header` : `${cell}`;
    },
    functor: (functor) => `${atomText(machine.text(symbols.functorName(functor)))}/${symbols.functorArity(functor)}`,
    register: (register) =>
      REGISTER_NAMES[register] ??
      (register >= Area.Scratch
        ? `output${register - Area.Scratch + 1}`
        : register >= Area.X
          ? `X${register - Area.X + 1}`
          : `register${register}`),
    position(position) {
      const { owner, linked } = code.blockAt(position) ?? {};
      if (owner === undefined || linked === undefined) return undefined;
      const clause = linked.positions.findLastIndex(([start]) => start <= position);
      if (clause < 0) return `${indicatorOf(owner)} clause ${Math.max(0, linked.retries.indexOf(position)) + 1}`;
      return `${indicatorOf(owner)} clause ${clause + 1} +${linked.positions[clause].findLastIndex((start) => start <= position)}`;
    },
    predicate: indicatorOf,
  };
}

export const emptyListings = (): Listings => ({ ir: [], wasm: [], bytes: 0, instructions: 0 });

export const textOfPassages = (passages: readonly { readonly text: string }[]): string =>
  passages.map(({ text }) => text).join('');

const listingOf = (predicates: readonly Predicate[], passages: readonly Passage[]): Listing => ({
  predicates,
  text: textOfPassages(passages),
  passages,
});

/** Returns an observer that fills `listings`. Passages say where they came from if `origins` is the tier's witness. */
export function listInto(listings: Listings, origins?: Origins): Observer {
  return (batch) => {
    const { graphs } = batch;
    const wording = wordingFor(batch.machine);
    for (const graph of graphs) {
      const lines = printGraph(graph, wording);
      listings.ir.push(listingOf([graph.predicate], origins?.ofGraph(graph, lines) ?? lines));
    }
    for (const { linked } of new Set([...batch.entries.keys(), ...batch.assumed]))
      listings.instructions += linked === undefined ? 0 : sizeOf(linked);
    return ({ module, members }, binary) => {
      listings.bytes += binary.length;
      module.functions.forEach((each, i) => {
        const predicates = members.get(module.imports.length + i)?.map(({ predicate }) => predicate) ?? [];
        const lines = printFunction(module, each);
        listings.wasm.push(listingOf(predicates, origins?.ofFunction(each.body, predicates, lines) ?? lines));
      });
    };
  };
}

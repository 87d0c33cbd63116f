// Completes the names of the program and those of the reference.
import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { ReferenceEntry } from 'wambat/tools';
import type { ToolRunner } from '../engine/tool-runner.js';
import { html } from '../page/dom.js';

interface Described extends Completion {
  readonly description?: string;
}

const NAME = /^[a-z]\w*$/;
/** A shorter start is as likely to be a whole atom, such as `a` or `is`. */
const SHORTEST_START = 3;

function optionOf({ name, arity, modes, description, library, needsImport }: ReferenceEntry): Described {
  const source = needsImport ? ` Needs library(${library}).` : '';
  return {
    label: name,
    detail: modes.startsWith(name) ? modes.slice(name.length) : `/${arity}`,
    description: `${description.replaceAll('`', '')}${source}`,
    boost: needsImport ? -2 : library === undefined ? 0 : -1,
  };
}

function ownOptions({ state }: CompletionContext, typed: string): Described[] {
  const heads = new Set(state.doc.toString().match(/^[a-z]\w*/gm));
  heads.delete(typed);
  return Array.from(heads, (label) => ({ label, description: 'In this program.', boost: 2 }));
}

export function completion(tools: ToolRunner): Extension {
  let known: Promise<Described[]> | undefined;
  const fetchReference = async (): Promise<Described[]> => {
    try {
      return (await tools.call('reference')).filter(({ name }) => NAME.test(name)).map(optionOf);
    } catch {
      known = undefined;
      return [];
    }
  };
  const complete = async (context: CompletionContext): Promise<CompletionResult | null> => {
    const { from, text } = context.matchBefore(/[\p{L}\p{N}_]*/u) as { from: number; text: string };
    const isInText = /comment|string/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name);
    if (isInText || !(NAME.test(text) || text === '') || (text.length < SHORTEST_START && !context.explicit))
      return null;
    const options = [...ownOptions(context, text), ...(await (known ??= fetchReference()))];
    return { from, options: options.filter(({ label }) => label.includes(text)) };
  };
  const render = ({ description }: Described): Node => html('div', { class: 'completion-description' }, description);
  return [
    autocompletion({ override: [complete], icons: false, addToOptions: [{ render, position: 90 }] }),
    // With no list open, Tab leaves the editor as it leaves any field.
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  ];
}

// Shows the steps of the machine one to a screen, as keys ask for them.
import { stateLines, stepLines, summaryLines } from '../../tools/machine/text.js';
import type { MachineTrace } from '../../tools/machine/trace.js';
import { output, readKey } from '../stdio.js';

const [OTHER_SCREEN, USUAL_SCREEN, CLEAR] = ['\x1b[?1049h', '\x1b[?1049l', '\x1b[H\x1b[J'];
const KEYS = 'space or →: forward   b or ←: back   a: to the next answer   g, G: first, last   q: quit';
const CODE_LINES = 9;
const CONTROL_D = '\x04';

function screen(trace: MachineTrace, at: number): string[] {
  const step = trace.steps[at];
  const listing = trace.listings.findLast(({ predicate }) => predicate === step.predicate)?.text ?? '';
  const code = listing.split('\n').map((line, i) => `${i + 1 === step.line ? '▶' : ' '} ${line}`);
  const first = Math.max(1, Math.min(step.line - Math.ceil(CODE_LINES / 2), code.length - CODE_LINES));
  return [
    code[0],
    ...Array.from({ length: CODE_LINES }, (_, i) => code[first + i] ?? ''),
    ...stepLines(step),
    ...(step.state === undefined ? [] : stateLines(step.state)),
    ...(step.answer === undefined ? [] : [`Answer: ${step.answer}`]),
    ...(at === trace.steps.length - 1 ? summaryLines(trace) : []),
    '',
    KEYS,
  ];
}

export function browse(trace: MachineTrace): void {
  const { steps } = trace;
  const last = steps.length - 1;
  output.write(OTHER_SCREEN);
  try {
    for (let at = 0; last >= 0;) {
      output.write(`${CLEAR}${screen(trace, at).join('\n')}`);
      // An arrow is an escape, a bracket and a capital, of which the first two do nothing here.
      const key = readKey();
      if (!key || key === 'q' || key === CONTROL_D) break;
      if (' \rnBC'.includes(key)) at = Math.min(at + 1, last);
      else if ('bpAD\x7f'.includes(key)) at = Math.max(at - 1, 0);
      else if (key === 'g' || key === 'G') at = key === 'g' ? 0 : last;
      else if (key === 'a') at = steps.findIndex(({ answer }, i) => i === last || (i > at && answer !== undefined));
    }
  } finally {
    output.write(`${USUAL_SCREEN}\r`);
  }
  output.write([...trace.answers, ...summaryLines(trace), ''].join('\n'));
}

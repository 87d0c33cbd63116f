// Puts the continuation of a consumer back on the stack, under a feeder.
import { smallInteger, smallValue } from '../abi/cells.js';
import { Frame, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Consumer, Role, Root, Shape } from '../abi/variants.js';
import { restoreConsumer } from '../host.js';
import { deref } from '../memory/heap.js';
import { currentLevel, pushFrame } from '../memory/stack.js';
import { field, get, setWord, word, WORD } from '../memory/words.js';
import { loadImage } from '../terms/copy.js';
import { pushReader } from './answers.js';
import { setDelays } from './delays.js';

/** The host has made the stack's margin large enough. A cut in the frames keeps every choice point up to the feeder. */
export function resume(consumer: Ref, owner: Ref): void {
  const roots = loadImage(consumer + WORD * Consumer.Image, field(consumer, Consumer.Words)) >>> 1;
  setDelays(word(roots, Root.Delays));
  if (word(roots, Root.IsPlain) === smallInteger(0)) {
    restoreConsumer(consumer, roots);
    return;
  }
  const first = smallValue(word(roots, Root.FirstShape));
  const end = smallValue(word(roots, Root.End));
  for (let at = end - 1, cell = first; at >= first; at--) {
    const shape = word(roots, at) - 1;
    const frame = pushFrame(field(shape, Shape.Position), field(shape, Shape.Words));
    for (let i = field(shape, Shape.FirstLevel) - 1; i >= Shape.Offsets; i--) {
      setWord(frame, field(shape, i), word(roots, --cell));
    }
  }
  pushReader(field(consumer, Consumer.Source), consumer, deref(word(roots, Root.Template)), owner, Role.Feeder);
  for (let at = first, frame = get(Reg.E); at < end; at++, frame = word(frame, Frame.Previous)) {
    const shape = word(roots, at) - 1;
    for (let i = field(shape, Shape.FirstLevel); i < field(shape, Shape.End); i++) {
      setWord(frame, field(shape, i), smallInteger(currentLevel()));
    }
  }
}

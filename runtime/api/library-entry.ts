// The type of every `wambat/library/NAME`. Only its declaration is built.
import type { Library } from './types.js';

declare const library: Library;
export default library;

// The entry `wambat/node`: what an embedder on Node may choose to hand to an engine.
export { nodeFiles } from './node-host.js';

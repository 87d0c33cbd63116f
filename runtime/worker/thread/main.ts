// The script of the worker's thread, `wambat-worker.js`. It uses the engine as any embedder would.
import { connectToCaller } from '../platform.js';
import { Server } from './server.js';

connectToCaller((post) => new Server(post).receive);

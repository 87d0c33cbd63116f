import { parseTerm } from '../compiler/syntax/reader.js';
import { Engine } from '../runtime/engine.js';
import type { Tier } from '../runtime/engine.js';
import { LIBRARIES } from '../runtime/library/index.js';
import { describeThrown } from '../runtime/messages/describe.js';
import { nodeFiles } from '../runtime/node-host.js';
import { Thrown } from '../vm/run/exceptions.js';
import { fromHeap } from '../vm/terms/convert.js';

const [goal, ...files] = process.argv.slice(2);
const host = {
  stdout: (text: string) => void process.stdout.write(text),
  stderr: (text: string) => void process.stderr.write(text),
  files: nodeFiles,
};
const engine = new Engine({
  host,
  libraries: LIBRARIES,
  tier: process.env.TIER as Tier,
  stress: process.env.STRESS === '1',
  iso: process.env.ISO === '1',
});
try {
  for (const file of files) engine.loader.load(file, engine.user);
  if (
    !engine.solve(parseTerm(goal, engine.readOptions()).term, engine.user, (cell) =>
      console.log(engine.show(fromHeap(engine, cell))),
    )
  )
    console.log('false');
} catch (error) {
  console.log(error instanceof Thrown ? describeThrown(engine, error).text : error);
}

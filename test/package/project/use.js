import { stdout } from 'node:process';
import { Prolog } from 'wambat';
import { nodeFiles } from 'wambat/node';

const prolog = new Prolog({ files: nodeFiles });
prolog.consultFile('sum.pl');
const { Sum } = await prolog.onceAsync('sum(N, 0, Sum)', { N: 800_000 });
stdout.write(JSON.stringify({ sum: Sum, isTranslated: prolog.statistics().translatedPredicates > 0 }));

// Writes the declarations of the entries and of what their types refer to, so that no internals ship.
// An export whose comment has the tag for internals is left out, and so are the imports that only it needs.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

export function buildDeclarations(entries: readonly string[], outdir: string): void {
  rmSync(outdir, { recursive: true, force: true });
  const files = new Set(entries.map((entry) => join(entry)));
  for (const file of files) {
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(file, 'utf8'), {
      fileName: file,
      compilerOptions: { stripInternal: true },
    });
    if (diagnostics.length > 0) {
      throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
    }
    const target = join(outdir, file.replace(/\.ts$/, '.d.ts'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, outputText);
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      files.add(join(dirname(file), fileName.replace(/\.js$/, '.ts')));
    }
  }
}

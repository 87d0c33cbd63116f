// Builds vm/kernel three times: to WebAssembly, to WebAssembly that checks its invariants, and to JavaScript.
//
// AssemblyScript compiles it. The JavaScript is made from the same optimised module, so that integers wrap and small
// functions are inline in both alike. The result is kept until a source changes.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';

const KERNEL = fileURLToPath(new URL('../vm/kernel', import.meta.url));
const BUILT = fileURLToPath(new URL('../vm/built', import.meta.url));
const BYTE_OFFSET = 40;

function sourceHash(): string {
  const hash = createHash('sha256').update(readFileSync(fileURLToPath(import.meta.url)));
  for (const file of readdirSync(KERNEL, { recursive: true, encoding: 'utf8' }).sort()) {
    if (file.endsWith('.ts')) hash.update(file).update(readFileSync(join(KERNEL, file)));
  }
  return hash.digest('hex');
}

/** AssemblyScript has no `import type`, names modules without `.js`, and takes `@inline` as a decorator. */
function forAssemblyScript(source: string): string {
  return source
    .replaceAll(/^import type /gm, 'import ')
    .replaceAll(/(from '[^']+)\.js'/g, "$1'")
    .replaceAll(/@inline \*\//g, '*/ @inline');
}

async function compile(isChecked: boolean, hasTable: boolean): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const args = ['index.ts', '--outFile', 'kernel.wasm', '--runtime', 'stub', '--noAssert', '--importMemory'];
  args.push('--noExportMemory', '--use', `IS_CHECKED=${Number(isChecked)}`, '--use', `HAS_TABLE=${Number(hasTable)}`);
  // The names of the functions show in a profile.
  args.push(`-O${isChecked ? 1 : 3}`, ...(hasTable ? ['--importTable', '--debug'] : []));
  if (!hasTable) args.push('--disable', 'sign-extension,nontrapping-f2i');
  const { error, stderr } = await asc.main(args, {
    readFile(name) {
      const path = join(KERNEL, name);
      return existsSync(path) ? forAssemblyScript(readFileSync(path, 'utf8')) : null;
    },
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
  });
  if (error || binary === undefined) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return binary;
}

async function asJavaScript(binary: Uint8Array): Promise<string> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt | binaryen.Features.MutableGlobals);
  const text = module.emitAsmjs();
  // Each engine needs all of it afresh, and gives it its own imports.
  const body = text.slice(0, text.indexOf('var retasmFunc')).replaceAll(/^import .*$/gm, '');
  const factory = `export function kernelInJavaScript(imports) {${body}\nreturn asmFunc(imports);}`;
  return (await transform(factory, { minify: true, format: 'esm', lineLimit: 500 })).code;
}

/** A character for each byte compresses better than base64. The offset makes the commonest bytes printable. */
async function asModuleText(binary: Uint8Array): Promise<string> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  // Reading and writing it drops the names of its functions.
  binaryen.setDebugInfo(false);
  const module = binaryen.readBinaryWithFeatures(
    binary,
    binaryen.Features.BulkMemory |
      binaryen.Features.BulkMemoryOpt |
      binaryen.Features.MutableGlobals |
      binaryen.Features.SignExt |
      binaryen.Features.NontrappingFPToInt,
  );
  const text = Array.from(module.emitBinary(), (byte) => String.fromCharCode((byte + BYTE_OFFSET) & 0xff)).join('');
  return `export const OFFSET: number = ${BYTE_OFFSET};\nexport const KERNEL_TEXT: string = ${JSON.stringify(text)};\n`;
}

function write(name: string, contents: string | Uint8Array): void {
  const temporary = join(BUILT, `${name}.${process.pid}.tmp`);
  writeFileSync(temporary, contents);
  renameSync(temporary, join(BUILT, name));
}

export async function buildKernel(): Promise<void> {
  const hash = sourceHash();
  if (existsSync(join(BUILT, 'hash')) && readFileSync(join(BUILT, 'hash'), 'utf8') === hash) return;
  mkdirSync(BUILT, { recursive: true });
  const binary = await compile(false, true);
  write('kernel.wasm', binary);
  write('checked.wasm', await compile(true, true));
  write('binary.ts', await asModuleText(binary));
  write('javascript.js', await asJavaScript(await compile(false, false)));
  write('javascript.d.ts', 'export function kernelInJavaScript(imports: object): unknown;\n');
  write('hash', hash);
}

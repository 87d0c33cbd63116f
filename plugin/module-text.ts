// The JavaScript module that stands for an imported .pl file.
import { CARRIED_LIBRARIES } from '../runtime/library/imported.js';

export function moduleText(bytecode: Uint8Array, libraries: readonly string[]): string {
  const imports = libraries.map(
    (path, i) => `import library${i} from ${JSON.stringify(path.replaceAll('\\', '/'))};\n`,
  );
  const key = `Symbol.for(${JSON.stringify(CARRIED_LIBRARIES.description)})`;
  const carry = `Object.defineProperty(bytes, ${key}, { value: [${libraries.map((_, i) => `library${i}`)}] })`;
  return `${imports.join('')}function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return ${libraries.length > 0 ? carry : 'bytes'};
}
export default /* @__PURE__ */ decode("${Buffer.from(bytecode).toString('base64')}");
`;
}

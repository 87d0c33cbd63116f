// Programs from files: one that the visitor picks, or the one that `wambat playground` serves.
import { html } from '../page/dom.js';
import type { Guest } from './desk.js';
import { BLANK } from './work.js';

/** Beyond this, the browser's storage would not hold it. */
const MOST_BYTES = 4_000_000;

async function guestOfFile(fileName: string, file: Blob): Promise<Guest> {
  if (file.size > MOST_BYTES) throw new Error(`${fileName} is over 4 MB, which is too large for the editor.`);
  const bytes = await file.arrayBuffer();
  let program: string;
  try {
    program = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    program = new TextDecoder('latin1').decode(bytes);
  }
  if (program.includes('\0')) throw new Error(`${fileName} is not a text file.`);
  return { title: fileName, work: { ...BLANK, program: program.replace(/\r\n?/g, '\n') } };
}

/** It never settles if the visitor picks none. */
export function pickFile(): Promise<Guest> {
  return new Promise((resolve) => {
    const input = html('input', { type: 'file' });
    input.onchange = () => input.files?.[0] && resolve(guestOfFile(input.files[0].name, input.files[0]));
    input.click();
  });
}

/** The command puts the file's name into the page, so that a static host is asked for nothing that it lacks. */
export async function servedFile(): Promise<Guest | undefined> {
  const name = document.querySelector<HTMLMetaElement>('meta[name=wambat-file]')?.content;
  if (name === undefined) return undefined;
  const response = await fetch('file');
  if (!response.ok) throw new Error(`${name} could not be read.`);
  return guestOfFile(name, await response.blob());
}

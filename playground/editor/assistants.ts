import type { Extension } from '@codemirror/state';

export const assistants = (): Extension => [];

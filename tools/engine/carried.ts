import type { ImportedLibrary } from '../../runtime/library/imported.js';

/** The further libraries that the tools use. The build of `wambat/tools` fills it; elsewhere they are in the pack. */
export const CARRIED: readonly ImportedLibrary[] = [];

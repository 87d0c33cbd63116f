/** For each library that `wambat/core` lacks, the names that load it on first use, between spaces. The build fills it. */
export const NAMES_OF_LIBRARIES: Readonly<Record<string, string>> = {};

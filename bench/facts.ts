/** The text of a file of `fact/3` clauses, shaped like exported records: a number, a fresh atom, a small structure. */
export function factsText(count: number): string {
  return Array.from({ length: count }, (_, n) => `fact(${n}, name_${n}, at(site_${n % 100}, ${n % 977})).\n`).join('');
}

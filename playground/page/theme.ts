// Light or dark: the system's choice, until the visitor makes one.
import { keep, recall } from '../work/storage.js';

export function offerTheme(toggle: HTMLElement): void {
  const { dataset } = document.documentElement;
  const chosen = recall('theme');
  if (chosen === 'light' || chosen === 'dark') dataset.theme = chosen;
  toggle.addEventListener('click', () => {
    const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    keep('theme', (dataset.theme = isDark ? 'light' : 'dark'));
  });
}

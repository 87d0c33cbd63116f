// Esc is Stop in every view.

/** Calls `stop` for an Esc that nothing else has a use for, while `element` is shown. */
export function stopOnEscape(element: HTMLElement, stop: () => void): void {
  document.addEventListener('keydown', ({ key, defaultPrevented }) => {
    if (key !== 'Escape' || defaultPrevented || document.querySelector('dialog[open]') !== null) return;
    if (element.checkVisibility()) stop();
  });
}

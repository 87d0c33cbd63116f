import type { View } from '../../page/view.js';

export function createView(): View {
  return { run() {}, reset() {} };
}

// Puts the page together.
import { Editor } from './editor/editor.js';
import { byId } from './page/dom.js';
import { Tabs } from './page/tabs.js';
import type { Workbench } from './page/view.js';
import { VIEW_KINDS } from './views/kinds.js';
import { workOfFragment } from './work/link.js';
import { BLANK } from './work/work.js';
import type { Work } from './work/work.js';

const query = byId<HTMLTextAreaElement>('query');
let settings = new Map<string, string>();
const editor: Editor = new Editor(byId('editor'), {
  edited: () => tabs.views.forEach((view) => view.edited?.()),
  cursorMoved: (line) => tabs.view?.cursorMoved?.(line),
  run: () => tabs.run(),
});
const bench: Workbench = {
  program: () => editor.text,
  query: () => query.value,
  highlight: (lines) => editor.highlight(lines),
  goTo: (line, column) => editor.goTo(line, column),
  setting: (name) => settings.get(name),
  setSetting: (name, value) => settings.set(name, value),
};
const tabs = new Tabs(VIEW_KINDS, bench, () => {});

function open(work: Work): void {
  editor.open(work.program);
  query.value = work.query;
  settings = new Map(Object.entries(work.settings));
  tabs.reset();
  tabs.show(work.view);
}
byId('run').onclick = () => tabs.run();
byId('examples').onclick = async () =>
  (await import('./examples/dialog.js')).chooseExample((example) => {
    open({ ...BLANK, ...example });
    void tabs.run();
  });
open(workOfFragment(location.hash) ?? BLANK);

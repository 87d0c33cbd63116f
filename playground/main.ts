// Puts the page together.
import { Editor } from './editor/editor.js';
import { WELCOME } from './examples/welcome.js';
import { button, byId, download } from './page/dom.js';
import { textOf } from './page/messages.js';
import { showNotice } from './page/notice.js';
import { QueryBox } from './page/query-box.js';
import { Tabs } from './page/tabs.js';
import { offerTheme } from './page/theme.js';
import type { Workbench } from './page/view.js';
import { VIEW_KINDS } from './views/kinds.js';
import { Desk } from './work/desk.js';
import { pickFile, servedFile } from './work/files.js';
import { share } from './work/share.js';
import { BLANK } from './work/work.js';
import type { Work } from './work/work.js';

const served = await servedFile().catch((error: Error) => error);
let settings = new Map<string, string>();

const editor: Editor = new Editor(byId('editor'), {
  edited() {
    desk.save();
    void editor.assist();
    for (const view of tabs.views) view.edited?.();
  },
  cursorMoved: (line) => tabs.view?.cursorMoved?.(line),
  run,
});
const queryBox = new QueryBox(byId('query'), { edited: () => desk.save(), run });
const bench: Workbench = {
  program: () => editor.text,
  query: () => queryBox.goal,
  highlight: (lines) => editor.highlight(lines),
  goTo: (line, column) => editor.goTo(line, column),
  setting: (name) => settings.get(name),
  setSetting(name, value) {
    settings.set(name, value);
    desk.save();
  },
};
const tabs = new Tabs(VIEW_KINDS, bench, () => desk.save());
const texts = Object.values(VIEW_KINDS).flatMap((kind) => kind.texts ?? []);
const desk: Desk = new Desk({ read: currentWork, show, texts }, WELCOME, served instanceof Error ? undefined : served);

function currentWork(): Work {
  return { program: editor.text, query: queryBox.text, view: tabs.current, settings: Object.fromEntries(settings) };
}

function show(work: Work): void {
  editor.open(work.program);
  queryBox.open(work.query);
  settings = new Map(Object.entries(work.settings));
  tabs.reset();
  tabs.show(work.view);
  showNotice('share');
  showNotice('trouble');
}

function run(): void {
  queryBox.remember();
  void tabs.run();
  // On a narrow screen the views are further down.
  byId('ask').scrollIntoView();
}

function complain(error: unknown): void {
  showNotice(
    'trouble',
    textOf(error),
    button('Close', () => showNotice('trouble')),
  );
}

async function chooseExample(): Promise<void> {
  (await import('./examples/dialog.js')).chooseExample({
    example({ title, ...work }) {
      desk.openExample(`Example: ${title}`, { ...BLANK, ...work });
      byId('run').focus({ preventScroll: true });
      run();
    },
    copy: (copy) => desk.openCopy(copy),
  });
}

byId('run').onclick = run;
byId('examples').onclick = () => chooseExample().catch(complain);
byId('open').onclick = () => pickFile().then((guest) => desk.openCopy(guest), complain);
byId('save').onclick = () => download(desk.fileName, editor.text);
byId('share').onclick = () => share(currentWork());
byId('editor').addEventListener('focusin', () => editor.assist());
offerTheme(byId('theme'));
desk.followAddress();
if (served instanceof Error) complain(served);

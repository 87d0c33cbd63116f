// Which work is open, and where its edits go. A link, an example or a file is a guest: editing it makes a copy, and it
// takes the place of the visitor's own work only when asked to. The URL's fragment says what is open, so a reload and
// the browser's Back both work: a link's work, `#copy=ID`, `#own`, or nothing for the served file or else one's own.
import { button } from '../page/dom.js';
import { showNotice } from '../page/notice.js';
import { copies, dropCopy, keepCopy, newCopyId } from './copies.js';
import { fragmentOf, workOfFragment } from './link.js';
import { keep, recall } from './storage.js';
import { isWork } from './work.js';
import type { Work } from './work.js';

export interface Surface {
  read(): Work;
  show(work: Work): void;
  /** The settings that hold what the visitor writes. The others are mere choices. */
  readonly texts: readonly string[];
}

export interface Guest {
  readonly title: string;
  readonly work: Work;
  /** That of its copy, once there is one. */
  readonly id?: string;
}

const LINK = 'A shared link';
const UNSAVED = 'This browser will not keep your work. Use Save before you leave.';

const choicesOf = ({ view, settings }: Work): string => JSON.stringify([view, settings]);

export class Desk {
  private guest: Guest | undefined;
  /** As it was last read or written here, which tells whether another tab has changed it since. */
  private known: Work | undefined;

  constructor(
    private readonly surface: Surface,
    /** Stands in for the visitor's own work at the first visit. */
    private readonly welcome: Work,
    private readonly served: Guest | undefined,
  ) {
    addEventListener('storage', () => this.followOtherTab());
    addEventListener('popstate', () => this.followAddress());
  }

  get fileName(): string {
    return this.guest?.title.match(/^.+\.\w+$/)?.[0] ?? 'program.pl';
  }

  followAddress(): void {
    const work = workOfFragment(location.hash);
    const title = typeof history.state === 'string' ? history.state : LINK;
    if (work !== undefined) return this.open({ title, work });
    this.open(location.hash === '' ? this.served : copies().find(({ id }) => location.hash === `#copy=${id}`));
  }

  openExample(title: string, work: Work): void {
    this.go({ title, work }, fragmentOf(work));
  }

  /** One that has no id is new. */
  openCopy({ title, work, id = newCopyId() }: Guest): void {
    this.go({ title, work, id }, `#copy=${id}`);
    this.save();
  }

  save(): void {
    const before = this.known as Work;
    const work = (this.known = this.surface.read());
    if (this.guest !== undefined && this.guest.id === undefined) {
      if (this.writtenPartOf(work) === this.writtenPartOf(this.guest.work)) {
        // The address keeps a choice, since a copy for it would in time push out one that holds work.
        // That of the served file stays empty, so that a reload reads the file again.
        if (this.guest !== this.served && choicesOf(work) !== choicesOf(before))
          history.replaceState(this.guest.title, '', fragmentOf(work));
        return;
      }
      this.guest = { ...this.guest, id: newCopyId() };
      history.replaceState(null, '', `#copy=${this.guest.id}`);
      this.announce();
    }
    const { guest } = this;
    const isKept = guest === undefined ? keep('work', work) : keepCopy(guest.id as string, guest.title, work);
    showNotice('storage', !isKept && UNSAVED);
  }

  private writtenPartOf({ program, settings }: Work): string {
    return JSON.stringify([program, this.surface.texts.map((name) => settings[name] ?? '')]);
  }

  private own(): Work {
    const work = recall('work');
    return isWork(work) ? work : this.welcome;
  }

  private go(guest: Guest | undefined, fragment: string): void {
    history.pushState(guest?.title, '', `${location.pathname}${location.search}${fragment}`);
    this.open(guest);
  }

  private goHome(): void {
    this.go(undefined, this.served === undefined ? '' : '#own');
  }

  private open(guest: Guest | undefined): void {
    this.guest = guest;
    this.surface.show((this.known = guest?.work ?? this.own()));
    this.announce();
  }

  private adopt(): void {
    const replaced = this.own();
    if (this.guest?.id !== undefined) dropCopy(this.guest.id);
    if (replaced !== this.welcome) keepCopy(newCopyId(), 'Your earlier work', replaced);
    const isKept = keep('work', this.surface.read());
    this.goHome();
    if (!isKept) showNotice('storage', UNSAVED);
    else if (replaced !== this.welcome) showNotice('work', 'Your earlier work is among the copies, under Examples.');
  }

  private announce(): void {
    if (this.guest === undefined) return showNotice('work');
    const { title, id } = this.guest;
    const state =
      id !== undefined ? ': your copy, kept under Examples' : title === LINK ? ': it runs when you ask' : '';
    const actions = [button('Back to my work', () => this.goHome()), button('Make this my work', () => this.adopt())];
    showNotice('work', `${title}${state}`, actions);
  }

  /** Otherwise the next keystroke here would overwrite what was written there. */
  private followOtherTab(): void {
    const { guest, known } = this;
    const now = guest === undefined ? this.own() : copies().find(({ id }) => id === guest.id)?.work;
    if (now !== undefined && now.program !== known?.program) this.surface.show((this.known = now));
  }
}

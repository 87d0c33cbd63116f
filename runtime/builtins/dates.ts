// Time stamps, which are seconds since 1970 in UTC, and the dates that they stand for.
import { toDouble } from '../../vm/arithmetic/functions.js';
import { compound, Float } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, existenceError, Fault, held, representationError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { isCompound, isNumber, isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { toHeap } from '../core/term-access.js';
import type { TermEngine } from '../core/views.js';
import { expected, integerValue, orThrow } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';
import { asText, writeText } from '../terms/text.js';

const DAY_MILLISECONDS = 86_400_000;
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
/** The directives of format_time/3 that stand for several others. */
const SHORTHANDS: Readonly<Record<string, string | undefined>> = {
  c: '%a %b %e %T %Y',
  '+': '%c',
  D: '%m/%d/%y',
  x: '%D',
  F: '%Y-%m-%d',
  h: '%b',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  X: '%T',
};

/** A stamp as a clock shows it `offset` seconds west of Greenwich. */
class Moment {
  /** Its UTC fields are what the clock shows. */
  readonly clock: Date;
  readonly fraction: number;

  constructor(
    readonly stamp: number,
    readonly offset: number = localOffset(stamp),
  ) {
    this.clock = new Date(1000 * (Math.floor(stamp) - offset));
    this.fraction = stamp - Math.floor(stamp);
    if (Number.isNaN(this.clock.getTime())) throw representationError('time');
  }
}

function localOffset(stamp: number): number {
  return 60 * new Date(1000 * stamp).getTimezoneOffset() + 0;
}

/** By the offset, since asking takes a tenth of a millisecond. */
const zoneNames = new Map<number, string>();

function localZone(stamp: number): string {
  const offset = localOffset(stamp);
  let name = zoneNames.get(offset);
  if (name === undefined) {
    const parts = new Intl.DateTimeFormat('en-US', { timeZoneName: 'short' }).formatToParts(1000 * stamp);
    zoneNames.set(offset, (name = parts.find(({ type }) => type === 'timeZoneName')?.value ?? '-'));
  }
  return name;
}

function isSummerTime({ stamp, offset }: Moment): boolean {
  const halfYear = (182 * DAY_MILLISECONDS) / 1000;
  return offset < Math.max(localOffset(stamp - halfYear), localOffset(stamp + halfYear));
}

function asSeconds(engine: TermEngine, cell: Cell): number | Fault {
  return isNumber(cell) ? toDouble(engine.numberOf(cell)) : expected('float', cell);
}

/** Of `date/9` or `date/3`. Fields may overflow into the next, and without an offset the time is local. */
function momentOfDate(engine: TermEngine, date: Cell, type: string): Moment | Fault {
  if (!isCompound(date) || !(engine.hasFunctor(date, 'date', 9) || engine.hasFunctor(date, 'date', 3))) {
    return expected(type, date);
  }
  const args = engine.args(date);
  const isGiven = (i: number): boolean => i < args.length && !isVariable(args[i]);
  const [year, month, day, hour, minute] = [0, 1, 1, 0, 0].map((omitted, i) =>
    i === 0 || isGiven(i) ? integerValue(engine, args[i]) : omitted,
  );
  const seconds = 3600 * hour + 60 * minute + (isGiven(5) ? orThrow(asSeconds(engine, args[5])) : 0);
  const shown = new Date(0).setUTCFullYear(year, month - 1, day) / 1000 + seconds;
  let offset = localOffset(shown + localOffset(shown));
  if (isGiven(6)) offset = integerValue(engine, args[6]);
  else if (args[7] === engine.atom('UTC')) offset = 0;
  return new Moment(shown + offset, offset);
}

function dateTerm({ clock, fraction, offset }: Moment, zone: Term, summer: Term): Term {
  const day = [clock.getUTCFullYear(), clock.getUTCMonth() + 1, clock.getUTCDate()];
  const time = [clock.getUTCHours(), clock.getUTCMinutes(), new Float(clock.getUTCSeconds() + fraction)];
  return compound('date', ...day, ...time, offset, zone, summer);
}

function stampDateTime(engine: TermEngine, stamp: number, date: Cell, zone: Cell): Outcome {
  let term: Term;
  if (zone === engine.atom('UTC')) term = dateTerm(new Moment(stamp, 0), 'UTC', '-');
  else if (engine.isInteger(zone)) term = dateTerm(new Moment(stamp, integerValue(engine, zone)), '-', '-');
  else if (engine.unify(zone, engine.atom('local'))) {
    const moment = new Moment(stamp);
    term = dateTerm(moment, localZone(stamp), String(isSummerTime(moment)));
  } else return expected('timezone', zone);
  return engine.unify(date, toHeap(engine, term));
}

const daysIntoYear = (clock: Date): number => (clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY_MILLISECONDS;
const sinceMonday = (clock: Date): number => (clock.getUTCDay() + 6) % 7;
/** In ISO 8601 a week belongs to the year of its Thursday. */
const thursdayOf = (clock: Date): Date => new Date(clock.getTime() + (3 - sinceMonday(clock)) * DAY_MILLISECONDS);
const padded = (value: number, width: number = 2, fill: string = '0'): string =>
  String(Math.floor(value)).padStart(width, fill);

/** `modifier` is the number of digits for `%f`, or the colon of `%:z`. */
type Directive = (clock: Date, moment: Moment, modifier: string) => string | number;

const DIRECTIVES: Readonly<Record<string, Directive | undefined>> = {
  a: (clock) => WEEKDAYS[clock.getUTCDay()].slice(0, 3),
  A: (clock) => WEEKDAYS[clock.getUTCDay()],
  b: (clock) => MONTHS[clock.getUTCMonth()].slice(0, 3),
  B: (clock) => MONTHS[clock.getUTCMonth()],
  C: (clock) => padded(clock.getUTCFullYear() / 100),
  d: (clock) => padded(clock.getUTCDate()),
  e: (clock) => padded(clock.getUTCDate(), 2, ' '),
  f(_clock, { fraction }, modifier) {
    const digits = Number(modifier) || 6;
    return padded(Math.min(Math.round(fraction * 10 ** digits), 10 ** digits - 1), digits);
  },
  g: (clock) => padded(thursdayOf(clock).getUTCFullYear() % 100),
  G: (clock) => thursdayOf(clock).getUTCFullYear(),
  H: (clock) => padded(clock.getUTCHours()),
  I: (clock) => padded(clock.getUTCHours() % 12 || 12),
  j: (clock) => padded(daysIntoYear(clock) + 1, 3),
  k: (clock) => padded(clock.getUTCHours(), 2, ' '),
  l: (clock) => padded(clock.getUTCHours() % 12 || 12, 2, ' '),
  m: (clock) => padded(clock.getUTCMonth() + 1),
  M: (clock) => padded(clock.getUTCMinutes()),
  n: () => '\n',
  p: (clock) => (clock.getUTCHours() < 12 ? 'AM' : 'PM'),
  P: (clock) => (clock.getUTCHours() < 12 ? 'am' : 'pm'),
  s: (_clock, { stamp }) => Math.floor(stamp),
  S: (clock) => padded(clock.getUTCSeconds()),
  t: () => '\t',
  u: (clock) => clock.getUTCDay() || 7,
  U: (clock) => padded((daysIntoYear(clock) + 7 - clock.getUTCDay()) / 7),
  V: (clock) => padded(daysIntoYear(thursdayOf(clock)) / 7 + 1),
  w: (clock) => clock.getUTCDay(),
  W: (clock) => padded((daysIntoYear(clock) + 7 - sinceMonday(clock)) / 7),
  y: (clock) => padded(clock.getUTCFullYear() % 100),
  Y: (clock) => clock.getUTCFullYear(),
  z: (_clock, { offset }, modifier) =>
    (offset > 0 ? '-' : '+') + padded(Math.abs(offset) / 3600) + modifier + padded((Math.abs(offset) / 60) % 60),
  Z: (_clock, { stamp }) => localZone(stamp),
  '%': () => '%',
};

function directive(moment: Moment, letter: string, modifier: string): string | number {
  const field = DIRECTIVES[letter];
  if (field === undefined) throw existenceError('format', `%${letter}`);
  return field(moment.clock, moment, modifier);
}

function formatTime(moment: Moment, format: string): string {
  return format.replace(/%(\d|:|)(.?)/gs, (_, modifier: string, letter: string) => {
    const longhand = SHORTHANDS[letter];
    return longhand === undefined ? String(directive(moment, letter, modifier)) : formatTime(moment, longhand);
  });
}

/** Kept, since reading it calls into the host each time. */
let timeOrigin: number | undefined;

export const DATES: Builtins<TermEngine> = {
  //! get_time(-Stamp)
  //  Stamp is the present time, in seconds since 1970.
  //  ?- get_time(_Stamp), float(_Stamp).
  //  true
  'get_time/1': (engine, stamp) =>
    engine.unify(stamp, engine.float(((timeOrigin ??= performance.timeOrigin) + performance.now()) / 1000)),

  //! stamp_date_time(+Stamp, -Date, +Zone)
  //! date_time_stamp(+Date, -Stamp)
  //  Date is `date(Y,M,D,H,Min,S,Offset,Name,Summer)`; Zone is `local`, `'UTC'` or seconds west of Greenwich.
  //  ?- stamp_date_time(86400, Date, 0).
  //  Date = date(1970,1,2,0,0,0.0,0,-,-)
  'stamp_date_time/3': builtin([asSeconds], stampDateTime),
  'date_time_stamp/2': (engine, date, stamp) => {
    const moment = momentOfDate(engine, date, 'date');
    if (moment instanceof Fault) return moment;
    const [offset, zone, summer] = engine.args(date).slice(6);
    if (offset !== undefined && isVariable(offset)) {
      engine.unify(offset, engine.integer(moment.offset));
      if (zone !== engine.atom('UTC')) {
        if (isVariable(zone)) engine.unify(zone, engine.atom(localZone(moment.stamp)));
        if (isVariable(summer)) engine.unify(summer, engine.atom(String(isSummerTime(moment))));
      }
    }
    return engine.unify(stamp, engine.float(moment.stamp));
  },

  //! format_time(+Output, +Format, +Time)
  //! format_time(+Output, +Format, +Time, +Locale)
  //  Writes a stamp or a date by the directives of C's strftime, except those for weeks, to any output of format/3.
  //  ?- format_time(atom(Text), '%A %F', date(2024,2,29)).
  //  Text = 'Thursday 2024-02-29'
  'format_time/4': (engine, output, format, time, locale) =>
    engine.hasFunctor(locale, 'posix', 0)
      ? engine.tailCall(engine.system.procedure('format_time', 3), [output, format, time])
      : domainError('locale', held(locale)),
  'format_time/3': (engine, output, format, time) => {
    const moment = isNumber(time) ? new Moment(toDouble(engine.numberOf(time))) : momentOfDate(engine, time, 'time');
    if (moment instanceof Fault) return moment;
    const template = asText(engine, format);
    return template instanceof Fault ? template : writeText(engine, output, formatTime(moment, template));
  },
};

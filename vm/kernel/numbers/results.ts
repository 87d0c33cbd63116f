// While it is computed a number is 64 bits, those of its box, and `kind` says what the latest result is.
import { Header } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import { get } from '../memory/words.js';

export const enum Result {
  /** A ball has been thrown. */
  Error,
  /** The host has to compute it. */
  Unknown,
  Float = Header.Float,
  Integer = Header.Long,
  Big = Header.Big,
  Ratio = Header.Ratio,
}

const GREATEST_DOUBLE: f64 = 1.7976931348623157e308;

export let kind: i32 = Result.Error;

/** @inline */
export function result(itsKind: i32, bits: i64): i64 {
  kind = itsKind;
  return bits;
}

/** @inline */
export function integer(value: i64): i64 {
  return result(Result.Integer, value);
}

/** @inline */
export function unknown(): i64 {
  return result(Result.Unknown, 0);
}

/** @inline */
export function isPlainFloat(value: f64): boolean {
  return abs(value) <= GREATEST_DOUBLE && get(Reg.PlainFloats) !== 0;
}

export function float(value: f64): i64 {
  return result(isPlainFloat(value) ? Result.Float : Result.Unknown, reinterpret<i64>(value));
}

/** Of a float or of an integer of 64 bits. @inline */
export function doubleFrom(itsKind: i32, bits: i64): f64 {
  return itsKind === Result.Float ? reinterpret<f64>(bits) : (bits as f64);
}

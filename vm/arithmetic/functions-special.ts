// The error function and the logarithm of the gamma function, which JavaScript lacks. They are summed from their
// series and continued fractions, which takes no table of coefficients.

const SQRT_PI = 1.772453850905516;
const EULER_GAMMA = 0.5772156649015329;

/** Below this the series of erf loses nothing to cancellation, and above it the fraction of erfc converges soon. */
const ERF_SERIES_LIMIT = 1;
/** From here on erfc is less than the least float. */
const ERFC_UNDERFLOW = 28;

export function erf(x: number): number {
  if (Math.abs(x) > ERF_SERIES_LIMIT) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let n = 20; n > 0; n--) sum = ((-x * x) / n) * (1 / (2 * n + 1) + sum);
  return x === 0 ? x : (x + x * sum) * (2 / SQRT_PI);
}

export function erfc(x: number): number {
  if (!(x > ERF_SERIES_LIMIT)) return 1 - erf(x);
  if (x > ERFC_UNDERFLOW) return 0;
  let fraction = x;
  for (let n = Math.ceil(250 / (x * x)) + 12; n > 0; n--) fraction = x + n / 2 / fraction;
  // The square of a short number is exact, so exp does not magnify a rounding error.
  const short = Math.fround(x);
  return (Math.exp(-short * short) * Math.exp((short - x) * (short + x))) / (SQRT_PI * fraction);
}

/** From here on four terms of Stirling's series are enough. */
const STIRLING_LIMIT = 24;

/** The logarithm of the magnitude of gamma(x). */
export function logGamma(x: number): number {
  if (x === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (x < -0.5) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.round(x))))) - logGamma(1 - x);
  if (x < 0.5) return logGammaOfTwoPlus(x) - Math.log1p(x) - Math.log(Math.abs(x));
  if (x < 1.5) return logGammaOfTwoPlus(x - 1) - Math.log(x) + 0;
  if (x < STIRLING_LIMIT) {
    let product = 1;
    while (x > 2.5) product *= --x;
    return Math.log(product) + logGammaOfTwoPlus(x - 2);
  }
  const square = 1 / (x * x);
  const correction = (1 / 12 - square * (1 / 360 - square * (1 / 1260 - square / 1680))) / x;
  return (x - 0.5) * (Math.log(x) - 1) + (Math.log(2 * Math.PI) - 1) / 2 + correction;
}

const TAYLOR_TERMS = 28;
let taylorCoefficients: number[] | undefined;

/** The Taylor series around 2, for z between -1/2 and 1/2. */
function logGammaOfTwoPlus(z: number): number {
  taylorCoefficients ??= Array.from({ length: TAYLOR_TERMS }, (_, i) => zetaLessOne(i + 2) / (i + 2));
  return z * (1 - EULER_GAMMA + z * taylorCoefficients.reduceRight((sum, coefficient) => coefficient - z * sum));
}

/** The sum of n^-k from n = 2. The Euler-Maclaurin formula gives its tail. */
function zetaLessOne(k: number): number {
  const last = 200;
  const derivatives = k / (12 * last) - (k * (k + 1) * (k + 2)) / (720 * last ** 3);
  let sum = last ** -k * (last / (k - 1) + 1 / 2 + derivatives);
  for (let n = last - 1; n >= 2; n--) sum += n ** -k;
  return sum;
}

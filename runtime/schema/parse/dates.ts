// Reads the dates and times of RFC 3339. `new Date(text)` would take the 30th of February, and is several times as slow.
// The parts are small integers throughout, which the engine works with far faster than with a number that may be `NaN`.

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const DAYS_BEFORE_1970 = 719_528;
/** Stands for a part that is wrong. It is so large that any sum with it is out of range too. */
const WRONG = 100_000;
const ZERO = 48;

/** The number in the two digits at a place. */
function pairAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : WRONG;
}

/** The minutes in `hh:mm`. */
function minutesAt(text: string, at: number): number {
  const hours = pairAt(text, at);
  const minutes = pairAt(text, at + 3);
  return hours < 24 && text[at + 2] === ":" && minutes < 60 ? hours * 60 + minutes : WRONG;
}

/** The minutes by which the zone at the end of a text is ahead. */
function offsetAt(text: string, at: number): number {
  if (text.length === at + 1) return text[at] === "Z" || text[at] === "z" ? 0 : WRONG;
  if (text.length !== at + "+hh:mm".length) return WRONG;
  const minutes = minutesAt(text, at + 1);
  if (text[at] === "+") return minutes;
  return text[at] === "-" && minutes !== WRONG ? 0 - minutes : WRONG;
}

/** How many of the years from 0 up to `year`, which is left out, are leap years. */
function leapYearsBefore(year: number): number {
  const centuries = ((year + 99) / 100) | 0;
  return ((year + 3) >> 2) - centuries + ((centuries + 3) >> 2);
}

/** The time that a text such as "2027-01-02T03:04:05Z" stands for, or `NaN`. A `Date` cannot hold a leap second. */
export function timeOf(text: string): number {
  if (text.length < 20 || text[4] !== "-" || text[7] !== "-" || text[16] !== ":") return NaN;
  if (text[10] !== "T" && text[10] !== "t" && text[10] !== " ") return NaN;

  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (year >= WRONG || day < 1 || day > (month === 2 ? 28 + leapDay : (DAYS_IN_MONTH[month - 1] ?? 0))) return NaN;
  const dayOfYear = (DAYS_BEFORE_MONTH[month - 1] ?? 0) + (month > 2 ? leapDay : 0) + day - 1;
  const days = year * 365 + leapYearsBefore(year) + dayOfYear - DAYS_BEFORE_1970;

  let zone = 19;
  let milliseconds = 0;
  if (text[zone] === ".") {
    // Digits after the third are worth nothing, as they are to `Date`.
    for (let worth = 100; ++zone < text.length; worth = (worth / 10) | 0) {
      const digit = text.charCodeAt(zone) - ZERO;
      if (digit < 0 || digit > 9) break;
      milliseconds += digit * worth;
    }
    if (zone === 20) return NaN;
  }

  const minutes = minutesAt(text, 11);
  const seconds = pairAt(text, 17);
  const offset = offsetAt(text, zone);
  if (minutes === WRONG || seconds >= 60 || offset === WRONG) return NaN;
  return days * 86_400_000 + ((minutes - offset) * 60 + seconds) * 1000 + milliseconds;
}

// Reads the dates and times of RFC 3339. `new Date(text)` would take the 30th of February, and is several times as slow.

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const DAYS_BEFORE_1970 = 719_528;
/** What each digit after the point is worth, in milliseconds. */
const WORTH = [100, 10, 1];
const ZERO = 48;

/** The digit at a place, or else `NaN`, which then spreads to the whole time. */
function digitAt(text: string, at: number): number {
  const digit = text.charCodeAt(at) - ZERO;
  return digit >= 0 && digit <= 9 ? digit : NaN;
}

function twoDigits(text: string, at: number): number {
  return digitAt(text, at) * 10 + digitAt(text, at + 1);
}

/** The days from 1970 to a date, or `NaN` if there is no such date. */
function daysTo(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (!(month >= 1 && month <= 12 && day >= 1)) return NaN;
  if (day > (isLeap && month === 2 ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0))) return NaN;
  const leapDays = Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400) + (isLeap && month > 2 ? 1 : 0);
  return year * 365 + leapDays + (DAYS_BEFORE_MONTH[month - 1] ?? 0) + day - 1 - DAYS_BEFORE_1970;
}

/** The minutes in `hh:mm`, or `NaN` if no clock shows that. */
function minutesAt(text: string, at: number): number {
  const hours = twoDigits(text, at);
  const minutes = twoDigits(text, at + 3);
  return hours < 24 && text[at + 2] === ":" && minutes < 60 ? hours * 60 + minutes : NaN;
}

/** The minutes by which the zone at the end of a text is ahead, or `NaN`. */
function offsetAt(text: string, at: number): number {
  const sign = text[at];
  if (sign === "Z" || sign === "z") return text.length === at + 1 ? 0 : NaN;
  if (text.length !== at + "+hh:mm".length) return NaN;
  return minutesAt(text, at + 1) * (sign === "+" ? 1 : sign === "-" ? -1 : NaN);
}

/** The time that a text such as "2027-01-02T03:04:05Z" stands for, or `NaN`. A `Date` cannot hold a leap second. */
export function timeOf(text: string): number {
  if (text.length < 20 || text[4] !== "-" || text[7] !== "-" || text[16] !== ":") return NaN;
  if (text[10] !== "T" && text[10] !== "t" && text[10] !== " ") return NaN;
  const days = daysTo(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
  const seconds = twoDigits(text, 17);
  let zone = 19;
  let milliseconds = 0;
  if (text[zone] === ".") {
    // Digits after the third are dropped, as `Date` drops them.
    for (let digit; ++zone < text.length && (digit = digitAt(text, zone)) >= 0; ) if (zone < 23) milliseconds += digit * (WORTH[zone - 20] ?? 0);
    if (zone === 20) return NaN;
  }
  const minutes = days * 1440 + minutesAt(text, 11) - offsetAt(text, zone);
  return seconds < 60 ? (minutes * 60 + seconds) * 1000 + milliseconds : NaN;
}

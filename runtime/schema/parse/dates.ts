// Reads the dates and times of RFC 3339. `new Date(text)` would take the 30th of February, and is several times as slow.

const DATE_TIME = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d:\d\d(?:\.\d+)?(?:[Zz]|[+-]\d\d:\d\d)$/;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const DAYS_BEFORE_1970 = 719_528;
const ZERO = 48;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

/** The days from 1970 to a date, or `NaN` if there is no such date. */
function daysTo(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (day < 1 || day > (isLeap && month === 2 ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0))) return NaN;
  const leapDays = Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400) + (isLeap && month > 2 ? 1 : 0);
  return year * 365 + leapDays + (DAYS_BEFORE_MONTH[month - 1] ?? 0) + day - 1 - DAYS_BEFORE_1970;
}

/** The minutes in `hh:mm`, or `NaN` if no clock shows that. */
function minutesAt(text: string, at: number): number {
  const hours = twoDigits(text, at);
  const minutes = twoDigits(text, at + 3);
  return hours < 24 && minutes < 60 ? hours * 60 + minutes : NaN;
}

/** The time that a text such as "2027-01-02T03:04:05Z" stands for, or `NaN`. A `Date` cannot hold a leap second. */
export function timeOf(text: string): number {
  if (!DATE_TIME.test(text)) return NaN;
  const days = daysTo(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
  const seconds = twoDigits(text, 17);
  const hasOffset = text.charCodeAt(text.length - 1) < ZERO + 10;
  const zone = text.length - (hasOffset ? "+hh:mm".length : 1);
  const offset = hasOffset ? minutesAt(text, zone + 1) * (text[zone] === "-" ? -1 : 1) : 0;
  let milliseconds = 0;
  for (let at = 20; at < 23; at++) milliseconds = milliseconds * 10 + (at < zone ? text.charCodeAt(at) - ZERO : 0);
  return seconds < 60 ? ((days * 1440 + minutesAt(text, 11) - offset) * 60 + seconds) * 1000 + milliseconds : NaN;
}

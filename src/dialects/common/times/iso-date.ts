// Dates are the commonest tag, and the engine's own ISO conversions cost more than all else in a record.
// These cover the years 1000 to 9999 by arithmetic, and leave the rest to the engine.

const DAY = 86_400_000;
const FIRST = Date.UTC(1000, 0);
const LAST = Date.UTC(10_000, 0) - 1;
/** From 0000-03-01, where years that end with their leap day begin, to 1970-01-01. */
const DAYS_TO_EPOCH = 719_468;
const ISO = /^[1-9]\d{3}-\d\d-\d\dT[0-2]\d:[0-5]\d:[0-5]\d\.\d{3}Z$/;
const [ZERO, DASH, DOT, COLON, T, Z] = [48, 45, 46, 58, 84, 90];

function daysBeforeYear(year: number): number {
  return year * 365 + ((year / 4) | 0) - ((year / 100) | 0) + ((year / 400) | 0);
}

/** Counted from March, the months' lengths repeat every five months and 153 days. */
function daysBeforeMonth(monthFromMarch: number): number {
  return ((153 * monthFromMarch + 2) / 5) | 0;
}

const digit = (value: number, unit: number): number => ZERO + (((value / unit) | 0) % 10);

/** As `toISOString`, but null for an invalid date. */
export function formatDate(date: Date): string | null {
  const time = date.getTime();
  if (!(time >= FIRST && time <= LAST)) return Number.isNaN(time) ? null : date.toISOString();
  const days = Math.floor(time / DAY);
  const ms = (time - days * DAY) | 0;
  const count = (days + DAYS_TO_EPOCH) | 0;
  let year = ((count + 2) / 365.2425) | 0;
  if (daysBeforeYear(year) > count) year--;
  const dayOfYear = count - daysBeforeYear(year);
  const monthFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - daysBeforeMonth(monthFromMarch) + 1;
  const month = ((monthFromMarch + 2) % 12) + 1;
  if (month < 3) year++;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;
  // biome-ignore format: a line for each field
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH,
    digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON,
    digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), DOT,
    digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  );
}

const twoDigits = (text: string, at: number): number =>
  (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;

/** The date whose `toISOString` is this text, if there is one. */
export function parseDate(text: string): Date | undefined {
  if (ISO.test(text)) {
    const month = twoDigits(text, 5);
    const day = twoDigits(text, 8);
    const hour = twoDigits(text, 11);
    const lastSureDay = month === 2 ? 28 : 30;
    if (month >= 1 && month <= 12 && day >= 1 && day <= lastSureDay && hour < 24) {
      const year = twoDigits(text, 0) * 100 + twoDigits(text, 2) - (month < 3 ? 1 : 0);
      const days = daysBeforeYear(year) + daysBeforeMonth((month + 9) % 12) + day - 1 - DAYS_TO_EPOCH;
      const seconds = (hour * 60 + twoDigits(text, 14)) * 60 + twoDigits(text, 17);
      return new Date(days * DAY + seconds * 1000 + twoDigits(text, 20) * 10 + text.charCodeAt(22) - ZERO);
    }
  }
  const date = new Date(text);
  return formatDate(date) === text ? date : undefined;
}

import { t } from "antylar";

/** "Due in 3 days", for a day such as "2030-01-31". It calls `t`, and so follows the language. */
export function dueIn(day: string): string {
  const days = Math.round((Date.parse(`${day}T00:00`) - new Date().setHours(0, 0, 0, 0)) / 86_400_000);
  if (Number.isNaN(days)) throw new RangeError(`"${day}" is no day.`);
  return days < 0
    ? t("{days, plural, one {# day late} other {# days late}}", { days: -days })
    : t("{days, plural, =0 {Due today} one {Due tomorrow} other {Due in # days}}", { days });
}

export function fileSize(bytes: number): string {
  return `${Math.ceil(bytes / 1000)} kB`;
}

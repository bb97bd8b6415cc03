const UNITS = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB'];

export function size(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${UNITS[power]}`;
}

export function duration(ms: number): string {
  const seconds = Math.round(ms / 1000);
  if (ms < 9950) return `${Number((ms / 1000).toFixed(1))} s`;
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.floor(seconds / 60)} min` : `${Math.floor(seconds / 3600)} h`;
}

/** With its date, unless that is today's. */
export function clockTime(time: Date): string {
  const day = (date: Date): string => date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short' });
  return `${day(time) === day(new Date()) ? '' : `${day(time)} `}${time.toLocaleTimeString('en-GB')}`;
}

/** A state, a status or a verdict, in words. */
export function titleOf(name: string): string {
  return name === 'ok' ? 'OK' : name[0].toUpperCase() + name.slice(1).replaceAll('_', ' ');
}

const NEUTRAL = ['queued', 'done', 'cancelled', 'skipped'];

/** The class that colours a state, a status or a verdict. */
export function toneOf(name: string): string {
  if (name === 'running') return 'active';
  return name === 'accepted' || name === 'ok' ? 'good' : NEUTRAL.includes(name) ? 'faint' : 'bad';
}

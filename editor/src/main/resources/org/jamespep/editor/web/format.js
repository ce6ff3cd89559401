// Times, sizes and counts as people read them.

export function when(time) {
  const date = new Date(time);
  if (!time || Number.isNaN(date.getTime())) return time ?? '';
  return date.toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'short'});
}

export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

export function size(bytes) {
  if (bytes < 1000) return count(bytes, 'byte');
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** A day written as YYYY-MM-DD. */
export const day = date => new Date(`${date}T12:00`).toLocaleDateString(undefined, {dateStyle: 'medium'});

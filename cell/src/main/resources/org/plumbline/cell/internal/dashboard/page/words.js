/**
 * As in 4:05, or 1:04:05.
 * @param {number} milliseconds
 */
export function duration(milliseconds) {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  const pad = (/** @type {number} */ part) => String(part).padStart(2, '0');
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes}:${pad(seconds % 60)}` : `${Math.floor(minutes / 60)}:${pad(minutes % 60)}:${pad(seconds % 60)}`;
}

/**
 * A term such as king_stud as "King stud".
 * @param {string} term
 */
export function phrase(term) {
  return term.charAt(0).toUpperCase() + term.slice(1).replaceAll('_', ' ');
}

/** @param {string[]} names */
export function listed(names) {
  return names.join(' and ');
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 */
export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/**
 * Shortens a name for a drawing, where text cannot wrap.
 * @param {string} name
 * @param {number} most
 */
export function clipped(name, most) {
  return name.length > most ? `${name.slice(0, most - 1)}…` : name;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

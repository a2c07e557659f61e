/**
 * Applies a JSON Merge Patch (RFC 7386) to a copy, which shares all that the patch leaves alone.
 * The copy has no prototype, since its keys are users' ids, and "constructor" is as good an id as any.
 * @param {any} target
 * @param {any} patch
 * @returns {any}
 */
export function merged(target, patch) {
  if (!isPlainObject(patch)) {
    return patch;
  }
  const result = Object.assign(Object.create(null), isPlainObject(target) ? target : null);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) {
      delete result[key];
    } else {
      result[key] = merged(result[key], value);
    }
  }
  return result;
}

/** @param {unknown} value */
function isPlainObject(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

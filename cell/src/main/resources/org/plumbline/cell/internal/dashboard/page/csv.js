/** @typedef {{type: string, value: string, datatype?: string}} Term */

const STARTS_LIKE_A_FORMULA = /^([\t\r]|\s*[-=+@])/;
const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const NUMBER_TYPE = /#(integer|decimal|double|float|long|int)$/;
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Downloads the rows of a query's answer.
 * @param {string[]} names
 * @param {Record<string, Term | undefined>[]} rows
 */
export function saveCsv(names, rows) {
  const lines = [names, ...rows.map((row) => names.map((name) => csvCell(row[name])))].map((cells) => `${cells.join(',')}\r\n`);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([BYTE_ORDER_MARK, lines.join('')], { type: 'text/csv' }));
  link.download = 'results.csv';
  link.click();
  URL.revokeObjectURL(link.href);
}

/**
 * As the command line writes it: text that a spreadsheet would run gets an apostrophe.
 * @param {Term | undefined} term
 */
function csvCell(term) {
  const text = term?.value ?? '';
  const isNumber = NUMBER_TYPE.test(term?.datatype ?? '') && PLAIN_NUMBER.test(text);
  const safe = !isNumber && STARTS_LIKE_A_FORMULA.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

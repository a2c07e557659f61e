/** @typedef {{type: string, id: string | null, data: string}} ServerEvent */

/**
 * The server-sent events of a response. EventSource would do this, but it cannot send a token.
 * @param {Response} response
 * @param {() => void} onBytes called as anything arrives, since one event may take long on a slow link
 * @returns {AsyncGenerator<ServerEvent>}
 */
export async function* serverEvents(response, onBytes) {
  const reader = /** @type {ReadableStream} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
  let unread = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    onBytes();
    const blocks = (unread + chunk.value).split('\n\n');
    unread = blocks.pop() ?? '';
    for (const block of blocks) {
      const lines = block.split('\n');
      const field = (/** @type {string} */ name) => lines.find((line) => line.startsWith(`${name}: `))?.slice(name.length + 2);
      yield { type: field('event') ?? 'message', id: field('id') ?? null, data: field('data') ?? 'null' };
    }
  }
}

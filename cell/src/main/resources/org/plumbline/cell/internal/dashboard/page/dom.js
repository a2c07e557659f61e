// Every word on the page gets there through this file, as a text node or an attribute, and never as markup.

/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */
/** @typedef {{tag: string, attributes: Attributes, children: (Tag | string)[]}} Tag */
/** @typedef {Tag | string | number | false | null | undefined} Child */

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** @type {WeakMap<Node, Tag>} */
const drawnFrom = new WeakMap();

/**
 * Describes an element. The attribute `key` keeps it the same element when its neighbours come and go.
 * @param {string} name
 * @param {Attributes} [attributes]
 * @param {(Child | Child[])[]} children
 * @returns {Tag}
 */
export function tag(name, attributes = {}, ...children) {
  return { tag: name, attributes, children: present(children) };
}

/** @param {string} name */
export function icon(name) {
  return tag('svg', { class: 'icon', 'aria-hidden': 'true' }, tag('use', { href: `#icon-${name}` }));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Makes the element's children match, and keeps those that it can, so that focus, scrolling and a click under way survive.
 * @param {Element} parent
 * @param {(Child | Child[])[]} children
 */
export function render(parent, ...children) {
  const wanted = present(children);
  const keys = new Set(wanted.map(identityOf));
  /** @type {Map<string, ChildNode[]>} */
  const reusable = new Map();
  for (const node of [...parent.childNodes]) {
    const identity = identityOf(drawnFrom.get(node) ?? '');
    if (!keys.has(identity)) {
      node.remove();
    } else if (!reusable.get(identity)?.push(node)) {
      reusable.set(identity, [node]);
    }
  }
  let next = parent.firstChild;
  for (const child of wanted) {
    const node = reusable.get(identityOf(child))?.shift() ?? createNode(parent, child);
    if (node === next) {
      next = node.nextSibling;
    } else {
      parent.insertBefore(node, next);
    }
    updateNode(node, child);
  }
  [...reusable.values()].flat().forEach((node) => node.remove());
}

/** @param {(Child | Child[])[]} children */
function present(children) {
  return children.flat().flatMap((child) => (child || child === 0 ? [typeof child === 'number' ? String(child) : child] : []));
}

/** @param {Tag | string} child */
function identityOf(child) {
  return typeof child === 'string' ? '' : `${child.tag} ${child.attributes.key ?? ''}`;
}

/**
 * @param {Element} parent
 * @param {Tag | string} child
 * @returns {ChildNode}
 */
function createNode(parent, child) {
  if (typeof child === 'string') {
    return document.createTextNode(child);
  }
  const isSvg = child.tag === 'svg' || parent.namespaceURI === SVG_NAMESPACE;
  return isSvg ? document.createElementNS(SVG_NAMESPACE, child.tag) : document.createElement(child.tag);
}

/**
 * @param {ChildNode} node
 * @param {Tag | string} child
 */
function updateNode(node, child) {
  if (typeof child === 'string') {
    if (node.nodeValue !== child) {
      node.nodeValue = child;
    }
    return;
  }
  const before = drawnFrom.get(node);
  if (before === child) {
    return;
  }
  const element = /** @type {Element} */ (node);
  for (const name of Object.keys({ ...before?.attributes, ...child.attributes })) {
    const value = child.attributes[name];
    if (name === 'key' || value === before?.attributes[name]) {
      continue;
    }
    if (name.startsWith('on')) {
      Reflect.set(element, name, value);
    } else if (value === null || value === undefined || (value === false && !name.startsWith('aria-'))) {
      element.removeAttribute(name);
    } else {
      element.setAttribute(name, String(value));
    }
  }
  drawnFrom.set(node, child);
  render(element, child.children);
}

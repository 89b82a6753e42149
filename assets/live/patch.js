// Brings elements up to date in place. The browser then keeps the style and the layout of all that is
// unchanged, which is most of a figure after a slider has moved.

/**
 * Makes a parent's children equal to some new nodes. These may be used up.
 * @param {ParentNode} parent
 * @param {Node[]} nodes
 */
export function patchChildren(parent, nodes) {
  let old = parent.firstChild;
  let surplus = parent.childNodes.length - nodes.length;
  /** Removes the old node, and goes on to the next. */
  const drop = () => {
    const dropped = old;
    old = old?.nextSibling ?? null;
    dropped?.remove();
    surplus--;
  };
  for (const node of nodes) {
    let isPatched = old && patch(old, node);
    while (!isPatched && surplus > 0) {
      drop();
      isPatched = old && patch(old, node);
    }
    if (isPatched) {
      old = old?.nextSibling ?? null;
    } else {
      parent.insertBefore(node, old);
      surplus++;
    }
  }
  while (old) drop();
}

/**
 * Makes a node equal to another of its kind, and reports whether it is of that kind.
 * @param {Node} old
 * @param {Node} node
 */
function patch(old, node) {
  if (old.isEqualNode(node)) return true;
  if (old.nodeName !== node.nodeName) return false;
  if (!(old instanceof Element && node instanceof Element)) {
    old.nodeValue = node.nodeValue;
    return true;
  }
  const names = node.getAttributeNames();
  if (names.join() !== old.getAttributeNames().join()) return false;
  for (const name of names) {
    const value = node.getAttribute(name) ?? "";
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  if (old.firstChild || node.firstChild) patchChildren(old, [...node.childNodes]);
  return true;
}

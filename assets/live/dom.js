// Finding and filling elements, with their types checked.

/**
 * Returns the element that the page's HTML has for a selector.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} ${selector}`);
  return element;
}

/**
 * Returns a copy of the element in a template.
 * @param {string} selector
 */
export function copyOf(selector) {
  return find("*", HTMLElement, document.importNode(find(selector, HTMLTemplateElement).content, true));
}

/**
 * @param {string} tag
 * @param {(Node | string)[]} children
 */
export function create(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/**
 * Sets an element's text if it differs, so that an alert is not read out again.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Sets an element's children, and leaves in place those that stay, so that
 * they keep the focus and the pointer.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function setChildren(parent, children) {
  for (const old of [...parent.children]) {
    if (!children.includes(old)) old.remove();
  }
  children.forEach((child, i) => {
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
  });
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Reports whether an element was last given other data than these.
 * @param {Element} element
 * @param {object | string | number} data
 */
export function isNewTo(element, data) {
  const [before, now] = [shown.get(element), JSON.stringify(data)];
  shown.set(element, now);
  return before !== now;
}

/**
 * Gives a list its entries and its value.
 * @param {HTMLSelectElement} select
 * @param {import("./api.js").Option[]} options
 * @param {string} value
 */
export function fill(select, options, value) {
  if (isNewTo(select, options)) select.replaceChildren(...options.map((option) => new Option(option.label, option.value)));
  // Setting the value of an open list would undo the user's move in it.
  if (select.value !== value) select.value = value;
}

/**
 * @param {string} selector of a button
 * @param {() => void} pressed
 */
export function onPress(selector, pressed) {
  find(selector, HTMLButtonElement).addEventListener("click", () => pressed());
}

/**
 * Runs a task, and shows its failure in an element.
 * @param {Element} fault
 * @param {() => Promise<void>} task
 */
export async function attempt(fault, task) {
  fault.textContent = "";
  try {
    await task();
  } catch (error) {
    fault.textContent = messageOf(error);
  }
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Reports whether the style sheet has set a custom property on an element.
 * @param {Element} element
 * @param {string} property
 */
export function isStyled(element, property) {
  return getComputedStyle(element).getPropertyValue(property) !== "";
}

// Builds elements. Text only ever enters as text nodes, so nothing in a file can become markup.

export const $ = selector => document.querySelector(selector);
export const all = selector => [...document.querySelectorAll(selector)];

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A plot from the server, which has escaped its labels. */
export function picture(svg) {
  return new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
}

/** The first `labels` columns hold words, and the others numbers. */
export function table({title, header, rows, labels = Infinity}) {
  const line = (tag, cells) => element('tr', {}, ...cells.map((cell, i) => element(tag, {className: i < labels ? '' : 'number'}, cell)));
  return element('table', {},
    element('caption', {}, title),
    element('thead', {}, line('th', header)),
    element('tbody', {}, ...rows.map(row => line('td', row))));
}

/** A table in a box that scrolls sideways, by keyboard too. */
export function scrolling(content) {
  return element('div', {className: 'scroll', tabIndex: 0, role: 'group', ariaLabel: content.title}, table(content));
}

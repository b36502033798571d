// Shows the server's notices. Where one advises a value, a button applies it.

import {element} from './dom.js';
import * as form from './form.js';

/** Such as COLUMN=VALUE, which the reader must fill in. */
const isPlaceholder = value => /\b(COL|COLUMN|YEAR)\b/.test(value);

function isChoice(setting, value) {
  const field = form.fields(setting)[0];
  return field && (field.type === 'checkbox' ? !field.checked : value && !isPlaceholder(value));
}

/** A notice's parts are in turn text, a setting and its value. Settings joined by "and" make one choice. */
export function message({parts}, onChoice) {
  let text = parts[0];
  const choices = [];
  for (let i = 1; i < parts.length; i += 3) {
    const [setting, value] = [parts[i], parts[i + 1]];
    text += `“${form.words(setting, isPlaceholder(value) ? '' : value)}”${parts[i + 2]}`;
    if (isChoice(setting, value)) {
      if (parts[i - 1] !== ' and ' || !choices.length) choices.push([]);
      choices.at(-1).push([setting, value]);
    }
  }
  const buttons = choices.map(choice => element('button', {type: 'button', onclick() {
    choice.forEach(([setting, value]) => form.set(setting, value));
    onChoice(choice.map(([setting]) => setting));
  }}, choice.map(pair => form.words(...pair)).join(', and ')));
  return [element('p', {}, text), ...buttons.length ? [element('p', {className: 'actions'}, ...buttons)] : []];
}

// Shows the server's notices. Where one advises a value, a button applies it.

import {$, element} from './dom.js';
import * as form from './form.js';
import {refusal} from './server.js';

/** Such as COLUMN=VALUE, which the reader must fill in. */
const isPlaceholder = value => /\b(COL|COLUMN|YEAR|WHEN|FROM|VALUE|FILE|N|K)\b/.test(value);

function isChoice(setting, value) {
  const field = form.fields(setting)[0];
  return field && (field.type === 'checkbox' ? !field.checked : value && !isPlaceholder(value));
}

/** A text's parts are in turn words, a setting and its value. */
export function sentence(parts) {
  return parts.map((part, i) => [part, i % 3 === 1 && form.directions(part, isPlaceholder(parts[i + 1]) ? '' : parts[i + 1]), ''][i % 3]).join('');
}

/** Settings joined by "and" make one choice. */
export function message({parts}, offersChoices = true) {
  const choices = [];
  for (let i = 1; offersChoices && i < parts.length; i += 3) {
    const [setting, value] = [parts[i], parts[i + 1]];
    if (isChoice(setting, value)) {
      if (parts[i - 1] !== ' and ' || !choices.length) choices.push([]);
      choices.at(-1).push([setting, value]);
    }
  }
  const buttons = choices.map(choice => element('button', {type: 'button', onclick() {
    choice.forEach(([setting, value]) => form.advise(setting, value));
    $('#settings').dispatchEvent(new CustomEvent('advised', {detail: choice.map(([setting]) => setting)}));
  }}, choice.map(pair => form.words(...pair)).join(', and ')));
  return [element('p', {}, sentence(parts)), ...buttons.length ? [element('p', {className: 'actions'}, ...buttons)] : []];
}

/** The notice of anything that was thrown. */
export function noticeOf(failure) {
  return (failure.error ? failure : refusal(`The page failed: ${failure}. This is a bug in mzoib: please report it.`)).error;
}

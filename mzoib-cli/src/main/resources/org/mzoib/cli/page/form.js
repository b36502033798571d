// The form, whose fields are named as mzoib's settings are.

import {$, all} from './dom.js';

export const fields = name => all('#settings [name]').filter(field => field.name === name);
const isShown = field => !field.closest('label').hidden;

/** The settings as the server takes them. Semicolons separate the values of a list. */
export function settings() {
  const given = new URLSearchParams();
  for (const field of all('#settings [name]').filter(isShown)) {
    const text = field.type !== 'checkbox' || field.checked ? field.value : '';
    const values = 'list' in field.dataset ? text.split(';') : [text];
    values.map(value => value.trim()).filter(Boolean).forEach(value => given.append(field.name, value));
  }
  return given;
}

export function set(name, value) {
  [value].flat().forEach((each, i) => {
    const field = fields(name)[i];
    if (!field) return;
    if (field.type === 'checkbox') {
      field.checked = true;
    } else {
      // Events and cases may be rows, whose labels are not among the columns.
      if (field.options && ![...field.options].some(option => option.value === String(each))) field.add(new Option(each));
      field.value = each;
    }
    reveal(field);
  });
}

export function reveal(field) {
  field.closest('details')?.setAttribute('open', '');
}

/** Shows the fields that the chosen kind of outcome needs. */
export function showKind() {
  const needed = $('#kind').value.split(' ');
  all('[data-kind]').forEach(label => label.hidden = !needed.includes(label.control.name));
}

/** Offers these columns wherever one is chosen, and keeps the choices that they still allow. */
export function offer(columns) {
  for (const select of all('[data-columns]')) {
    const chosen = select.value;
    select.replaceChildren(new Option('None', ''), ...columns.map(column => new Option(column.name, column.name)));
    select.value = columns.some(column => column.name === chosen) ? chosen : '';
  }
}

/** Adds the installed methods, copulas and variance estimators that their fields do not list yet. */
export function offerPlugins(namesBySetting) {
  for (const [setting, names] of Object.entries(namesBySetting)) {
    const select = fields(setting)[0];
    const listed = [...select.options].map(option => option.value);
    select.append(...names.filter(name => !listed.includes(name)).map(name => new Option(name, name)));
  }
}

/** Starts afresh from the server's guess. Its date is only an example, so it is not taken. */
export function start({intervention, ...guess}) {
  $('#settings').reset();
  all('#settings details').forEach(fold => fold.open = false);
  Object.entries(guess).forEach(([name, value]) => set(name, value));
  $('#kind').selectedIndex = guess.nonEvents ? 2 : guess.outcome ? 1 : 0;
  showKind();
}

export const hasDate = () => ['intervention', 'interventionColumn', 'changeWindow'].some(name => settings().has(name));

/** A setting and a value in the form's own words. */
export function words(name, value) {
  const field = fields(name)[0];
  const label = field?.closest('label').querySelector('span').textContent ?? name;
  const option = [...field?.options ?? []].find(each => value && each.value === value);
  return value ? `${label}: ${option?.text ?? value}` : label;
}

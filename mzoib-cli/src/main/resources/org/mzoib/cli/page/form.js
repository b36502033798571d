// The form, whose fields are named as mzoib's settings are. A setting that no field can hold is listed below them.

import {$, all, element} from './dom.js';

const named = () => all('#settings [name]:not([type=radio])');
export const fields = name => named().filter(field => field.name === name && field.type !== 'hidden');
export const isShown = field => !field.closest('label')?.hidden;
export const question = () => $('[name=question]:checked').value;
const QUESTIONS = ['by', 'group', 'pool'];

/** The fields that the chosen kind of outcome has. The first names its column. */
export const ofKind = () => $('#kind').value.split(' ');
const kindWith = name => all('#kind option').find(option => option.value.split(' ').includes(name));

/** The settings as the server takes them. Semicolons separate the values of a list. */
export function settings() {
  const given = new URLSearchParams();
  for (const field of named().filter(isShown)) {
    const text = field.type !== 'checkbox' || field.checked ? field.value : '';
    const values = 'list' in field.dataset ? text.split(';') : [text];
    values.map(value => value.trim()).filter(Boolean).forEach(value => given.append(field.name, value));
  }
  return given;
}

/** The form's settings as lists by name, which is how they are saved. */
export function lists() {
  const given = settings();
  return Object.fromEntries([...given.keys()].map(name => [name, given.getAll(name)]));
}

export function set(name, value) {
  const values = [value].flat().map(String);
  const places = fields(name).filter(isShown);
  all('#further input').filter(field => field.name === name).forEach(field => field.closest('li').remove());
  if (places.length && 'list' in places[0].dataset && !values.some(each => each.includes(';'))) {
    places[0].value = values.join('; ');
    return;
  }
  values.forEach((each, i) => {
    if (places[i] && !('list' in places[i].dataset)) fill(places[i], each);
    else if (each) addFurther(name, each);
  });
}

function fill(field, value) {
  if (field.type === 'checkbox') {
    field.checked = value.toLowerCase() !== 'false';
    return;
  }
  // Events and cases may be rows, whose labels are not among the columns.
  if (field.options && ![...field.options].some(option => option.value === value)) field.add(new Option(value));
  field.value = value;
}

function addFurther(name, value) {
  const text = words(name, value);
  const item = element('li', {}, `${text} `, element('input', {type: 'hidden', name, value}),
    element('button', {type: 'button', ariaLabel: `Remove ${text}`, onclick() {
      item.remove();
      $('#further').dispatchEvent(new Event('change', {bubbles: true}));
    }}, '×'));
  $('#further').append(item);
}

export const add = (name, value) => set(name, [...new Set([...settings().getAll(name), value])]);

export function reveal(field) {
  field.closest('details')?.setAttribute('open', '');
}

/** The choice that would bring a hidden field into sight, as a radio button or an option. */
function wayTo(field) {
  const {question: asked, kind, method: methods} = field.closest('label').dataset;
  if (asked) return $(`[name=question][value=${asked}]`);
  if (methods) return $(`[name=method] [value=${methods.split(' ')[0]}]`);
  return kindWith(kind || field.name);
}

/** Gives a setting as a message advised it, and shows its field. */
export function advise(name, value) {
  const [field] = fields(name);
  if (!isShown(field)) {
    Object.assign(wayTo(field), field.closest('[data-question]') ? {checked: true} : {selected: true});
    if (field.closest('[data-method]')) clearOtherMethods();
    carryOutcome();
    arrange();
    field.closest('label').hidden = false;
  }
  set(name, value);
}

/** The method that runs. Some of the chain's settings select it too. */
const method = () => fields('method')[0].value || (['preset', 'copula', 'variance'].some(name => fields(name)[0].value) ? 'chain' : 'background');
const suits = (label, name) => label.dataset.method.split(' ').includes(name);

export function methodInWords() {
  const names = {background: 'the default method, a structural time series model', chain: 'the copula chain', 'least-squares': 'least squares'};
  return fields('preset')[0].value === 'paper' ? 'the copula chain, under the published procedure' : names[method()] ?? `the method ${method()}`;
}

export function clearOtherMethods() {
  all('[data-method]').filter(label => !suits(label, fields('method')[0].value || 'background')).forEach(label => label.control.value = '');
}

/** Shows the fields that the kind of outcome, the question and the method need, and says which folds hold a setting. */
export function arrange() {
  const needed = ofKind();
  all('[data-kind]').forEach(label => label.hidden = !needed.includes(label.dataset.kind || label.control.name));
  all('[data-question]').forEach(label => label.hidden = label.dataset.question !== question());
  // A setting that was given stays in sight. The published procedure can be picked without knowing that it is a chain.
  all('[data-method]').forEach(label => label.hidden = !suits(label, method()) && !label.control.value
    && !(label.control.name === 'preset' && !fields('method')[0].value));
  fields('method')[0].options[0].text = fields('method')[0].value || method() === 'background' ? 'The default' : 'The copula chain, as set here';
  $('#events').hidden ||= !(fields('sum')[0].checked || fields('event')[0].value);
  const given = settings();
  for (const summary of all('#settings summary')) {
    const names = new Set(named().filter(field => summary.parentNode.contains(field) && field.value && given.has(field.name)).map(field => field.name));
    summary.textContent = summary.textContent.replace(/( \(\d+ set\))?$/, names.size ? ` (${names.size} set)` : '');
  }
}

/** The outcome's column, and that of its cases or exposure, stay the same when its kind changes. Call it before arrange(). */
export function carryOutcome() {
  for (const alike of [['numerator', 'outcome', 'count', 'measurement'], ['denominator', 'exposure']]) {
    const selects = alike.map(name => fields(name)[0]);
    const column = selects.find(isShown)?.value;
    selects.filter(select => column && !select.value && ofKind().includes(select.name)).forEach(select => fill(select, column));
  }
}

/** The column of units stays the same when the question changes. */
export function carryUnits() {
  const column = QUESTIONS.map(name => fields(name)[0].value).find(Boolean) ?? '';
  QUESTIONS.forEach(name => fill(fields(name)[0], name === question() ? column : ''));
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

/** Starts afresh from settings by name. */
export function start(given) {
  $('#settings').reset();
  $('#further').replaceChildren();
  all('#settings details').forEach(fold => fold.open = false);
  const telling = ['count', 'measurement', 'range', 'nonEvents', 'numerator', 'outcome'].find(name => given[name]);
  kindWith(telling ?? (given.wide ? 'outcome' : 'numerator')).selected = true;
  $(`[name=question][value=${QUESTIONS.find(name => given[name]) ?? 'pool'}]`).checked = true;
  arrange();
  all('#events, [data-method]').forEach(label => label.hidden = false);
  Object.entries(given).forEach(([name, value]) => set(name, value));
  arrange();
}

export const hasDate = () => ['intervention', 'interventionColumn', 'changeWindow'].some(name => settings().has(name));

/** A setting and a value in the page's own words. */
export function words(name, value) {
  const field = fields(name)[0] ?? all('#plan [name]').find(each => each.name === name);
  const label = field?.closest('label').querySelector('span').textContent ?? name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);
  const option = [...field?.options ?? []].find(each => value && each.value === value);
  return value ? `${label}: ${option?.text ?? value}` : label;
}

/** The same in quotation marks, by way of a control that is in sight. */
export function directions(name, value) {
  const [field] = fields(name);
  const own = `“${words(name, value)}”`;
  const fold = field?.closest('details:not([open])')?.querySelector('summary').textContent.replace(/ \(\d+ set\)$/, '');
  const under = fold ? ` (under “${fold}”)` : '';
  const way = field && !isShown(field) && wayTo(field);
  if (!way) return own + under;
  const text = way.closest('label').querySelector('span').textContent + (way.matches('option') ? `: ${way.text}` : '');
  return field.closest('[data-method]') ? `“${text}” with ${own}${under}` : `“${text}”`;
}

// From the form to a finding.

import {$, element, picture} from './dom.js';
import {file, rows, take} from './file.js';
import * as form from './form.js';
import {keep} from './memory.js';
import {message} from './messages.js';
import * as picking from './picking.js';
import * as reading from './reading.js';
import {offerUnits, offerWithdrawals, present} from './result.js';
import {ask} from './server.js';
import {job, step} from './steps.js';

/**
 * What is known beside the form: the last period that its settings had on `earlier` data and have `now`, how a `cut`
 * is to be kept for other data, the `answered` questions, and any `unit` that is open.
 */
let state;

export function remember() {
  if (file) keep('work', {id: file.id, settings: form.lists(), state, analysed: !$('#result').hidden, undecided: reading.isOpen()});
}

/** Starts on a file. Settings with a date are analysed at once, unless they are a guess, which is there to be checked first. */
export function begin(opened, {settings, until = '', readings = [], state: known}, analyse = true) {
  take(opened, settings);
  state = known ?? {earlier: until, now: '', cut: {}, answered: []};
  reading.offer(readings, chosen => {
    const typed = Object.entries(form.lists()).filter(([name]) => ['intervention', 'label', 'name', 'exclude'].includes(name));
    begin(opened, {settings: {...chosen, ...Object.fromEntries(typed)}}, false);
  });
  $('#settings').hidden = false;
  return refresh(analyse && form.hasDate(), state.unit);
}

/** The settings in force, as they would be saved for other data. */
export function saved() {
  const settings = form.lists();
  const to = state.cut[settings.to];
  return {settings: {...settings, ...to && {to}}, until: state.earlier || state.now};
}

/** Reads the file as the form says and plots it. Then, if asked, analyses it, or one unit of it. */
export const refresh = (analyse, unit) => step('#reading-problem', async current => {
  state.unit = unit;
  form.arrange();
  remember();
  const first = await rows();
  if (!current()) return;
  $('#rows').replaceChildren(first);
  let read;
  try {
    await picking.offerValues();
    const lacking = form.question() !== 'pool' && [form.question(), ...form.question() === 'group' ? ['treated'] : []].find(name => !form.settings().has(name));
    if (lacking) throw {error: {parts: ['For this question, choose ', lacking, '', '.'], setting: lacking}};
    if (form.ofKind().includes('range') && !form.settings().has('range')) throw {error: {parts: ['For a score, fill in ', 'range', '', '.'], setting: 'range'}};
    read = await reading.preview(form.settings(), state.earlier);
  } finally {
    if (!read && current()) reading.undescribe();
  }
  if (!current()) return;
  $('#series').replaceChildren(picture(read.svg));
  picking.offerPeriods();
  await reading.describe(read, current);
  if (!analyse || !current()) return;
  const question = read.questions.find(each => !state.answered.includes(each.parts.join()));
  if (reading.isOpen()) {
    $('#status').textContent = 'First choose which reading of the file you mean.';
    $('#readings button').focus();
  } else if (question) {
    pose(question);
  } else {
    await analysis();
  }
});

/** Holds the analysis until the user has changed what a notice is about, or has chosen not to. */
function pose(question) {
  const button = (id, text, onclick) => element('button', {type: 'button', id, onclick}, text);
  const [field] = form.fields(question.setting);
  const looks = question.code === 'repeated_look';
  form.reveal(field);
  $('#again').replaceChildren(...message(question), element('p', {className: 'actions'},
    button('name-final', looks ? 'Name the last period' : `Change “${form.words(question.setting)}”`, () => field.focus()),
    button('once', looks ? 'Analyse without allowing for it' : 'Analyse as it is', () => {
      state.answered.push(question.parts.join());
      refresh(true);
    })));
  $('#again').hidden = false;
  $('#again').scrollIntoView({block: 'center'});
}

/** Those of the analysis on the screen. An open unit has its own rows, and the seed that it had among the others. */
export function shownSettings() {
  const settings = form.settings();
  if (state.unit) {
    const {key, seed} = state.unit.among[state.unit.position];
    const columns = settings.getAll('by');
    const others = settings.getAll('where').filter(condition => !columns.some(column => condition.startsWith(`${column}=`)));
    ['by', 'where'].forEach(setting => settings.delete(setting));
    [...others, ...columns.map((column, i) => `${column}=${key[i]}`)].forEach(condition => settings.append('where', condition));
    settings.set('seed', seed);
  }
  return settings;
}

export function closeUnit() {
  state.unit = undefined;
}

const analysis = () => step('#analysis-problem', async current => {
  if (!form.hasDate()) throw {error: {parts: ['Click the plot, or type the first period after the change.'], setting: 'intervention'}};
  $('#working').hidden = false;
  $('#status').textContent = 'Analysing…';
  const settings = shownSettings();
  const history = new URLSearchParams({until: state.earlier, pickedFrom: state.unit?.among.length ?? 0});
  const result = await job(`files/${file.id}/runs?${history}`, settings, $('#working progress'), current);
  if (!result) return;
  $('#working').hidden = true;
  $('#status').textContent = '';
  Object.assign(state, {now: result.until, cut: {[settings.get('to')]: result.nextTo}});
  const among = state.unit?.among ?? result.units;
  offerUnits(among, state.unit?.position, position => refresh(true, position === undefined ? undefined : {position, among}));
  present(result);
  offerWithdrawals(result.tried, async dates => {
    await ask('POST', `files/${file.id}/withdrawals?${new URLSearchParams({dates})}`, settings).catch(() => {});
    refresh(true, state.unit);
  });
  remember();
});

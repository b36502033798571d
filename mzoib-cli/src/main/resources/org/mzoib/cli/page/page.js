// The steps from a file to a finding.

import {$, all, element, picture} from './dom.js';
import {columnsOf, file, guess, rows, sheet, take, upload} from './file.js';
import * as form from './form.js';
import {message, noticeOf, sentence} from './messages.js';
import * as picking from './picking.js';
import './plan.js';
import {offerUnits, present} from './result.js';
import {ask, follow, stop} from './server.js';

let run;
/** Counts changes, so that a slow answer to an earlier question is dropped. */
let turn = 0;
/** Settings that wait for their file, as {settings, until}. */
let waiting;
/** The last period that these settings had on earlier data, and on these. */
let until = {earlier: '', now: ''};
/** Whether the user chose to look again without allowing for it. */
let unplanned = false;
let units = [];

/** A reload finds the settings here, and the file at the server. */
function remember() {
  if (file) sessionStorage.work = JSON.stringify({id: file.id, settings: form.lists(), until, unplanned, analysed: !$('#result').hidden});
}

function leave() {
  remember();
  if (run) stop(run);
}

/** Withdraws whatever answered the settings as they were. */
function withdraw() {
  if (run) stop(run);
  run = undefined;
  all('#result, #working, .asking').forEach(part => part.hidden = true);
  $('#status').textContent = '';
  all('.problem:not(#plan-problem)').forEach(box => box.replaceChildren());
  all('[aria-invalid]').forEach(field => ['aria-invalid', 'aria-errormessage'].forEach(name => field.removeAttribute(name)));
  return ++turn;
}

/** Runs one step. Its failure is shown in a box, unless something else has been asked since. */
async function step(box, work) {
  const mine = withdraw();
  try {
    await work(() => mine === turn);
  } catch (failure) {
    if (mine !== turn) return;
    withdraw();
    show(failure, $(box));
  }
}

/** Settings with a date are analysed at once, unless they are a guess, which is there to be checked first. */
function begin(opened, {settings, until: earlier = ''}, analyse = true) {
  take(opened, settings);
  until = {earlier, now: ''};
  [waiting, unplanned] = [undefined, false];
  $('#settings-opened').textContent = '';
  $('#settings').hidden = false;
  return refresh(analyse && form.hasDate() && 'runs');
}

/** A file with the same columns may be a corrected one, next month's, or another ward's. Only the user knows. */
const open = (name, content, date) => step('#source-problem', async current => {
  $('#settings').hidden = true;
  const opened = await upload(name, content);
  if (!current()) return;
  const afresh = () => begin(opened, {settings: {...guess(opened), ...date && {intervention: date}}}, Boolean(date));
  if (waiting && !date) return begin(opened, waiting);
  if (date || !file || columnsOf(file) !== columnsOf(opened)) return afresh();
  const given = form.settings();
  const named = ['intervention', 'label', 'name', 'where', 'exclude'].filter(each => given.has(each)).map(each => form.words(each, given.getAll(each).join(', ')));
  $('#reuse p').textContent = `${name} has the same columns as the last file. Is it for the same analysis?${named.map(text => ` ${text}.`).join('')}`;
  $('#keep').onclick = () => begin(opened, {settings: form.lists(), until: until.earlier || until.now});
  $('#afresh').onclick = afresh;
  $('#reuse').hidden = false;
});

const openSettings = chosenFile => step('#source-problem', async current => {
  const saved = await ask('POST', `settings?${new URLSearchParams({name: chosenFile.name})}`, chosenFile.slice(0, 1 << 16));
  if (!current()) return;
  if (file && !$('#settings').hidden) return begin(file, saved);
  waiting = saved;
  $('#settings-opened').textContent = `${chosenFile.name} is open. Now choose the file of data.`;
});

/** Reads the file as the form says and plots it. Then starts any job: one of the runs, or of the backtests. */
const refresh = job => step('#reading-problem', async current => {
  form.arrange();
  remember();
  const first = await rows();
  if (!current()) return;
  $('#rows').replaceChildren(first);
  await picking.offerValues();
  const lacking = form.question() !== 'pool' && [form.question(), ...form.question() === 'group' ? ['treated'] : []].find(name => !form.settings().has(name));
  if (lacking) {
    $('#series').replaceChildren();
    throw {error: {parts: ['For this question, choose ', lacking, '', '.'], setting: lacking}};
  }
  const {svg, question} = await ask('POST', `files/${file.id}/plot?${new URLSearchParams({until: until.earlier})}`, form.settings())
    .catch(failure => {
      if (current()) $('#series').replaceChildren();
      throw failure;
    });
  if (!current()) return;
  $('#series').replaceChildren(picture(svg));
  picking.offerPeriods();
  if (job === 'runs' && question && !unplanned) {
    $('#again p').textContent = sentence(question.parts);
    $('#again').hidden = false;
    $('#again').scrollIntoView({block: 'center'});
  } else if (job) {
    await work(job, form.settings());
  }
});

/** Takes the position of a unit that is opened from the overview, if one is. */
const work = (job, settings, unit) => step('#analysis-problem', async current => {
  if (job === 'runs' && !form.hasDate()) throw {error: {parts: ['Click the plot, or type the first period after the change.'], setting: 'intervention'}};
  const bar = $('#working progress');
  bar.removeAttribute('value');
  $('#working').hidden = false;
  $('#status').textContent = job === 'runs' ? 'Analysing…' : 'Pretending changes in the earlier data…';
  const history = new URLSearchParams({until: until.earlier, pickedFrom: unit ? units.length : 0});
  const {id} = await ask('POST', `files/${file.id}/${job}?${history}`, settings);
  if (!current()) return stop(id);
  run = id;
  const result = await follow(id, ({done, total}) => current() && total && Object.assign(bar, {max: total, value: done}));
  if (!current()) return;
  run = undefined;
  withdraw();
  if (!unit) offerUnits(units = result.units);
  until.now = result.until ?? until.now;
  present(id, result, chosen);
  remember();
});

/** One unit's rows, with the seed that it had among the others. */
function openUnit(position) {
  const settings = form.settings();
  if (position) {
    const {key, seed} = units[position];
    const columns = settings.getAll('by');
    const others = settings.getAll('where').filter(condition => !columns.some(column => condition.startsWith(`${column}=`)));
    ['by', 'where'].forEach(setting => settings.delete(setting));
    [...others, ...columns.map((column, i) => `${column}=${key[i]}`)].forEach(condition => settings.append('where', condition));
    settings.set('seed', seed);
  }
  work('runs', settings, position);
}

/** A search takes the place of a fixed date. */
function chosen(settings) {
  if (settings.includes('changeWindow')) ['intervention', 'interventionColumn'].forEach(name => form.set(name, ''));
  refresh(form.hasDate() && 'runs');
}

function show(failure, box) {
  const error = noticeOf(failure);
  const said = message(error, chosen);
  if (failure.status === 'not_estimable') said.unshift(element('h3', {}, 'This cannot be estimated'));
  if (error.row && said.length === 1) {
    said.push(element('p', {}, 'If you correct the file, choose it again: your settings can be kept.'));
  }
  box.replaceChildren(...said);
  const field = form.fields(error.setting).find(each => !each.closest('label').hidden);
  // Buttons settle a question without the field; otherwise it must be seen.
  if (field && !box.querySelector('button')) {
    form.reveal(field);
    field.setAttribute('aria-invalid', 'true');
    field.setAttribute('aria-errormessage', box.id);
  }
  box.scrollIntoView({block: 'nearest'});
  if (error.row && !$('#settings').hidden) showFault(error).catch(() => {});
}

async function showFault(error) {
  const mine = turn;
  const around = await rows(error);
  if (mine !== turn) return;
  $('#rows').replaceChildren(around);
  $('#rows .bad')?.scrollIntoView({block: 'nearest', inline: 'nearest'});
}

const openAny = chosenFile => /\.json$/i.test(chosenFile.name) ? openSettings(chosenFile) : open(chosenFile.name, chosenFile);

$('#file').onchange = ({target}) => target.files[0] && openAny(target.files[0]).then(() => target.value = '');
$('#settings-file').onchange = ({target}) => target.files[0] && openSettings(target.files[0]).then(() => target.value = '');
$('#paste').onclick = () => open('pasted.txt', new Blob([$('#cells').value]));
all('[data-example]').forEach(button => button.onclick = async () =>
  open(button.dataset.example, await (await fetch(button.dataset.example)).blob(), button.dataset.date));
all('header a').forEach(link => link.onclick = () => { $(link.hash).open = true; });

document.ondragover = event => {
  if (!event.dataTransfer.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = async event => {
  const dropped = [...event.dataTransfer.files].slice(0, 2);
  document.body.classList.remove('dragging');
  if (dropped.length) event.preventDefault();
  for (const each of dropped) await openAny(each);
};

$('#settings').onchange = ({target}) => {
  if (target.id === 'picking') return picking.abandonRange();
  if (target.id === 'where-column') return picking.offerConditions().catch(failure => show(failure, $('#reading-problem')));
  if (target.id === 'where-test') return;
  if (target.id === 'where-value') picking.addCondition();
  if (target.name === 'question') form.carryUnits();
  if (target.name === 'sheet') form.offer(sheet().columns);
  if (target.name === 'intervention' && target.value) form.set('interventionColumn', '');
  if (target.name === 'interventionColumn' && target.value) form.set('intervention', '');
  // Reading after a text field would move the page under the click that left it.
  if (!target.matches('input:not([type])') || ['where', 'from', 'to', 'exclude', 'treated', 'event'].includes(target.name)) {
    refresh();
  } else {
    withdraw();
    form.arrange();
  }
};
$('#settings').onsubmit = event => {
  event.preventDefault();
  refresh('runs');
};
$('#backtest').onclick = () => refresh('backtests');
$('#series').onclick = ({target}) => target.matches('.period') && picking.pick(target) && refresh(form.hasDate() && 'runs');
$('#unit').onchange = ({target}) => openUnit(target.value);
$('#name-final').onclick = () => form.fields('final')[0].focus();
$('#once').onclick = () => {
  unplanned = true;
  refresh('runs');
};
$('#stop').onclick = () => {
  withdraw();
  $('#status').textContent = 'Stopped.';
  $('#analyse').focus();
};
$('#quit').onclick = async () => {
  await ask('POST', 'quit').catch(() => {});
  $('main').replaceChildren(element('p', {role: 'status'}, 'mzoib has stopped. You can close this page.'));
  $('header p:last-child').remove();
  removeEventListener('pagehide', leave);
  sessionStorage.clear();
};
addEventListener('pagehide', leave);

// Without an answer the bundled choices remain, and the first file will say what is wrong.
await ask('GET', 'plugins').then(form.offerPlugins, () => {});
if (sessionStorage.work && !turn) {
  const kept = JSON.parse(sessionStorage.work);
  // If the server has dropped the file, its settings wait for it.
  waiting = {settings: kept.settings, until: kept.until.earlier};
  step('#source-problem', async current => {
    const opened = await ask('GET', `files/${kept.id}`);
    if (!current()) return;
    const begun = begin(opened, waiting, kept.analysed);
    ({until, unplanned} = kept);
    await begun;
  });
}

// The steps from a file to a finding.

import {$, all, element, picture, table} from './dom.js';
import * as form from './form.js';
import {message} from './messages.js';
import {ask, follow, refusal, stop} from './server.js';

let file;
let run;
/** Counts changes, so that a slow answer to an earlier question is dropped. */
let turn = 0;

const sheet = () => file.inspection.sheets.find(each => each.name === form.fields('sheet')[0].value) ?? file.inspection.sheets[0];
const columnsOf = ({inspection}) => JSON.stringify(inspection.sheets.map(each => [each.name, each.columns.map(column => column.name)]));

/** Withdraws whatever answered the settings as they were. */
function withdraw() {
  if (run) stop(run);
  run = undefined;
  $('#result').hidden = $('#working').hidden = true;
  $('#status').textContent = '';
  all('.problem').forEach(box => box.replaceChildren());
  all('[aria-invalid]').forEach(field => ['aria-invalid', 'aria-errormessage'].forEach(name => field.removeAttribute(name)));
  return ++turn;
}

/** A file with the same columns, such as a corrected one, keeps what was entered. */
async function open(name, content, date) {
  const mine = withdraw();
  $('#settings').hidden = true;
  try {
    const most = Number($('#file').dataset.most);
    if (content.size > most) throw refusal(`${name} is larger than ${most >> 20} MiB. The command line takes such files.`);
    const opened = await ask('POST', `files?${new URLSearchParams({name})}`, content);
    if (mine !== turn) return;
    if (!opened.inspection.sheets.length) throw refusal(`${name} is empty. It needs a header row, and data below it.`);
    const same = file && columnsOf(file) === columnsOf(opened);
    file = opened;
    if (!same) describe();
    if (date) form.set('intervention', date);
    $('#settings').hidden = false;
    // Guessed columns are there to be checked first.
    await refresh(Boolean(date) || (same && form.hasDate()));
  } catch (failure) {
    if (mine === turn) show(failure, $('#source-problem'));
  }
}

function describe() {
  const {sheets, refused} = file.inspection;
  // A reading that was refused is tried again here, where its fault can be shown and mended.
  const suggestion = refused?.settings ?? file.inspection.suggestion;
  form.fields('sheet')[0].replaceChildren(...sheets.map(each => new Option(each.name, each.name)));
  $('#sheets').hidden = sheets.length < 2;
  form.offer((sheets.find(each => each.name === suggestion.sheet) ?? sheets[0]).columns);
  form.start(suggestion);
}

/** Shows the first rows, or those around a fault with its cell marked. */
async function showRows({row, column} = {}) {
  const mine = turn;
  const {name, headerRow, columns} = sheet();
  const from = Math.max(headerRow + 1, (row ?? 0) - 2);
  const {lines} = await ask('GET', `files/${file.id}/lines?${new URLSearchParams({sheet: name, from})}`);
  if (mine !== turn) return;
  const shown = table({
    title: `${file.inspection.input}: ${row ? `around row ${row}` : 'the first rows'}`,
    header: ['Row', ...columns.map(each => each.name)],
    rows: lines.map(line => [line.number, ...columns.map((_, i) => line.cells[i] ?? '')]),
  });
  const cells = shown.tBodies[0].rows[lines.findIndex(line => line.number === row)]?.cells ?? [];
  const faulty = columns.map(each => [column, ...column?.split(',') ?? []].includes(each.name));
  [...cells].forEach((cell, i) => cell.classList.toggle('bad', faulty.includes(true) ? i > 0 && faulty[i - 1] : i === 0));
  $('#rows').replaceChildren(shown);
  $('#rows .bad')?.scrollIntoView({block: 'nearest', inline: 'nearest'});
}

/** Reads the file as the form says, plots it, and analyses it if asked to. */
async function refresh(thenAnalyse) {
  const mine = withdraw();
  try {
    await showRows();
    const {svg} = await ask('POST', `files/${file.id}/plot`, form.settings());
    if (mine !== turn) return;
    $('#series').replaceChildren(picture(svg));
    markDate();
    if (thenAnalyse) await analyse(mine);
  } catch (failure) {
    if (mine !== turn) return;
    $('#series').replaceChildren();
    show(failure, $('#reading-problem'));
  }
}

function markDate() {
  const dates = form.settings().getAll('intervention');
  const periods = all('.period');
  periods.forEach(period => period.classList.toggle('chosen', dates.includes(period.textContent)));
  form.fields('intervention')[0].placeholder = `e.g. ${periods[0].textContent}`;
}

async function analyse(mine) {
  const bar = $('progress');
  try {
    if (!form.hasDate()) throw {error: {parts: ['Click the plot, or type the first period after the change.'], setting: 'intervention'}};
    bar.removeAttribute('value');
    $('#working').hidden = false;
    $('#status').textContent = 'Analysing…';
    const {id} = await ask('POST', `files/${file.id}/runs`, form.settings());
    if (mine !== turn) return stop(id);
    run = id;
    const result = await follow(id, ({done, total}) => mine === turn && total && Object.assign(bar, {max: total, value: done}));
    if (mine !== turn) return;
    run = undefined;
    withdraw();
    present(id, result);
  } catch (failure) {
    if (mine !== turn) return;
    withdraw();
    show(failure, $('#analysis-problem'));
  }
}

function present(id, {finding, notices, svg, tables, command}) {
  $('#finding').replaceChildren(...finding.map(sentence => element('p', {}, sentence)));
  $('#cautions').hidden = !notices.length;
  $('#cautions ul').replaceChildren(...notices.map(notice => element('li', {}, ...message(notice, chosen))));
  $('#plot').replaceChildren(picture(svg));
  all('#downloads a').forEach(link => link.href = `runs/${id}/${link.dataset.name}`);
  $('#tables').replaceChildren(...tables.flatMap(each =>
    [element('div', {className: 'scroll'}, table(each)), element('p', {className: 'note'}, each.note)]));
  $('#command').textContent = command;
  $('#result').hidden = false;
  $('#result h2').focus({preventScroll: true});
  $('#result').scrollIntoView();
}

/** A search takes the place of a fixed date. */
function chosen(settings) {
  if (settings.includes('changeWindow')) ['intervention', 'interventionColumn'].forEach(name => form.set(name, ''));
  refresh(form.hasDate());
}

function show(failure, box) {
  const {error} = failure.error ? failure : refusal(`The page failed: ${failure}. This is a bug in mzoib: please report it.`);
  const said = message(error, chosen);
  if (failure.status === 'not_estimable') said.unshift(element('h3', {}, 'This cannot be estimated'));
  if (error.row && said.length === 1) {
    said.push(element('p', {}, 'If you correct the file, choose it again: your settings are kept.'));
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
  if (error.row && !$('#settings').hidden) showRows(error).catch(() => {});
}

$('#file').onchange = ({target}) => target.files[0] && open(target.files[0].name, target.files[0]).then(() => target.value = '');
$('#paste').onclick = () => open('pasted.txt', new Blob([$('#cells').value]));
all('[data-example]').forEach(button => button.onclick = async () =>
  open(button.dataset.example, await (await fetch(button.dataset.example)).blob(), button.dataset.date));

document.ondragover = event => {
  if (!event.dataTransfer.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = event => {
  const [dropped] = event.dataTransfer.files;
  document.body.classList.remove('dragging');
  if (!dropped) return;
  event.preventDefault();
  open(dropped.name, dropped);
};

$('#settings').onchange = ({target}) => {
  if (target.id === 'kind') form.showKind();
  if (target.name === 'sheet') form.offer(sheet().columns);
  if (target.name === 'intervention' && target.value) form.set('interventionColumn', '');
  if (target.name === 'interventionColumn' && target.value) form.set('intervention', '');
  const roles = ['by', 'pool', 'group'];
  if (roles.includes(target.name)) {
    roles.flatMap(form.fields).filter(other => other !== target && other.value === target.value).forEach(other => other.value = '');
  }
  // Reading after a text field would move the page under the click that left it.
  if (target.matches('select, [type=checkbox]') || ['where', 'from', 'to', 'exclude'].includes(target.name)) refresh(false);
  else withdraw();
};
$('#settings').onsubmit = event => {
  event.preventDefault();
  refresh(true);
};
$('#series').onclick = ({target}) => {
  if (!target.matches('.period')) return;
  ['interventionColumn', 'changeWindow'].forEach(name => form.fields(name)[0].value = '');
  form.set('intervention', target.textContent);
  refresh(true);
};
$('#stop').onclick = () => {
  withdraw();
  $('#status').textContent = 'Stopped.';
  $('#analyse').focus();
};
addEventListener('pagehide', () => run && stop(run));

// Without an answer the bundled choices remain, and the first file will say what is wrong.
ask('GET', 'plugins').then(form.offerPlugins, () => {});

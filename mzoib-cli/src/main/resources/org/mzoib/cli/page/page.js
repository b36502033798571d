// What each of the user's actions sets off.

import {closeUnit, refresh, remember} from './analysis.js';
import './backtest.js';
import {$, all, element} from './dom.js';
import {sheet} from './file.js';
import * as form from './form.js';
import {forget} from './memory.js';
import {openData, openSettings, resume} from './opening.js';
import * as picking from './picking.js';
import './plan.js';
import * as reading from './reading.js';
import {ask} from './server.js';
import {show, stopJobs, withdraw} from './steps.js';

const openAny = chosen => /\.json$/i.test(chosen.name) ? openSettings(chosen) : openData(chosen.name, chosen);

$('#file').onchange = ({target}) => target.files[0] && openAny(target.files[0]).then(() => target.value = '');
$('#settings-file').onchange = ({target}) => target.files[0] && openSettings(target.files[0]).then(() => target.value = '');
$('#paste').onclick = () => openData('pasted.txt', new Blob([$('#cells').value]));
all('[data-example]').forEach(button => button.onclick = async () =>
  openData(button.dataset.example, await (await fetch(button.dataset.example)).blob(), button.dataset.date));
all('header a').forEach(link => link.onclick = () => { $(link.hash).open = true; });

document.ondragover = event => {
  if (!event.dataTransfer.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = event => {
  const dropped = [...event.dataTransfer.files].slice(0, 2);
  document.body.classList.remove('dragging');
  if (dropped.length) event.preventDefault();
  dropped.forEach(openAny);
};

function changed(target) {
  if (target.id === 'picking') return picking.abandonRange();
  if (target.id === 'where-column') return picking.offerConditions().catch(failure => show(failure, $('#reading-problem')));
  if (target.id === 'where-test') return;
  if (target.id === 'where-value') picking.addCondition();
  if (target.id === 'kind') form.carryOutcome();
  if (target.name === 'question') form.carryUnits();
  if (target.name === 'method') form.clearOtherMethods();
  if (target.name === 'sheet') form.offer(sheet().columns);
  if (target.name === 'intervention' && target.value) form.set('interventionColumn', '');
  if (target.name === 'interventionColumn' && target.value) form.set('intervention', '');
  if (target.closest('#columns')) reading.settle();
  if (!target.matches('input:not([type])') || ['where', 'from', 'to', 'exclude', 'treated', 'event', 'range'].includes(target.name)) {
    refresh();
  } else {
    withdraw();
    closeUnit();
    form.arrange();
  }
}

// A press elsewhere ends the editing of a text. What follows from that may move the page, so it waits for the release.
let held;
function release() {
  const fields = held ?? [];
  held = undefined;
  fields.forEach(changed);
}
document.addEventListener('mousedown', ({target, button}) => {
  release();
  if (button === 0 && !target.closest('select, input, textarea')) held = [];
}, true);
['mouseup', 'dragend', 'keydown'].forEach(name => document.addEventListener(name, release, true));

$('#settings').onchange = ({target}) => held ? held.push(target) : changed(target);
$('#settings').onsubmit = event => {
  event.preventDefault();
  refresh(true);
};
// A button in a message has applied the settings that it advised. A search takes the place of a fixed date.
$('#settings').addEventListener('advised', ({detail}) => {
  if (detail.includes('changeWindow')) ['intervention', 'interventionColumn'].forEach(name => form.set(name, ''));
  refresh(form.hasDate());
});
$('#series').onclick = ({target}) => target.matches('.period') && picking.pick(target) && refresh(form.hasDate());
$('#stop').onclick = () => {
  withdraw();
  $('#status').textContent = 'Stopped.';
  $('#analyse').focus();
};

function leave() {
  remember();
  stopJobs();
}
addEventListener('pagehide', leave);
$('#quit').onclick = async () => {
  await ask('POST', 'quit').catch(() => {});
  $('main').replaceChildren(element('p', {role: 'status'}, 'mzoib has stopped. You can close this page.'));
  $('header p:last-child').remove();
  removeEventListener('pagehide', leave);
  forget();
};

// Without an answer the bundled choices remain, and the first file will say what is wrong.
ask('GET', 'plugins').then(form.offerPlugins, () => {});
resume();

// How long a study must run.

import {$, all, element} from './dom.js';
import {file} from './file.js';
import * as form from './form.js';
import {message, noticeOf, sentence} from './messages.js';
import {ask, follow, refusal, stop} from './server.js';

/** The settings of an analysis that have no part in reading its earlier periods. */
const NOT_OF_PILOT = ['label', 'name', 'final', 'impact', 'phaseIn', 'plateau', 'covariate', 'season', 'seasonLength', 'placebo', 'timeScale',
  'criterion', 'trend', 'keepUnusual', 'sensitivity', 'effectOver', 'effectAt'];

let run;

function pilot() {
  const given = form.settings();
  if (!file) throw refusal('Choose a file first, or give the figures yourself.');
  if (['by', 'pool', 'group', 'interventionColumn', 'changeWindow'].some(name => given.has(name)) || given.getAll('intervention').length > 1) {
    throw refusal('A plan starts from one series, with at most one date. Select one unit under “Use only some rows or periods”, or give the figures yourself.');
  }
  NOT_OF_PILOT.forEach(name => given.delete(name));
  return given;
}

function withdraw() {
  if (run) stop(run);
  run = undefined;
  $('#plan-working').hidden = true;
  all('#plan-problem, #plan-result').forEach(box => box.replaceChildren());
}

$('#pilot').onchange = ({target}) => all('[data-assumed]').forEach(label => label.hidden = label.control.disabled = target.checked);
$('#plan').onchange = $('#plan-stop').onclick = withdraw;
$('#plan').onsubmit = async event => {
  event.preventDefault();
  withdraw();
  try {
    const given = $('#pilot').checked ? pilot() : new URLSearchParams();
    for (const field of all('#plan [name]:enabled')) {
      given.set(field.name, field.value.replace(/\s|%|points?|pp/g, '').replace(',', '.').replace('−', '-') + (field.dataset.unit ?? ''));
    }
    const {id} = await ask('POST', $('#pilot').checked ? `files/${file.id}/plans` : 'plans', given);
    run = id;
    $('#plan-working').hidden = false;
    const {finding, notices} = await follow(id, () => {});
    if (run !== id) return;
    withdraw();
    $('#plan-result').append(...finding.map(parts => element('p', {}, sentence(parts))), ...notices.flatMap(notice => message(notice)));
  } catch (failure) {
    withdraw();
    $('#plan-problem').append(...message(noticeOf(failure)));
  }
};
addEventListener('pagehide', withdraw);

// How long a study must run.

import {$, all, element} from './dom.js';
import {file} from './file.js';
import * as form from './form.js';
import {message, noticeOf, sentence} from './messages.js';
import {ask, follow, refusal, stop} from './server.js';

let run;

/** Whether the plan starts from a file whose outcome is no proportion. Its change is then not in points. */
const inOwnUnits = () => $('#pilot').checked && ['count', 'measurement', 'range'].some(name => form.ofKind().includes(name));

function nameUnits() {
  const units = !inOwnUnits() ? 'in points' : form.settings().has('exposure') ? 'such as -20% or -2/1000' : 'in the outcome’s own units';
  $('#plan [name=effect]').closest('label').querySelector('span').textContent = `The change to find, ${units}`;
}

/** The figures that were typed, each with its unit. */
function figures() {
  return new URLSearchParams(all('#plan [name]:enabled').map(field => {
    if (field.name === 'effect' && inOwnUnits()) return [field.name, field.value.replace(/\s/g, '').replace('−', '-')];
    const number = field.value.replace(/\s|%|points?|pp/g, '').replace(',', '.').replace('−', '-');
    if (!/^[-+]?\d*\.?\d+$/.test(number) || (field.dataset.unit && Math.abs(number) >= 100)) {
      throw refusal(`“${form.words(field.name)}” takes a number${field.dataset.unit ? ' below 100' : ''}, not “${field.value}”.`);
    }
    return [field.name, number + (field.dataset.unit ?? '')];
  }));
}

function withdraw() {
  nameUnits();
  if (run) stop(run);
  run = undefined;
  $('#plan-working').hidden = true;
  all('#plan-problem, #plan-result').forEach(box => box.replaceChildren());
}

$('#pilot').onchange = ({target}) => all('[data-assumed]').forEach(label => label.hidden = label.control.disabled = target.checked);
$('#plan').onchange = $('#plan-stop').onclick = withdraw;
$('#plan').addEventListener('focusin', nameUnits);
$('#plan').onsubmit = async event => {
  event.preventDefault();
  withdraw();
  try {
    if ($('#pilot').checked && !file) throw refusal('Choose a file first, or give the figures yourself.');
    const {id} = await ($('#pilot').checked ? ask('POST', `files/${file.id}/plans?${figures()}`, form.settings()) : ask('POST', 'plans', figures()));
    run = id;
    $('#plan-working').hidden = false;
    const {finding, notices} = await follow(id, () => {});
    if (run !== id) return;
    withdraw();
    $('#plan-result').append(...finding.map(parts => element('p', {}, sentence(parts))), ...notices.flatMap(notice => message(notice, false)));
  } catch (failure) {
    withdraw();
    $('#plan-problem').append(...message(noticeOf(failure), false));
  }
};
addEventListener('pagehide', withdraw);

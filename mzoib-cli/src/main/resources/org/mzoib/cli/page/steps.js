// One step at a time: a new one withdraws what the last showed, and a slow answer to an earlier question is dropped.

import {$, all, element} from './dom.js';
import {rows} from './file.js';
import * as form from './form.js';
import {message, noticeOf} from './messages.js';
import {ask, follow, stop} from './server.js';

/** Counts changes. */
let turn = 0;
const running = new Set();

/** A function that says whether nothing has changed since now. */
export function unchanged() {
  const mine = turn;
  return () => mine === turn;
}

export function stopJobs() {
  running.forEach(stop);
  running.clear();
}

/** Withdraws whatever answered the settings as they were. The page keeps its height, so that nothing moves under the pointer. */
export function withdraw() {
  stopJobs();
  document.body.style.minHeight = `${scrollY + innerHeight}px`;
  all('#result, #tested, #working, #again').forEach(part => part.hidden = true);
  $('#status').textContent = '';
  all('#settings .problem, #source-problem').forEach(box => box.replaceChildren());
  all('[aria-invalid]').forEach(field => ['aria-invalid', 'aria-errormessage'].forEach(name => field.removeAttribute(name)));
  turn++;
}

/** Runs one step. Its failure is shown in a box, unless something else has been asked since. */
export async function step(box, work) {
  withdraw();
  const current = unchanged();
  try {
    await work(current);
  } catch (failure) {
    if (!current()) return;
    withdraw();
    show(failure, $(box));
  }
}

/** Starts a job at the server and follows it to its end. Gives nothing if it is no longer wanted. */
export async function job(path, settings, bar, current) {
  bar.removeAttribute('value');
  const {id} = await ask('POST', path, settings);
  running.add(id);
  const result = await follow(id, ({done, total}) => current() ? total && Object.assign(bar, {max: total, value: done}) : stop(id));
  running.delete(id);
  return current() ? {id, ...result} : undefined;
}

export function show(failure, box) {
  const error = noticeOf(failure);
  const field = form.fields(error.setting).find(form.isShown);
  if (field) form.reveal(field);
  const said = message(error);
  if (failure.status === 'not_estimable') said.unshift(element('h3', {}, 'This cannot be estimated'));
  if (error.row && said.length === 1) {
    said.push(element('p', {}, 'If you correct the file, choose it again: your settings can be kept.'));
  }
  box.replaceChildren(...said);
  // Buttons settle a question without the field.
  if (field && !box.querySelector('button')) {
    field.setAttribute('aria-invalid', 'true');
    field.setAttribute('aria-errormessage', box.id);
  }
  box.scrollIntoView({block: 'nearest'});
  if (error.row && !$('#settings').hidden) markCell(error).then(() => $('#rows .bad')?.scrollIntoView({block: 'nearest', inline: 'nearest'}), () => {});
}

async function markCell(notice) {
  const current = unchanged();
  const around = await rows(notice);
  if (current()) $('#rows').replaceChildren(around);
}

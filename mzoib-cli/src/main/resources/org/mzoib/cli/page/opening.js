// Files of data and of settings, which may come in any order. Neither is dropped for want of the other.

import {begin, saved} from './analysis.js';
import {$} from './dom.js';
import {file, fits, guesses, upload} from './file.js';
import * as form from './form.js';
import {keep, recall} from './memory.js';
import {ask} from './server.js';
import {show, withdraw} from './steps.js';

/** Settings that no file has had yet, as {name, settings, until}. */
let waiting;
/** A file of which the user has yet to say whether it is for the same analysis. */
let offered;
let queue = Promise.resolve();

/** The file that settings would be for, if there is one. */
const atHand = () => offered ?? (!$('#settings').hidden && file);

/** Opens one file after the other. */
function inTurn(open) {
  queue = queue.then(() => {
    withdraw();
    return open();
  }).catch(failure => show(failure, $('#source-problem'))).finally(announce);
  return queue;
}

function announce() {
  const unfit = atHand();
  $('#reuse').hidden = !offered;
  $('#settings-opened').textContent = !waiting ? ''
    : `${waiting.name} is open${unfit ? `, but ${unfit.inspection.input} lacks its columns` : ''}. Now choose the file of data.`;
  keep('opening', {waiting, offered: offered?.id});
}

function start(opened, given, analyse) {
  offered = undefined;
  if (given === waiting) waiting = undefined;
  begin(opened, given, analyse);
  announce();
}

function afresh(opened, date) {
  const readings = guesses(opened);
  start(opened, {settings: {...readings[0], ...date && {intervention: date}}, readings}, Boolean(date));
}

/** A file with the same columns may be a corrected one, next month's, or another ward's. Only the user knows. */
function offer(opened) {
  const given = form.settings();
  const named = ['intervention', 'label', 'name', 'where', 'exclude', 'from', 'to'].filter(each => given.has(each)).map(each => ` ${form.words(each, given.getAll(each).join(', '))}.`);
  offered = opened;
  $('#settings').hidden = true;
  $('#reuse p').textContent = `${opened.inspection.input} has the same columns as the last file. Is it for the same analysis?${named.join('')}`;
  $('#keep').onclick = () => start(opened, saved());
  $('#afresh').onclick = () => afresh(opened);
}

/** Takes the date of an example, which is analysed as it is. */
export const openData = (name, content, date) => inTurn(async () => {
  $('#settings').hidden = true;
  offered = undefined;
  const opened = await upload(name, content);
  if (!date && waiting && fits(waiting.settings, opened)) start(opened, waiting);
  else if (!date && file && fits(form.lists(), opened)) offer(opened);
  else afresh(opened, date);
});

export const openSettings = chosen => inTurn(async () => {
  const {name} = chosen;
  waiting = {name, ...await ask('POST', `settings?${new URLSearchParams({name})}`, chosen.slice(0, 1 << 16))};
  const opened = atHand();
  if (opened && fits(waiting.settings, opened)) start(opened, waiting);
});

/** Goes on from before a reload, which finds the settings in the tab, and the files at the server. */
export const resume = () => inTurn(async () => {
  const [work, pending] = [recall('work'), recall('opening')];
  const held = id => id && ask('GET', `files/${id}`).catch(() => undefined);
  const [opened, next] = [await held(work?.id), await held(pending?.offered)];
  waiting = pending?.waiting;
  if (opened) {
    const begun = begin(opened, {...work, readings: work.undecided ? guesses(opened) : []}, work.analysed && !next);
    if (next) await begun.then(() => offer(next));
  } else if (work) {
    waiting ??= {name: 'The last analysis', settings: work.settings, until: work.state.earlier || work.state.now};
  }
});

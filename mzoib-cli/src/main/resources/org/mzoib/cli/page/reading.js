// What was read, in words, and the choice between readings where the file allows several.

import {$, element} from './dom.js';
import {file, rows} from './file.js';
import * as form from './form.js';
import {message} from './messages.js';
import {ask} from './server.js';

export const preview = (settings, until = '') => ask('POST', `files/${file.id}/plot?${new URLSearchParams({until})}`, settings);

/** Says what a preview read, and marks the first cell that it warns of. */
export async function describe({outcome, example, notices}, current) {
  $('#read').replaceChildren(`mzoib reads ${outcome}. For example, `, element('strong', {}, example), '.');
  $('#remarks').replaceChildren(...notices.flatMap(notice => message(notice)));
  const doubt = notices.find(notice => notice.row && notice.column);
  const around = doubt && await rows(doubt);
  if (around && current()) $('#rows').replaceChildren(around);
}

export function undescribe() {
  ['#read', '#remarks', '#series'].forEach(part => $(part).replaceChildren());
}

export const isOpen = () => !$('#readings').hidden;

export function settle() {
  $('#readings').hidden = true;
}

/** Asks which of some readings is meant, each by the settings that set it apart and by what it reads. */
export function offer(readings, onChoice) {
  const differs = name => readings.some(other => String(other[name]) !== String(readings[0][name]));
  $('#readings').hidden = readings.length < 2;
  $('#readings ul').replaceChildren(...isOpen() ? readings.map(settings => {
    const own = Object.keys(settings).filter(differs).map(name => form.words(name, settings[name] === true ? '' : String(settings[name])));
    const example = element('span', {className: 'note'});
    preview(new URLSearchParams(Object.entries(settings).flatMap(([name, values]) => [values].flat().map(value => [name, value]))))
      .then(read => example.textContent = ` ${read.example}`, () => example.textContent = ' One of its cells needs correcting.');
    return element('li', {}, element('button', {type: 'button', onclick() {
      settle();
      onChoice(settings);
    }}, own.join('; ') || 'As it stands'), example);
  }) : []);
}

// Dates, ranges and units that are picked and not typed.

import {$, all} from './dom.js';
import {valuesOf} from './file.js';
import * as form from './form.js';

/** The period at which a range was begun. */
let begun;

const options = values => values.map(value => new Option(value, value));

/** Marks the dates on a new plot, and offers its periods to the fields. */
export function offerPeriods() {
  const dates = form.settings().getAll('intervention');
  const periods = all('.period');
  periods.forEach(period => period.classList.toggle('chosen', dates.includes(period.textContent)));
  form.fields('intervention')[0].placeholder = `e.g. ${periods[0].textContent}`;
  $('#periods').replaceChildren(...options(periods.map(period => period.textContent)));
  abandonRange();
}

export function abandonRange() {
  begun?.classList.remove('end');
  begun = undefined;
  $('#picked').textContent = '';
}

/** Takes a click on a period. Returns whether the settings have changed, which a range needs two clicks for. */
export function pick(period) {
  const what = $('#picking').value;
  const clear = (...names) => names.forEach(name => form.set(name, ''));
  if (what === 'intervention') {
    clear('interventionColumn', 'changeWindow');
    form.set('intervention', period.textContent);
  } else if (what === 'further') {
    clear('interventionColumn');
    form.add('intervention', period.textContent);
  } else if (!begun) {
    begun = period;
    period.classList.add('end');
    $('#picked').textContent = `From ${period.textContent}. Now click the other end of the range.`;
    return false;
  } else {
    const range = all('.period').filter(each => each === begun || each === period).map(each => each.textContent).join(' to ');
    if (what === 'exclude') {
      form.add(what, range);
    } else {
      clear('intervention', 'interventionColumn');
      form.set(what, range);
    }
  }
  $('#picking').value = 'intervention';
  return true;
}

/** Offers the units to choose the treated one from, and the answers to choose the events from. */
export async function offerValues() {
  const given = form.settings();
  $('#group-values').replaceChildren(...options(await valuesOf(given.get('group'))));
  $('#outcome-values').replaceChildren(...options(await valuesOf(given.has('sum') && given.get('outcome'))));
}

export async function offerConditions() {
  $('#where-value').replaceChildren(new Option('Choose…', ''), ...options(await valuesOf($('#where-column').value)));
}

export function addCondition() {
  const [column, test, value] = ['column', 'test', 'value'].map(part => $(`#where-${part}`).value);
  if (value) form.add('where', column + test + value);
  $('#where-value').value = '';
}

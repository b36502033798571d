// The file that is open: its rows, and the values of its columns.

import {$, table} from './dom.js';
import * as form from './form.js';
import {ask, refusal} from './server.js';

export let file;

export const sheet = () => file.inspection.sheets.find(each => each.name === form.fields('sheet')[0].value) ?? file.inspection.sheets[0];

/** Whether one of a file's sheets has every column that some settings name. Under a measure, the outcome names rows. */
export function fits(settings, {inspection}) {
  const names = ['by', 'pool', 'weight', 'subgroup', 'group', 'interventionColumn', 'covariate', 'measure', 'value', ...settings.wide ? [] : ['time'],
    ...settings.wide || settings.measure ? [] : ['outcome', 'numerator', 'denominator', 'nonEvents', 'count', 'exposure', 'measurement']];
  const key = name => name.trim().replace(/\s+/g, ' ').toLowerCase();
  const wanted = names.flatMap(name => settings[name] ?? []).map(key);
  return (wanted.length > 0 || Boolean(settings.wide)) && inspection.sheets.some(({columns}) =>
    wanted.every(name => columns.some((column, i) => [column.name, column.heading, `#${i + 1}`, `${i + 1}`].map(key).includes(name))));
}

export async function upload(name, content) {
  const most = Number($('#file').dataset.most);
  if (content.size > most) throw refusal(`${name} is larger than ${most >> 20} MiB. The command line takes such files.`);
  const opened = await ask('POST', `files?${new URLSearchParams({name})}`, content);
  if (!opened.inspection.sheets.length) throw refusal(`${name} is empty. It needs a header row, and data below it.`);
  return opened;
}

/** The server's guesses. One that was refused is tried again here, where its fault can be shown. Their date is only an example, so it is not taken. */
export function guesses({inspection: {suggestion, refused, readings}}) {
  const second = readings.length > 0 && JSON.stringify(readings[0].settings) === JSON.stringify(suggestion);
  return readings.toSpliced(second ? 1 : 0, 0, ...refused ? [refused] : []).map(({settings: {intervention, ...settings}}) => settings);
}

/** Makes a file the open one, with these settings. */
export function take(opened, settings) {
  file = opened;
  const {sheets} = file.inspection;
  const [time] = [settings.time].flat();
  const chosen = sheets.find(each => each.name === String(settings.sheet))
    ?? sheets.find(each => each.columns.some(column => column.name === time)) ?? sheets[0];
  form.fields('sheet')[0].replaceChildren(...sheets.map(each => new Option(each.name, each.name, each === chosen)));
  $('#sheets').hidden = sheets.length < 2;
  form.offer(chosen.columns);
  form.start(settings);
}

/** The distinct values of a column; none if there is no such column. */
export async function valuesOf(name) {
  const {name: within, headerRow, columns} = sheet();
  const column = columns.findIndex(each => each.name === name);
  if (column < 0) return [];
  return (await ask('GET', `files/${file.id}/values?${new URLSearchParams({sheet: within, from: headerRow + 1, column})}`)).values;
}

/** A table of the first rows, or of those around a fault with its cell marked. */
export async function rows({row, column} = {}) {
  const {name, headerRow, columns} = sheet();
  const from = Math.max(headerRow + 1, (row ?? 0) - 2);
  const {lines} = await ask('GET', `files/${file.id}/lines?${new URLSearchParams({sheet: name, from})}`);
  const shown = table({
    title: `${file.inspection.input}: ${row ? `around row ${row}` : 'the first rows'}`,
    header: ['Row', ...columns.map(each => each.name)],
    rows: lines.map(line => [line.number, ...columns.map((_, i) => line.cells[i] ?? '')]),
  });
  const cells = shown.tBodies[0].rows[lines.findIndex(line => line.number === row)]?.cells ?? [];
  const faulty = columns.map(each => [column, ...column?.split(',') ?? []].includes(each.name));
  [...cells].forEach((cell, i) => cell.classList.toggle('bad', faulty.includes(true) ? i > 0 && faulty[i - 1] : i === 0));
  return shown;
}

// Shows a finding, and offers it to be saved.

import {$, element, picture, scrolling} from './dom.js';
import * as form from './form.js';
import {message, sentence} from './messages.js';
import {png} from './slide.js';

export function cautions(box, notices) {
  box.hidden = !notices.length;
  box.querySelector('ul').replaceChildren(...notices.map(notice => element('li', {className: notice.code}, ...message(notice))));
}

export function tables(box, contents) {
  box.replaceChildren(...contents.flatMap(each => [scrolling(each), element('p', {className: 'note'}, sentence(each.note))]));
}

/** Points a section's links at the files of a job. */
export function link(section, id) {
  section.querySelectorAll('a[data-name]').forEach(each => each.href = `runs/${id}/${each.dataset.name}`);
}

export function present(result) {
  const [headline, ...detail] = result.finding.map(sentence);
  $('#headline').textContent = headline;
  $('#method').textContent = `By ${form.methodInWords()}.`;
  $('#detail').textContent = detail.join(' ');
  $('#plot').replaceChildren(picture(result.svg));
  cautions($('#cautions'), result.notices);
  tables($('#tables'), result.tables);
  link($('#result'), result.id);
  $('#command').textContent = result.command;
  $('#copied').textContent = '';
  $('#result').hidden = false;
  $('#result h2').focus({preventScroll: true});
  $('#result').scrollIntoView();
}

/** Lists an overview's units, or none. Takes the position of the one that is open, and what opens another, or none. */
export function offerUnits(units = [], position, open) {
  $('#units').hidden = !units.length;
  $('#back').hidden = position === undefined;
  $('#unit').replaceChildren(new Option('All units', ''),
    ...units.map((unit, i) => new Option(unit.name + (unit.changed ? ' (changed)' : ''), i, false, i === position)));
  $('#unit').onchange = ({target}) => open(target.value ? Number(target.value) : undefined);
  $('#back').onclick = () => open();
}

/** Lets the user say of each other date that it was never meant. */
export function offerWithdrawals(dates, withdraw) {
  $('#cautions .dates_tried')?.append(element('p', {className: 'actions'},
    ...dates.map(each => element('button', {type: 'button', onclick: () => withdraw(each)}, `Withdraw ${each}: it was picked by accident`))));
}

const slide = () => png($('#plot svg'), $('#headline').textContent);

$('#png').onclick = async () => element('a', {href: URL.createObjectURL(await slide()), download: 'plot.png'}).click();
$('#copy').onclick = async () => {
  try {
    await navigator.clipboard.write([new ClipboardItem({'image/png': slide()})]);
    $('#copied').textContent = 'Copied. Paste it into your slide.';
  } catch {
    $('#copied').textContent = 'This browser does not allow that. Save the PNG instead.';
  }
};

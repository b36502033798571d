// Shows a finding, and offers it to be saved.

import {$, all, element, picture, scrolling} from './dom.js';
import {message, sentence} from './messages.js';
import {png} from './slide.js';

/** Takes what to do when a warning's button has changed the settings. */
export function present(id, {finding, notices, svg, tables, command, until}, onChoice) {
  const [headline, ...detail] = finding.map(sentence);
  $('#headline').textContent = headline;
  $('#detail').textContent = detail.join(' ');
  $('#cautions').hidden = !notices.length;
  $('#cautions ul').replaceChildren(...notices.map(notice => element('li', {}, ...message(notice, onChoice))));
  $('#plot').replaceChildren(picture(svg));
  all('#result a[data-name]').forEach(link => link.href = `runs/${id}/${link.dataset.name}`);
  $('[download="settings.json"]').hidden = until === undefined;
  $('#tables').replaceChildren(...tables.flatMap(each => [scrolling(each), element('p', {className: 'note'}, sentence(each.note))]));
  $('#command').textContent = command;
  $('#copied').textContent = '';
  $('#result').hidden = false;
  $('#result h2').focus({preventScroll: true});
  $('#result').scrollIntoView();
}

/** Lists an overview's units, or none. */
export function offerUnits(units = []) {
  $('#units').hidden = !units.length;
  $('#unit').replaceChildren(new Option('All units', ''), ...units.map((unit, i) => new Option(unit.name + (unit.changed ? ' (changed)' : ''), i)));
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

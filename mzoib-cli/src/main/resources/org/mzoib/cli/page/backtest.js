// Tests the analysis on the screen on the earlier data. Its answer stands beside the finding.

import {shownSettings} from './analysis.js';
import {$, all, picture} from './dom.js';
import {file} from './file.js';
import {sentence} from './messages.js';
import {cautions, link, tables} from './result.js';
import {job, show, unchanged} from './steps.js';

/** Counts the tests that were started or stopped. */
let turn = 0;

async function test() {
  const [mine, same] = [++turn, unchanged()];
  const current = () => mine === turn && same();
  $('#tested-problem').replaceChildren();
  $('#tested-result').hidden = true;
  all('#tested, #testing').forEach(part => part.hidden = false);
  $('#tested h2').focus();
  try {
    const result = await job(`files/${file.id}/backtests`, shownSettings(), $('#testing progress'), current);
    if (result) present(result);
  } catch (failure) {
    if (current()) show(failure, $('#tested-problem'));
  }
  if (current()) $('#testing').hidden = true;
}

function present(result) {
  const sentences = result.finding.map(sentence);
  $('#conclusion').textContent = sentences.pop();
  $('#tested-detail').textContent = sentences.join(' ');
  $('#tested-plot').replaceChildren(picture(result.svg));
  cautions($('#tested-cautions'), result.notices);
  tables($('#tested-tables'), result.tables);
  link($('#tested'), result.id);
  $('#tested-command').textContent = result.command;
  $('#tested-result').hidden = false;
  $('#tested').scrollIntoView();
}

all('.backtest').forEach(button => button.onclick = test);
$('#tested-stop').onclick = () => {
  turn++;
  $('#tested').hidden = true;
  $('#backtest').focus();
};

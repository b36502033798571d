// The plot as a picture for a slide, under its finding.

import {element} from './dom.js';

const SCALE = 2;
const MARGIN = 16;
const LINE = 26;
const FONT = '600 19px Helvetica, Arial, sans-serif';

function wrapped(text, pen, width) {
  const lines = [''];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (pen.measureText(longer).width > width) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

export async function png(svg, title) {
  const plot = element('img', {src: `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`});
  await plot.decode();
  const canvas = element('canvas', {});
  const pen = canvas.getContext('2d');
  pen.font = FONT;
  const lines = wrapped(title, pen, plot.width - MARGIN);
  const top = MARGIN + LINE * lines.length + 8;
  canvas.width = SCALE * (plot.width + 2 * MARGIN);
  canvas.height = SCALE * (top + plot.height + MARGIN);
  pen.scale(SCALE, SCALE);
  pen.fillStyle = '#FFFFFF';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  Object.assign(pen, {font: FONT, fillStyle: '#222222', textBaseline: 'top'});
  lines.forEach((line, i) => pen.fillText(line, MARGIN + 8, MARGIN + LINE * i));
  pen.drawImage(plot, MARGIN, top);
  return new Promise(resolve => canvas.toBlob(resolve, 'image/png'));
}

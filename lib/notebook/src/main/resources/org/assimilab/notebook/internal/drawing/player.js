// The body of the still picture's load handler (see Player.java): `this` is the picture.
// It is joined into one line, so statements end in semicolons and comments have their own lines.
const still = this;
const data = still.dataset;
const values = data.values.split(' ');
const seconds = Number(data.seconds);
const make = (tag, properties, style = '') => {
  const element = Object.assign(document.createElement(tag), properties);
  element.style.cssText = style;
  return element;
};

const canvas = make(
  'canvas',
  { width: still.naturalWidth, height: still.naturalHeight },
  'display:block;width:100%'
);
canvas.setAttribute('role', 'img');
canvas.setAttribute('aria-label', still.alt);
const range = make(
  'input',
  { type: 'range', min: 0, max: values.length - 1, value: data.start },
  'flex:1;min-width:6em;cursor:pointer'
);
range.setAttribute('aria-label', data.name);
const name = make(
  'span',
  { className: 'tex2jax_ignore mathjax_ignore', textContent: data.name },
  'max-width:40%;overflow:hidden;text-overflow:ellipsis;white-space:nowrap'
);
const widest = Math.max(...values.map((value) => value.length));
const output = make('span', {}, 'min-width:' + widest + 'ch');
const button = make('button', { type: 'button' }, 'width:5em;cursor:pointer');
const bar = make('div', {}, 'display:flex;gap:.7em;align-items:center;padding:.3em 1em');
bar.append(...(seconds ? [button] : []), name, range, output);

const changes = data.changes
  .split(' ')
  .map((png) => make('img', { src: 'data:image/png;base64,' + png }));
const show = () => {
  const pen = canvas.getContext('2d');
  const change = changes[range.value];
  pen.drawImage(still, 0, 0);
  if (change.complete) pen.drawImage(change, 0, 0);
  else change.onload = show;
  output.textContent = values[range.value];
  range.setAttribute('aria-valuetext', values[range.value]);
};

let timer = 0;
let playing = false;
let inView = false;
const advance = () => {
  range.value = (range.valueAsNumber + 1) % values.length;
  show();
};
const play = (on) => {
  playing = on;
  clearInterval(timer);
  if (playing && inView) timer = setInterval(advance, 1000 * seconds);
  button.textContent = playing ? 'Pause' : 'Play';
};
// JupyterLab takes cells off the page and puts them back, so only time in view counts.
new IntersectionObserver((sightings) => {
  inView = sightings[sightings.length - 1].isIntersecting;
  play(playing);
}).observe(canvas);
button.onclick = () => play(!playing);
range.oninput = () => {
  play(false);
  show();
};
// JupyterLab would use these keys to move between cells. Shift+Enter still reaches it.
bar.onkeydown = (event) => {
  const plain = !(event.shiftKey || event.ctrlKey || event.altKey || event.metaKey);
  if (plain && /^(Arrow|Home|End|Page|Enter| )/.test(event.key)) event.stopPropagation();
};

still.parentElement.replaceChildren(canvas, bar);
show();
play(seconds > 0 && !matchMedia('(prefers-reduced-motion: reduce)').matches);

// Runs in the test page, and reports on each framed picture or report as JSON.
const visible = element => element.getBoundingClientRect().width > 0;

function labelFaults(svg) {
  const frame = svg.getBoundingClientRect();
  const labels = [...svg.querySelectorAll('text')].filter(visible).map(text => ({ text: text.textContent, box: text.getBoundingClientRect() }));
  const faults = labels
    .filter(({ box }) => box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom)
    .map(({ text }) => `clipped: ${text}`);
  labels.forEach((a, i) => labels.slice(0, i).forEach(b => {
    const across = Math.min(a.box.right, b.box.right) - Math.max(a.box.left, b.box.left);
    const down = Math.min(a.box.bottom, b.box.bottom) - Math.max(a.box.top, b.box.top);
    if (across > 0.5 && down > 0.5) faults.push(`overlap: ${a.text} and ${b.text}`);
  }));
  return faults;
}

function inspect(frame) {
  const page = frame.contentDocument;
  const pictures = [...page.querySelectorAll(':root, figure > svg')].filter(element => element.localName === 'svg');
  const shown = () => ({
    clusters: [...page.querySelectorAll('div[data-count] tbody tr')].filter(visible).length,
    colours: new Set([...page.querySelectorAll('figure:first-of-type path')].filter(path => path.closest('section') && visible(path))
      .map(path => frame.contentWindow.getComputedStyle(path).stroke)).size,
  });
  const slider = page.querySelector('input[type=range]');
  const result = {
    pictures: pictures.length,
    faults: pictures.flatMap(labelFaults),
    text: page.body ? page.body.innerText : [...page.querySelectorAll('text')].map(text => text.textContent).join('\n'),
    injected: page.querySelectorAll('b, img, parsererror').length,
    requests: frame.contentWindow.performance.getEntriesByType('resource').length + page.querySelectorAll('[src], [href]:not([href^="data:"])').length,
    sliderShows: Boolean(slider && visible(slider)),
    before: shown(),
  };
  if (result.sliderShows) {
    slider.value = 5;
    slider.dispatchEvent(new Event('input'));
    result.after = shown();
    result.faults.push(...pictures.flatMap(labelFaults));
  }
  return result;
}

addEventListener('load', () => {
  const results = Object.fromEntries([...document.querySelectorAll('iframe')].map(frame => [frame.name, inspect(frame)]));
  document.body.innerHTML = `<pre id="results">${encodeURIComponent(JSON.stringify(results))}</pre>`;
});

// Runs in the test page, and reports on each framed picture or report as JSON.
const visible = element => element.getBoundingClientRect().width > 0;

// A reader may have any of these, under the names that a picture asks for or in their place.
const commonFonts = [
  'DejaVu Sans', 'Verdana', 'Liberation Sans', 'Arial', 'Helvetica', 'Noto Sans', 'Open Sans', 'Roboto', 'Segoe UI',
];

// A missing font leaves the text to the fallback, and an alias is as wide as the font that stands in for it.
function installedFonts() {
  const canvas = document.createElement('canvas').getContext('2d');
  const width = family => {
    canvas.font = `100px ${family}`;
    return canvas.measureText('Silhouette 0.125 Wim').width;
  };
  const installed = commonFonts.filter(font => width(`"${font}", monospace`) === width(`"${font}", serif`));
  return installed.filter((font, i) => installed.findIndex(other => width(`"${other}"`) === width(`"${font}"`)) === i);
}

const fonts = installedFonts();
const slack = 0.5;

function labelFaults(svg) {
  const frame = svg.getBoundingClientRect();
  const labels = [...svg.querySelectorAll('text')].filter(visible).map(element => ({
    text: element.textContent,
    room: Number(element.dataset.room ?? Infinity),
    ...element.getBoundingClientRect().toJSON(),
  }));
  labels.sort((a, b) => a.top - b.top);

  const faults = [];
  labels.forEach((a, i) => {
    if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom) {
      faults.push(`clipped: ${a.text}`);
    }
    if (a.width > a.room) faults.push(`wider than its estimate: ${a.text}`);
    for (let j = i + 1; j < labels.length && labels[j].top < a.bottom - slack; j++) {
      const across = Math.min(a.right, labels[j].right) - Math.max(a.left, labels[j].left);
      if (across > slack) faults.push(`overlap: ${a.text} and ${labels[j].text}`);
    }
  });
  return faults;
}

// First in the font that this machine picks for the picture, and then in each of the others.
function faultsInEveryFont(svg) {
  const texts = svg.querySelectorAll('text');
  const faults = labelFaults(svg);
  for (const font of fonts) {
    texts.forEach(text => text.style.setProperty('font-family', `"${font}"`));
    faults.push(...labelFaults(svg).map(fault => `${font}: ${fault}`));
  }
  texts.forEach(text => text.style.removeProperty('font-family'));
  return faults;
}

function inspect(frame) {
  const page = frame.contentDocument;
  const pictures = [...page.querySelectorAll(':root, figure > svg')].filter(element => element.localName === 'svg');
  const shown = () => ({
    lead: [...page.querySelectorAll('.lead')].filter(visible).map(lead => lead.textContent),
    clusters: [...page.querySelectorAll('.clusters tbody tr')].filter(visible).length,
    colours: new Set([...page.querySelectorAll('figure:first-of-type path')].filter(path => path.closest('section') && visible(path))
      .map(path => frame.contentWindow.getComputedStyle(path).stroke)).size,
  });
  page.querySelectorAll('details').forEach(details => details.setAttribute('open', ''));
  const slider = page.querySelector('input[type=range]');
  const result = {
    pictures: pictures.length,
    faults: pictures.flatMap(faultsInEveryFont),
    text: page.body ? page.body.innerText : [...page.querySelectorAll('text')].map(text => text.textContent).join('\n'),
    injected: page.querySelectorAll('b, img, parsererror').length,
    requests: frame.contentWindow.performance.getEntriesByType('resource').length + page.querySelectorAll('[src], [href]:not([href^="data:"])').length,
    sliderShows: Boolean(slider && visible(slider)),
    before: shown(),
  };
  const search = page.querySelector('input[type=search]');
  if (search && visible(search)) {
    search.value = 'v49';
    search.dispatchEvent(new Event('input'));
    result.found = [...page.querySelectorAll('#search tbody tr')].map(row => row.cells[0].textContent);
  }
  if (result.sliderShows) {
    slider.value = 5;
    slider.dispatchEvent(new Event('input'));
    result.after = shown();
    result.faults.push(...pictures.flatMap(faultsInEveryFont));
  }
  return result;
}

// The picture that the page's first button hands to the browser, as a data URL.
const savedPicture = frame => new Promise(resolve => {
  frame.contentWindow.HTMLAnchorElement.prototype.click = function () { resolve(this.href); };
  frame.contentDocument.querySelector('figure > button').click();
});

addEventListener('load', async () => {
  const results = Object.fromEntries([...document.querySelectorAll('iframe')].map(frame => [frame.name, inspect(frame)]));
  results.png = await savedPicture(document.querySelector('iframe[name="hostile.html"]'));
  results.fonts = fonts;
  document.body.innerHTML = `<pre id="results">${encodeURIComponent(JSON.stringify(results))}</pre>`;
});

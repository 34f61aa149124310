// Every cut is already in the page; the slider only chooses which one shows.
const control = document.getElementById('control');
if (control) {
  const slider = control.querySelector('input');
  const counts = slider.dataset.counts.split(' ');
  const palette = slider.dataset.palette.split(' ');
  const show = () => {
    const position = slider.value - 1;
    control.querySelector('output').textContent = counts[position];
    for (const layer of document.querySelectorAll('[data-count]')) {
      layer.style.display = layer.dataset.count === counts[position] ? '' : 'none';
    }
    for (const branch of document.querySelectorAll('[data-colours]')) {
      branch.setAttribute('color', palette[branch.dataset.colours[position]] ?? palette.at(-1));
    }
  };
  slider.addEventListener('input', show);
  control.hidden = false;
  show();
}

// Every variable waits in a template, which costs no layout; the search box copies out the first matches.
const search = document.getElementById('search');
if (search) {
  const mostShown = 50;
  const source = search.querySelector('template').content.querySelector('table');
  const rows = [...source.tBodies[0].rows];
  const box = search.querySelector('input');
  const find = () => {
    const wanted = box.value.trim().toLowerCase();
    const textOf = cell => cell.textContent.toLowerCase();
    const isNamed = row => textOf(row.cells[0]) === wanted;
    const matches = rows.filter(row => wanted && (textOf(row.cells[0]).includes(wanted) || textOf(row.cells[1]) === wanted));
    matches.sort((first, second) => isNamed(second) - isNamed(first));
    const table = source.cloneNode(false);
    table.append(source.tHead.cloneNode(true));
    table.createTBody().append(...matches.slice(0, mostShown).map(row => row.cloneNode(true)));
    search.querySelector('div').replaceChildren(...(matches.length ? [table] : []));
    const limit = matches.length > mostShown ? `; the first ${mostShown} are shown` : '';
    search.querySelector('output').textContent = wanted ? `${matches.length} found${limit}` : '';
  };
  box.addEventListener('input', find);
  search.hidden = false;
  find();
}

// A picture is saved at twice its size, which stays sharp on a slide.
const savePicture = svg => {
  const scale = 2;
  const image = new Image();
  image.onload = () => {
    const canvas = document.createElement('canvas');
    canvas.width = scale * image.width;
    canvas.height = scale * image.height;
    canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
    const link = document.createElement('a');
    link.download = `${svg.querySelector('title').textContent}.png`;
    link.href = canvas.toDataURL('image/png');
    link.click();
  };
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
};
for (const svg of document.querySelectorAll('figure > svg')) {
  const button = document.createElement('button');
  button.textContent = 'Save as PNG';
  button.addEventListener('click', () => savePicture(svg));
  svg.after(button);
}

// A long name may break after a slash, an underscore or a colon, and so need not break within a word.
const longName = /\S{25}/;
for (const element of document.querySelectorAll('p, li, td, summary, h3')) {
  for (const node of [...element.childNodes].filter(child => child.nodeType === Node.TEXT_NODE && longName.test(child.data))) {
    const parts = node.data.split(/(?<=[/\\_:])(?=\p{L})/u);
    node.replaceWith(...parts.flatMap((part, at) => (at ? [document.createElement('wbr'), part] : [part])));
  }
}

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

// Shows the text `report` in the page's frame, and notes on the body what a reader would see.
const frame = document.querySelector('iframe');
frame.srcdoc = report;

window.onload = () => {
  const page = frame.contentDocument;
  const all = selector => [...page.querySelectorAll(selector)];
  const box = element => element.getBoundingClientRect();
  const words = element => element.firstChild.textContent;
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
  const brightness = colour => colour.match(/\d+/g).slice(0, 3).reduce((sum, part) => sum + part / 3, 0);
  const style = element => frame.contentWindow.getComputedStyle(element);
  const [header, body] = all('.lanes svg');
  const texts = [...body.querySelectorAll('text')];
  const seen = {
    lanes: [...header.querySelectorAll('text')].map(words),
    texts: texts.map(words),
    overlapping: texts.filter(a => texts.some(b => a !== b && meet(box(a), box(b)))).map(words),
    clipped: texts.filter(text => box(text).right > box(body).right || box(text).bottom > box(body).bottom).map(words),
    faint: texts.filter(text => Math.abs(brightness(style(text).color) - brightness(style(page.body).backgroundColor)) < 100).map(words),
    lines: all('.lanes polyline[class*=message]').filter(line => style(line).stroke !== 'none' && box(line).width > 50).length,
    rowOfLastStep: page.querySelector(all('.lanes a').pop().getAttribute('href')).closest('tr').textContent,
    marked: all('.last-state mark').map(words),
    width: Math.round(box(body).width),
    widthOfFile: document.querySelector('img').naturalWidth,
  };
  header.parentElement.scrollTop = 1000;
  seen.lanesStay = box(body).top < box(header).top && box(header).top === box(header.parentElement).top;
  document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
};

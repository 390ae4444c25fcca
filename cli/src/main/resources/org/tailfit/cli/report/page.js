'use strict';
// Text of the data enters the page only as text nodes.
(() => {
  const PAGE = 100;
  const MOST_REMARKS = 2000;
  const byId = id => document.getElementById(id);
  const data = JSON.parse(byId('data').textContent);
  const good = row => row.status === 'converged' || row.status === 'boundary';
  const charted = data.rows.filter(row => row.charts);

  function make(tag, children, className = '') {
    const element = Object.assign(document.createElement(tag), {className});
    element.append(...[children].flat());
    return element;
  }

  const button = (text, onclick) => Object.assign(make('button', text), {onclick});

  function grouped(rows, key) {
    const groups = new Map();
    rows.forEach(row => (groups.get(row[key]) ?? groups.set(row[key], []).get(row[key])).push(row));
    return groups;
  }

  function fill(table, columns, rows) {
    const cells = (tag, values) => values.map((value, k) => make(tag, value, columns[k][1] ? 'number' : ''));
    table.replaceChildren(
      make('thead', make('tr', cells('th', columns.map(column => column[0])))),
      make('tbody', rows.map(row => make('tr', cells('td', row)))));
  }

  const view = {column: -1, direction: 1, page: 0};

  function compare(a, b) {
    const [x, y] = [a.cells[view.column], b.cells[view.column]];
    if (!data.columns[view.column][1]) return view.direction * x.localeCompare(y);
    const [u, v] = [parseFloat(x.replace('<', '')), parseFloat(y.replace('<', ''))];
    return isNaN(u) || isNaN(v) ? isNaN(u) - isNaN(v) : view.direction * (u - v);
  }

  function showResults() {
    const wanted = byId('filter').value.toLowerCase();
    const rows = data.rows.filter(row => `${row.series} ${row.model} ${row.status}`.toLowerCase().includes(wanted));
    if (view.column >= 0) rows.sort(compare);
    const shown = rows.slice(view.page * PAGE, (view.page + 1) * PAGE);
    const sorter = (title, k) => button(title, () => {
      Object.assign(view, {direction: view.column === k ? -view.direction : 1, column: k, page: 0});
      showResults();
    });
    const link = row => button(row.cells[0], () => {
      byId('pick').selectedIndex = charted.indexOf(row);
      showDetail();
      byId('detail-section').scrollIntoView();
    });
    const table = byId('results');
    fill(table, data.columns.map(([title, numeric], k) => [sorter(title, k), numeric]),
      shown.map(row => [row.charts ? link(row) : row.cells[0], ...row.cells.slice(1)]));
    shown.forEach((row, k) => table.tBodies[0].rows[k].classList.toggle('bad', !good(row)));
    table.tHead.rows[0].cells[view.column]?.setAttribute('aria-sort', view.direction > 0 ? 'ascending' : 'descending');
    byId('place').textContent = rows.length ? `${view.page * PAGE + 1} to ${view.page * PAGE + shown.length} of ${rows.length}` : 'No match';
    byId('previous').disabled = view.page === 0;
    byId('next').disabled = (view.page + 1) * PAGE >= rows.length;
  }

  function showTrouble() {
    const remarks = [...new Set([...data.rows.filter(row => !good(row)), ...data.rows.filter(good)].flatMap(row => row.remarks))];
    const shown = remarks.slice(0, MOST_REMARKS);
    if (remarks.length > shown.length) shown.push(`${remarks.length - shown.length} more are in the results.`);
    byId('trouble').append(...shown.map(text => make('li', text)));
    byId('trouble-section').hidden = remarks.length === 0;
  }

  function showRanks(models) {
    const ranks = new Map([...models.keys()].map(model => [model, []]));
    for (const rows of grouped(data.rows.filter(row => good(row) && row.score !== null), 'series').values()) {
      rows.sort((a, b) => a.score - b.score).forEach((row, k) => ranks.get(row.model).push(k + 1));
    }
    const mean = list => list.reduce((a, b) => a + b, 0) / list.length || Infinity;
    fill(byId('ranks'), [['model'], ['ranked', true], ['mean rank', true], ['wins', true]],
      [...ranks].sort((a, b) => mean(a[1]) - mean(b[1])).map(([model, list]) =>
        [model, String(list.length), list.length ? mean(list).toFixed(2) : '-', String(list.filter(rank => rank === 1).length)]));
    byId('ranks-title').textContent = `Ranks by ${data.criterion}`;
    byId('ranks-section').hidden = models.size < 2;
  }

  function showSpread(rows) {
    const values = name => rows.map(row => row.params[name].estimate).filter(x => x !== null);
    Charts.draw(byId('spread'), Object.keys(rows[0].params).map(name => ({kind: 'histogram', title: name, values: values(name)})));
  }

  function showDetail() {
    const row = charted[byId('pick').selectedIndex];
    // A portfolio's remarks are mostly the whole model's, which stand just above.
    byId('remarks').replaceChildren(...(portfolios ? [] : row.remarks).map(text => make('li', text)));
    Charts.draw(byId('detail'), row.charts);
    const parts = Object.keys(Object.values(row.params)[0] ?? {});
    fill(byId('estimates'), parts.length ? [['parameter'], ...parts.map(part => [part, true])] : [],
      Object.entries(row.params).map(([name, numbers]) => [name, ...parts.map(part => numbers[part]?.toPrecision(5) ?? '-')]));
  }

  const count = grouped(data.rows, 'series').size;
  const portfolios = data.command === 'portfolio';
  byId('title').textContent = `tailfit ${data.command}: ${count} ${portfolios ? (count === 1 ? 'portfolio' : 'portfolios') : 'series'}`;
  byId('detail-title').textContent = portfolios ? 'One portfolio' : 'One series';
  byId('tally').textContent = [...grouped(data.rows, 'status')].map(([status, rows]) => `${rows.length} ${status}`).join(', ');
  byId('filter').oninput = () => { view.page = 0; showResults(); };
  byId('previous').onclick = () => { view.page--; showResults(); };
  byId('next').onclick = () => { view.page++; showResults(); };
  showResults();
  showTrouble();
  showRanks(grouped(data.rows, 'model'));

  const spreads = [...grouped(data.rows.filter(good), 'model')].filter(([, rows]) => !portfolios && rows.length > 1 && Object.keys(rows[0].params).length);
  byId('model').append(...spreads.map(([model]) => new Option(model)));
  byId('model').onchange = () => showSpread(spreads[byId('model').selectedIndex][1]);
  byId('spread-section').hidden = spreads.length === 0;
  if (spreads.length) byId('model').onchange();

  byId('pick').append(...charted.map(row => new Option(`${row.series}: ${row.model}`)));
  byId('pick').onchange = showDetail;
  byId('selection').textContent = charted.length < data.rows.filter(row => good(row) && row.score !== null).length ? data.selection : '';
  byId('detail-section').hidden = charted.length === 0;
  if (charted.length) showDetail();

  byId('panel-section').hidden = data.panel.length === 0;
  Charts.draw(byId('panel'), data.panel);
})();

'use strict';
// Draws on canvases, tooltips included, so that no text of the data is ever parsed as HTML.
const Charts = (() => {
  const COLOURS = ['#1768ac', '#c8452d', '#e39b21', '#4b2e83', '#2a8a5b'];
  const PALE = '#9aa6b2';
  const short = x => (typeof x === 'number' ? String(Number(x.toPrecision(3))) : String(x ?? '-'));
  const tick = x => (x !== 0 && Math.abs(x) < 1e-3 ? Number(x.toPrecision(3)).toExponential() : short(x));
  const base = title => ({
    animation: false,
    color: COLOURS,
    title: {text: title, textStyle: {fontSize: 13}},
    tooltip: {trigger: 'axis', renderMode: 'richText', confine: true, valueFormatter: short},
    grid: {left: 56, right: 20, top: 52, bottom: 44},
  });
  const named = name => ({name, nameLocation: 'middle', nameGap: 26});

  function lines(chart) {
    const path = chart.kind === 'path';
    return {
      ...base(chart.title),
      legend: {top: 22, left: 50, itemHeight: 4, icon: 'rect'},
      xAxis: path
        ? {type: 'category', data: chart.x, axisLine: {onZero: false}}
        : {type: 'value', scale: true, axisLine: {onZero: false}, ...named(chart.across)},
      yAxis: {type: chart.kind === 'log' ? 'log' : 'value', scale: true, axisLine: {onZero: false}, axisLabel: {formatter: tick}},
      dataZoom: path ? [{type: 'slider', height: 14, bottom: 6, showDataShadow: false}] : [],
      series: chart.lines.map(line => ({
        name: line.name,
        type: line.style === 'dots' ? 'scatter' : 'line',
        data: path ? line.y : line.y.map((y, i) => [chart.x[i], y]),
        showSymbol: false,
        symbolSize: 5,
        progressive: 0,
        color: line.style === 'backdrop' ? PALE : undefined,
        lineStyle: {width: line.style === 'backdrop' && path ? 0.6 : 1.5},
        emphasis: {disabled: true},
      })),
    };
  }

  function surface(chart) {
    const drops = chart.lines[0].y;
    const rows = chart.y.length;
    // The likelihood falls away so fast that even colour steps would show one bright cell.
    const edges = [0, -1, -3, -10, -30, -100, -300];
    const shades = ['#fde725', '#90d743', '#35b779', '#21918c', '#31688e', '#443983', '#440154'];
    return {
      ...base(chart.title),
      tooltip: {
        renderMode: 'richText',
        formatter: ({data: [i, j, drop]}) => `${chart.across} ${chart.x[i]}, ${chart.up} ${chart.y[j]}: ${short(drop)}`,
      },
      grid: {left: 64, right: 150, top: 36, bottom: 44},
      xAxis: {type: 'category', data: chart.x.map(short), ...named(chart.across)},
      yAxis: {type: 'category', data: chart.y.map(short), ...named(chart.up), nameGap: 48},
      visualMap: {
        type: 'piecewise', right: 0, top: 36,
        pieces: edges.map((edge, k) => ({
          lte: edge, gt: edges[k + 1], color: shades[k],
          label: k + 1 < edges.length ? `${edge} to ${edges[k + 1]}` : `below ${edge}`,
        })),
      },
      series: [{
        type: 'heatmap', progressive: 0,
        data: drops.map((drop, k) => [Math.floor(k / rows), k % rows, drop]).filter(cell => cell[2] !== null),
      }],
    };
  }

  function correlations(chart) {
    const size = chart.x.length;
    const cells = chart.lines[0].y.map((value, k) => [k % size, Math.floor(k / size), value]).filter(cell => cell[2] !== null);
    const least = cells.reduce((a, cell) => Math.min(a, cell[2]), 0);
    const most = cells.reduce((a, cell) => Math.max(a, Math.abs(cell[2])), 0.01);
    const axis = {type: 'category', data: chart.x, axisTick: {show: false}};
    const label = {fontSize: 10, width: 70, overflow: 'truncate'};
    return {
      ...base(chart.title),
      tooltip: {renderMode: 'richText', confine: true, formatter: ({data: [i, j, value]}) => `${chart.x[j]} and ${chart.x[i]}: ${short(value)}`},
      grid: {left: 84, right: 70, top: 32, bottom: 84},
      xAxis: {...axis, axisLabel: {...label, rotate: 90}},
      yAxis: {...axis, axisLabel: label, inverse: true},
      // White is no correlation, whether or not there are negative ones.
      visualMap: {
        min: least < 0 ? -most : 0, max: most, text: [short(most), short(least < 0 ? -most : 0)], precision: 2, right: 0, top: 32,
        inRange: {color: [...(least < 0 ? ['#053061', '#67a9cf'] : []), '#ffffff', '#ef8a62', '#67001f']},
      },
      series: [{type: 'heatmap', progressive: 0, data: cells}],
    };
  }

  function bars(chart) {
    return {
      ...base(chart.title),
      legend: {top: 22, left: 50, itemHeight: 4, icon: 'rect'},
      grid: {left: 110, right: 30, top: 52, bottom: 24},
      xAxis: {type: 'value', axisLabel: {formatter: tick}},
      yAxis: {type: 'category', data: chart.x, inverse: true, axisLabel: {interval: 0, width: 100, overflow: 'truncate'}},
      series: chart.lines.map(line => ({type: 'bar', name: line.name, data: line.y, color: line.style === 'backdrop' ? PALE : undefined})),
    };
  }

  // Far outliers go into the end bars, or they would squeeze all others into one.
  function histogram(chart) {
    const sorted = [...chart.values].sort((a, b) => a - b);
    const at = p => (sorted[Math.floor(p * (sorted.length - 1))] + sorted[Math.ceil(p * (sorted.length - 1))]) / 2;
    const reach = 3 * (at(0.75) - at(0.25));
    const from = Math.max(at(0), at(0.25) - reach);
    const to = Math.min(at(1), at(0.75) + reach);
    const counts = new Array(to > from ? Math.min(24, 2 * Math.ceil(Math.sqrt(sorted.length))) : 1).fill(0);
    const width = (to - from) / counts.length;
    sorted.forEach(x => counts[Math.max(0, Math.min(counts.length - 1, Math.floor((x - from) / width) || 0))]++);
    const labels = counts.map((_, k) => short(from + (k + 0.5) * width));
    if (from > at(0)) labels[0] = '≤' + labels[0];
    if (to < at(1)) labels[labels.length - 1] = '≥' + labels[labels.length - 1];
    return {
      ...base(`${chart.title}: median ${short(at(0.5))}`),
      grid: {left: 36, right: 12, top: 32, bottom: 22},
      xAxis: {type: 'category', data: labels},
      yAxis: {type: 'value', minInterval: 1, splitNumber: 3},
      series: [{type: 'bar', name: 'series', data: counts, barCategoryGap: '8%'}],
    };
  }

  function draw(holder, charts) {
    [...holder.children].forEach(box => echarts.dispose(box));
    const boxes = charts.map(chart => Object.assign(document.createElement('div'), {className: chart.kind, role: 'img', ariaLabel: chart.title}));
    holder.replaceChildren(...boxes);
    charts.forEach((chart, k) => echarts.init(boxes[k]).setOption(({surface, histogram, correlations, bars}[chart.kind] ?? lines)(chart)));
  }

  addEventListener('resize', () => document.querySelectorAll('.charts > div').forEach(box => echarts.getInstanceByDom(box).resize()));
  return {draw};
})();

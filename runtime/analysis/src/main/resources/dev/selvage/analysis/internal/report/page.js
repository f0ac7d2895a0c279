const options = JSON.parse(document.getElementById("options").textContent);
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "12px sans-serif";

function tickText(value) {
  const number = Number(value.toPrecision(15));
  const size = Math.abs(number);
  const power = number.toExponential().replace("+", "");
  return size > 0 && (size < 1e-3 || size >= 1e5) && power.length < `${number}`.length ? power : `${number}`;
}

// ECharts rounds ticks to 20 decimals, so tiny values are drawn times a power of ten, which this returns.
function magnify(axis, dimension, series) {
  const name = ["xAxis", "yAxis"][dimension];
  const slots = [[axis, "min"], [axis, "max"]]
    .concat(series.filter((each) => each.type === "line" || each.type === "scatter").flatMap((each) => [
      ...each.data.map((point) => [point.value ?? point, dimension]),
      ...(each.markLine?.data ?? []).map((mark) => [mark, name]),
    ]))
    .filter(([owner, key]) => typeof owner[key] === "number");
  const largest = slots.reduce((most, [owner, key]) => Math.max(most, Math.abs(owner[key])), 0);
  const factor = largest > 1e-300 && largest < 1e-6 ? Number(`1e${-Math.floor(Math.log10(largest))}`) : 1;
  slots.forEach(([owner, key]) => (owner[key] *= factor));
  return factor;
}

// The way back to natural units, for an axis whose positions are on another scale.
const natural = { log: (position) => 10 ** position, "square root": (position) => position ** 2 };

// Returns the value at a position, with the fewest digits that tell it from its neighbours.
function naturalAt(axis, position, span) {
  const value = natural[axis.positions](position);
  const step = Math.abs(natural[axis.positions](position + span / 100) - value);
  const digits = Math.ceil(Math.log10(value / step)) + 1;
  return Number(value.toPrecision(Math.min(15, digits > 2 ? digits : 2)));
}

// Returns the length of an axis: between its given ends, or those of its data.
function spanOf(axis, dimension, series) {
  const positions = axis.min === undefined
    ? series.flatMap((each) => each.data.map((point) => (point.value ?? point)[dimension])).filter(Number.isFinite)
    : [axis.min, axis.max];
  return positions.reduce((a, b) => Math.max(a, b), -Infinity) - positions.reduce((a, b) => Math.min(a, b), Infinity);
}

// Labels an axis of numbers. The result holds the width of its widest label, once it is drawn.
function label(axis, dimension, series) {
  const widest = { width: 0 };
  if (axis.type !== "category") {
    const span = spanOf(axis, dimension, series);
    const factor = magnify(axis, dimension, series);
    if (axis.positions === "log" && span >= 2) {
      axis.minInterval = 1;
    }
    const formatter = (value) => {
      const text = tickText(axis.positions ? naturalAt(axis, value / factor, span) : value / factor);
      // Ends that were given are not labelled.
      if (!(axis.axisLabel?.showMaxLabel === false && (value === axis.min || value === axis.max))) {
        widest.width = Math.max(widest.width, ruler.measureText(text).width);
      }
      return text;
    };
    axis.axisLabel = { ...axis.axisLabel, hideOverlap: true, formatter };
  }
  return widest;
}

document.querySelectorAll(".chart").forEach((element, index) => {
  const option = options[index];
  const across = label([option.xAxis].flat()[0], 0, option.series);
  const up = label([option.yAxis].flat()[0], 1, option.series);
  const chart = echarts.init(element);
  chart.setOption({ animation: false, ...option });
  chart.setOption({
    grid: {
      left: Math.max(option.grid.left, up.width + 34),
      right: Math.max(option.grid.right, across.width / 2 + 4),
    },
    yAxis: [{ nameGap: up.width + 16 }],
  });
  new ResizeObserver(() => chart.resize()).observe(element);
});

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

// Labels an axis of numbers. The result holds the width of its widest label, once it is drawn.
function label(axis, dimension, series) {
  const widest = { width: 0 };
  if (axis.type !== "category") {
    const factor = magnify(axis, dimension, series);
    const formatter = (value) => {
      const text = tickText(value / factor);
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

const options = JSON.parse(document.getElementById("options").textContent);
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "12px sans-serif";

function tickText(value) {
  const number = Number(value.toPrecision(15));
  const size = Math.abs(number);
  const power = number.toExponential().replace("+", "");
  return size > 0 && (size < 1e-3 || size >= 1e5) && power.length < `${number}`.length ? power : `${number}`;
}

// Labels an axis of numbers. The result holds the width of its widest label, once it is drawn.
function label(axis) {
  const widest = { width: 0 };
  if (axis.type !== "category") {
    const formatter = (value) => {
      const text = tickText(value);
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
  const across = label([option.xAxis].flat()[0]);
  const up = label([option.yAxis].flat()[0]);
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

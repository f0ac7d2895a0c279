const options = JSON.parse(document.getElementById("options").textContent);
document.querySelectorAll(".chart").forEach((element, index) => {
  const chart = echarts.init(element);
  chart.setOption({ animation: false, ...options[index] });
  window.addEventListener("resize", () => chart.resize());
});

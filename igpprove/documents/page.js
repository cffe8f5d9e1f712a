// Shows the cell under the pointer. The floating point here draws; it decides nothing.
for (const explorer of document.querySelectorAll(".explorer")) {
  const slice = JSON.parse(explorer.dataset.slice);
  const picture = explorer.querySelector("svg");
  const rows = explorer.closest("article").querySelectorAll(".cells tbody tr");
  const sum = (terms, at) =>
    terms.reduce((total, [c, powers]) => total + powers.reduce((p, e, i) => p * at[i] ** e, c), 0);

  function pointer(event) {
    const box = picture.viewBox.baseVal;
    const p = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
    return slice.window.map(([low, high], i) => {
      const share = [p.x / box.width, 1 - p.y / box.height][i];
      return low + ((high - low) * (share - slice.frame[i])) / (slice.frame[i + 2] - slice.frame[i]);
    });
  }

  function show(piece, at) {
    const [number, verdict, , conditions, witness] = rows[piece.cell - 1].cells;
    const copy = (cell) => cell.cloneNode(true).childNodes;
    const br = () => document.createElement("br");
    explorer.querySelector(".about").replaceChildren(
      "Cell ", ...copy(number), ": ", ...copy(verdict), br(), ...copy(conditions), br(), ...copy(witness));
    rows.forEach((row, k) => row.classList.toggle("current", k === piece.cell - 1));
    const graph = slice.graph.map((pair) => pair.map(([top, bottom]) => sum(top, at) / sum(bottom, at)));
    const heights = graph.map(([, y]) => y);
    const [low, high] = [Math.min(0, ...heights), Math.max(1, ...heights)];
    const points = graph.map(([x, y]) => `${300 * x},${(150 * (high - y)) / (high - low)}`);
    explorer.querySelector("polyline").setAttribute("points", points.join(" "));
    explorer.querySelector(".where").textContent =
      "π at " + slice.names.map((name, i) => `${name} ≈ ${at[i].toPrecision(3)}`).join(", ");
  }

  slice.pieces.forEach((piece, k) => {
    const shape = picture.querySelector(`[id="piece-${k}"]`);
    if (!shape) return;
    shape.setAttribute("tabindex", "0");
    shape.addEventListener("focus", () => show(piece, piece.point));
    for (const type of ["mouseover", "mousemove"]) {
      shape.addEventListener(type, (event) => show(piece, piece.open ? pointer(event) : piece.point));
    }
  });
}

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

  // Each corner is a breakpoint, the limit from the left, the value and the limit from the right.
  function draw(corners) {
    const heights = corners.flatMap((corner) => corner.slice(1));
    const [low, high] = [Math.min(0, ...heights), Math.max(1, ...heights)];
    const place = (x, y) => [300 * x, (150 * (high - y)) / (high - low)];
    const differ = (a, b) => Math.abs(a - b) > 1e-9;
    const dot = (x, y, kind) => {
      const circle = document.createElementNS(picture.namespaceURI, "circle");
      const [cx, cy] = place(x, y);
      Object.entries({ cx, cy, r: 3, class: kind }).forEach((pair) => circle.setAttribute(...pair));
      return circle;
    };
    const [lines, limits, values] = [[], [], []];
    corners.slice(1).forEach(([end, last, endValue], k) => {
      const [start, , startValue, first] = corners[k];
      if (!differ(start, end)) return; // an empty piece
      lines.push(`M${place(start, first)}L${place(end, last)}`);
      for (const [x, limit, value] of [[start, first, startValue], [end, last, endValue]]) {
        if (differ(limit, value)) {
          limits.push(dot(x, limit, "limit"));
          values.push(dot(x, value, "value"));
        }
      }
    });
    explorer.querySelector(".graph").setAttribute("d", lines.join(""));
    explorer.querySelector(".dots").replaceChildren(...limits, ...values);
  }

  function show(piece, at) {
    const [number, verdict, , conditions, witness] = rows[piece.cell - 1].cells;
    const copy = (cell) => cell.cloneNode(true).childNodes;
    const br = () => document.createElement("br");
    explorer.querySelector(".about").replaceChildren(
      "Cell ", ...copy(number), ": ", ...copy(verdict), br(), ...copy(conditions), br(), ...copy(witness));
    rows.forEach((row, k) => row.classList.toggle("current", k === piece.cell - 1));
    draw((slice.graphs[piece.graph] ?? []).map((corner) => corner.map(([top, bottom]) => sum(top, at) / sum(bottom, at))));
    explorer.querySelector(".where").textContent =
      `${slice.letter} at ` + slice.names.map((name, i) => `${name} ≈ ${at[i].toPrecision(3)}`).join(", ");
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

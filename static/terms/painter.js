// Marks periods on a weekly grid by dragging. Each cell is a button, preceded by a hidden input
// that holds its mark.

export function makePainter(form) {
  const body = form.querySelector("tbody");
  const grid = [...body.rows].map((row) => [...row.querySelectorAll("td button")]);
  const cells = grid.flat();
  const unsaved = form.querySelector("[data-unsaved]");
  const nameOf = (mark) => form.querySelector(`[name=brush][value="${mark}"]`).parentNode.innerText.trim();
  const names = Object.fromEntries([...form.elements.brush].map(({ value }) => [value, nameOf(value)]));
  const markOf = (cell) => cell.previousElementSibling.value;
  const positionOf = (cell) => [cell.closest("tr").sectionRowIndex, cell.parentNode.cellIndex - 1];
  const savedMarks = cells.map(markOf).join();
  let stroke = null;

  function setMark(cell, mark) {
    cell.previousElementSibling.value = cell.dataset.mark = mark;
    cell.textContent = mark && names[mark];
    cell.ariaLabel = `${cell.dataset.when}: ${names[mark]}`;
  }

  function paint(chosen, mark) {
    chosen.forEach((cell) => setMark(cell, mark));
    unsaved.hidden = cells.map(markOf).join() === savedMarks;
  }

  // Cells that all have the selected mark already are cleared instead.
  function markFor(chosen) {
    const brush = form.elements.brush.value;
    return chosen.every((cell) => markOf(cell) === brush) ? "" : brush;
  }

  function rectangle(corner, opposite) {
    const [[row, column], [lastRow, lastColumn]] = [positionOf(corner), positionOf(opposite)];
    const span = (list, a, b) => list.slice(Math.min(a, b), Math.max(a, b) + 1);
    return span(grid, row, lastRow).flatMap((line) => span(line, column, lastColumn));
  }

  function extendStroke(cell) {
    stroke.covered.forEach((mark, covered) => setMark(covered, mark));
    const chosen = rectangle(stroke.from, cell);
    stroke.covered = new Map(chosen.map((covered) => [covered, markOf(covered)]));
    paint(chosen, stroke.mark);
  }

  body.addEventListener("pointerdown", ({ target, button }) => {
    if (button !== 0 || !cells.includes(target)) return;
    stroke = { from: target, mark: markFor([target]), covered: new Map() };
    extendStroke(target);
  });
  addEventListener("pointermove", ({ clientX, clientY }) => {
    const hovered = stroke && document.elementFromPoint(clientX, clientY);
    if (cells.includes(hovered)) extendStroke(hovered);
  });
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (stroke = null));

  form.querySelector("table").addEventListener("click", ({ target, detail }) => {
    const { scope, cellIndex, parentNode } = target.parentNode;
    let chosen = [];
    if (scope === "col") chosen = grid.map((line) => line[cellIndex - 1]);
    else if (scope === "row") chosen = grid[parentNode.sectionRowIndex];
    else if (detail === 0 && cells.includes(target)) chosen = [target]; // A click made by keyboard.
    paint(chosen, markFor(chosen));
  });

  // The whole grid is one stop for the Tab key.
  body.addEventListener("focusin", ({ target }) => {
    if (cells.includes(target)) cells.forEach((cell) => (cell.tabIndex = cell === target ? 0 : -1));
  });
  body.addEventListener("keydown", (event) => {
    const forwards = document.dir === "rtl" ? -1 : 1;
    const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -forwards], ArrowRight: [0, forwards] };
    if (!steps[event.key] || !cells.includes(event.target)) return;
    event.preventDefault();
    const [[row, column], [down, across]] = [positionOf(event.target), steps[event.key]];
    grid[row + down]?.[column + across]?.focus();
  });

  form.addEventListener("submit", () => (unsaved.hidden = true));
  addEventListener("beforeunload", (event) => {
    if (!unsaved.hidden) event.preventDefault();
  });
  cells.forEach((cell, index) => {
    setMark(cell, markOf(cell));
    cell.tabIndex = index ? -1 : 0;
  });
}

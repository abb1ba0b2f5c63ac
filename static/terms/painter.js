// Paints marks on a week. Each cell is a button, after the hidden input that holds its mark.

export function makePainter(form) {
  const body = form.querySelector("tbody");
  const grid = [...body.rows].map((row) => [...row.querySelectorAll("td button")]);
  const cells = grid.flat();
  const unsaved = form.querySelector("[data-unsaved]");
  const nameOf = (mark) => form.querySelector(`[name=brush][value="${mark}"]`).parentNode.innerText.trim();
  const names = Object.fromEntries([...form.elements.brush].map(({ value }) => [value, nameOf(value)]));
  const markOf = (cell) => cell.previousElementSibling.value;
  const placeOf = (cell) => [cell.closest("tr").sectionRowIndex, cell.parentNode.cellIndex - 1];
  const saved = cells.map(markOf).join();
  let stroke = null;

  function set(cell, mark) {
    cell.previousElementSibling.value = cell.dataset.mark = mark;
    cell.textContent = mark && names[mark];
    cell.ariaLabel = `${cell.dataset.when}: ${names[mark]}`;
  }

  function paint(chosen, mark) {
    chosen.forEach((cell) => set(cell, mark));
    unsaved.hidden = cells.map(markOf).join() === saved;
  }

  // Painting over what already has the brush's mark clears it.
  function markFor(chosen) {
    const brush = form.elements.brush.value;
    return chosen.every((cell) => markOf(cell) === brush) ? "" : brush;
  }

  function rectangle(corner, opposite) {
    const [[row, column], [lastRow, lastColumn]] = [placeOf(corner), placeOf(opposite)];
    const span = (list, a, b) => list.slice(Math.min(a, b), Math.max(a, b) + 1);
    return span(grid, row, lastRow).flatMap((line) => span(line, column, lastColumn));
  }

  function stretchTo(cell) {
    stroke.covered.forEach((mark, one) => set(one, mark));
    const chosen = rectangle(stroke.from, cell);
    stroke.covered = new Map(chosen.map((one) => [one, markOf(one)]));
    paint(chosen, stroke.mark);
  }

  body.addEventListener("pointerdown", ({ target, button }) => {
    if (button !== 0 || !cells.includes(target)) return;
    stroke = { from: target, mark: markFor([target]), covered: new Map() };
    stretchTo(target);
  });
  addEventListener("pointermove", ({ clientX, clientY }) => {
    const under = stroke && document.elementFromPoint(clientX, clientY);
    if (cells.includes(under)) stretchTo(under);
  });
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (stroke = null));

  form.querySelector("table").addEventListener("click", ({ target, detail }) => {
    const { scope, cellIndex, parentNode } = target.parentNode;
    let chosen = [];
    if (scope === "col") chosen = grid.map((line) => line[cellIndex - 1]);
    else if (scope === "row") chosen = grid[parentNode.sectionRowIndex];
    else if (detail === 0 && cells.includes(target)) chosen = [target]; // By keyboard.
    paint(chosen, markFor(chosen));
  });

  // The whole grid is one stop for the Tab key.
  body.addEventListener("focusin", ({ target }) => {
    if (cells.includes(target)) cells.forEach((cell) => (cell.tabIndex = cell === target ? 0 : -1));
  });
  body.addEventListener("keydown", (event) => {
    const onwards = document.dir === "rtl" ? -1 : 1;
    const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -onwards], ArrowRight: [0, onwards] };
    if (!steps[event.key] || !cells.includes(event.target)) return;
    event.preventDefault();
    const [[row, column], [down, across]] = [placeOf(event.target), steps[event.key]];
    grid[row + down]?.[column + across]?.focus();
  });

  form.addEventListener("submit", () => (unsaved.hidden = true));
  addEventListener("beforeunload", (event) => {
    if (!unsaved.hidden) event.preventDefault();
  });
  cells.forEach((cell, n) => {
    set(cell, markOf(cell));
    cell.tabIndex = n ? -1 : 0;
  });
}

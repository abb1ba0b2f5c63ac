// Filters and ticks the list of courses on the page that makes an exam session.

const byId = (id) => document.getElementById(id);
const rows = [...document.querySelectorAll("#exam-rows tr")].map((element) => ({
  element,
  tickBox: element.querySelector("[name=course]"),
  text: element.querySelector("th").textContent.toLowerCase(),
}));

function showCount() {
  byId("exam-count").textContent = rows.filter((row) => row.tickBox.checked).length;
}

function tickShown(ticked) {
  for (const row of rows) if (!row.element.hidden) row.tickBox.checked = ticked;
  showCount();
}

if (rows.length) {
  const filter = byId("exam-filter");
  filter.addEventListener("input", () => {
    const words = filter.value.toLowerCase().split(/\s+/);
    for (const row of rows) row.element.hidden = !words.every((word) => row.text.includes(word));
  });
  // Enter would otherwise create the session.
  filter.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  byId("tick-shown").addEventListener("click", () => tickShown(true));
  byId("untick-shown").addEventListener("click", () => tickShown(false));
  byId("exam-rows").addEventListener("change", showCount);
  byId("exam-tools").hidden = false;
  showCount();

  // The server limits the number of fields in a request, so empty lengths are not sent.
  byId("exam-session").addEventListener("formdata", ({ formData }) => {
    for (const [name, value] of [...formData]) {
      if (name.startsWith("minutes-") && !value) formData.delete(name);
    }
  });
}

// A search box in front of a hidden <select>, which holds only what has been chosen.

const words = document.querySelector("[name=picker-words]").dataset;
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

export function makePicker(select) {
  const free = "free" in select.dataset;
  const box = make("div", { className: "picker" });
  const list = make("ul", { id: `${select.id}_list`, role: "listbox", hidden: true, tabIndex: -1 });
  const input = make("input", { id: select.id, role: "combobox", autocomplete: "off" });
  input.setAttribute("aria-controls", list.id);
  select.removeAttribute("id");
  select.hidden = true;
  select.after(box);
  box.append(input, list);

  let active = -1;
  let latest = Promise.resolve();
  let request;
  const options = () => [...list.querySelectorAll("[role=option]")];

  function showChosen() {
    box.querySelectorAll("button").forEach((chip) => chip.remove());
    for (const option of select.options) {
      const chip = make("button", { type: "button", textContent: option.text, dir: "auto" });
      chip.ariaLabel = `${words.remove} ${option.text}`;
      chip.addEventListener("click", () => drop(option));
      input.before(chip);
    }
    input.placeholder = select.length ? "" : free ? words.free : words.hint;
  }

  function changed() {
    showChosen();
    select.dispatchEvent(new Event("change", { bubbles: true }));
  }

  function drop(option) {
    option.remove();
    changed();
    input.focus();
  }

  function choose(value, label) {
    if (!select.multiple) select.replaceChildren();
    if (![...select].some((one) => one.value === value)) select.add(new Option(label, value, true, true));
    input.value = "";
    close();
    changed();
  }

  function close() {
    request?.abort();
    list.replaceChildren();
    list.hidden = true;
    input.ariaExpanded = false;
    activate(-1);
  }

  function activate(index) {
    active = index;
    options().forEach((option, n) => (option.ariaSelected = n === index));
    input.setAttribute("aria-activedescendant", options()[index]?.id ?? "");
    options()[index]?.scrollIntoView({ block: "nearest" });
  }

  function offer(choices, note) {
    const items = choices.map(({ value, label, shown = label }, n) => {
      const item = make("li", { id: `${list.id}_${n}`, role: "option", textContent: shown });
      item.addEventListener("click", () => choose(value, label));
      return item;
    });
    if (note) items.push(make("li", { className: "muted", role: "status", textContent: note }));
    list.replaceChildren(...items);
    list.hidden = !items.length;
    input.ariaExpanded = !list.hidden;
    activate(input.value.trim() ? 0 : -1);
  }

  async function search() {
    request?.abort();
    const { signal } = (request = new AbortController());
    const text = input.value.trim();
    const url = new URL(select.dataset.choices, location);
    url.searchParams.set("q", text);
    try {
      const { choices, more } = await (await fetch(url, { signal })).json();
      const fresh = choices.filter(({ value }) => ![...select].some((one) => one.value === value));
      if (free && text && !choices.some(({ value }) => value === text)) {
        fresh.push({ value: text, label: text, shown: `${words.add} “${text}”` });
      }
      offer(fresh, more ? words.more : fresh.length || free ? "" : words.none);
    } catch {
      if (!signal.aborted) offer([], words.failed);
    }
  }

  const startSearch = () => (latest = search());
  input.addEventListener("input", startSearch);
  input.addEventListener("click", startSearch);
  input.addEventListener("blur", () => {
    // A word that was typed is meant, even without Enter.
    if (free && input.value.trim()) choose(input.value.trim(), input.value.trim());
    input.value = "";
    close();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault()); // Keeps the focus.
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      if (list.hidden) await startSearch();
      activate((active + step + options().length) % options().length);
    } else if (event.key === "Enter" && (input.value || !list.hidden)) {
      event.preventDefault();
      await latest; // A quick typist gets the answer to all that they typed.
      options()[active]?.click();
    } else if (event.key === "Escape") {
      close();
    } else if (event.key === "Backspace" && !input.value && select.length) {
      drop(select.options[select.length - 1]);
    }
  });
  close();
  showChosen();
}

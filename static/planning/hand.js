// The lecture that has been picked up, and the week lit up for it.

import { announce } from "./saving.js";

const RESTING = ["is-possible", "is-better", "is-worse", "is-refused", "is-aimed"];

export class Hand {
  // `outdated` is called if the draft has changed since this page was drawn.
  constructor(card, outdated) {
    this.card = card;
    this.workspace = document.getElementById("workspace");
    this.week = this.workspace.querySelector(".week");
    this.advice = document.getElementById("advice");
    this.options = new Map();
    this.requests = new AbortController();
    this.home = this.cell(card.dataset.day, card.dataset.period);
    card.setAttribute("aria-pressed", "true");
    this.workspace.classList.add("is-holding");
    this.ready = this.ask("places")
      .then((response) => response.json())
      .then(({ version, cells }) => {
        if (version !== Number(document.getElementById("edit").version.value)) return outdated();
        cells.forEach((option) => this.light(option));
      })
      .catch((error) => this.failed(error));
  }

  cell(day, period) {
    return this.week.querySelector(`.week-day[data-day="${day}"] > [data-period="${period}"]`);
  }

  position(cell) {
    return { day: Number(cell.parentElement.dataset.day), period: Number(cell.dataset.period) };
  }

  async ask(what, more = {}) {
    const query = new URLSearchParams({ lecture: this.card.dataset.lecture, ...more });
    const response = await fetch(`${this.workspace.dataset[what]}&${query}`, {
      signal: this.requests.signal,
    });
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    return response;
  }

  failed(error) {
    if (error.name !== "AbortError") announce(this.workspace.dataset.unreachable);
  }

  light(option) {
    const cell = this.cell(option.day, option.period);
    if (!cell) return;
    this.options.set(cell, option);
    cell.classList.add(option.move ? "is-possible" : "is-refused");
    if (option.cost) cell.classList.add(option.cost < 0 ? "is-better" : "is-worse");
    cell.dataset.label = option.label;
    cell.title = option.text;
    cell.setAttribute("role", "button");
    cell.setAttribute("aria-label", option.text);
    if (cell === this.aimed) announce(option.text);
  }

  // A pointer need not hit the very cell in which the lecture can start; one that it covers will do.
  startNear(cell) {
    const { day, period } = this.position(cell);
    for (let back = 0; back < Number(this.card.dataset.length); back++) {
      const earlier = this.cell(day, period - back);
      if (this.options.get(earlier)?.start) return earlier;
    }
    return cell;
  }

  aim(cell) {
    if (cell === this.aimed) return;
    this.aimed = cell;
    this.week.querySelectorAll(".is-aimed").forEach((one) => one.classList.remove("is-aimed"));
    const { day, period } = this.position(cell);
    for (let offset = 0; offset < Number(this.card.dataset.length); offset++) {
      this.cell(day, period + offset)?.classList.add("is-aimed");
    }
    if (this.options.has(cell)) announce(this.options.get(cell).text);
  }

  focus(cell) {
    if (!cell) return;
    this.week.querySelector(".week-cell[tabindex]")?.removeAttribute("tabindex");
    cell.tabIndex = 0;
    cell.focus();
    this.aim(cell);
  }

  takeFocus() {
    this.focus(this.home ?? this.cell(0, 0));
    this.showAdvice();
  }

  step(cell, across, down) {
    const { day, period } = this.position(cell);
    const forwards = getComputedStyle(cell).direction === "rtl" ? -1 : 1;
    this.focus(this.cell(day + across * forwards, period + down));
  }

  follow({ clientX, clientY }) {
    if (!this.ghost) {
      this.ghost = this.card.cloneNode(true);
      this.ghost.classList.add("is-ghost");
      this.ghost.inert = true;
      this.ghost.style.width = `${this.card.offsetWidth}px`;
      document.body.append(this.ghost);
    }
    this.ghost.style.translate = `${clientX + 12}px ${clientY + 12}px`;
  }

  stopFollowing() {
    this.ghost?.remove();
    this.ghost = null;
  }

  // With a cell, the advice is about how to get the lecture there.
  async showAdvice(cell) {
    this.advising = cell;
    await this.ready; // The cells come first: the two would compete for the server.
    try {
      const text = await (await this.ask("advice", cell ? this.position(cell) : {})).text();
      if (this.advising === cell) this.advice.innerHTML = text;
    } catch (error) {
      this.failed(error);
    }
  }

  form(action, value) {
    const form = document.getElementById("edit").cloneNode(true);
    form.append(Object.assign(document.createElement("input"), { name: action, value }));
    return form;
  }

  formMoving(place) {
    return this.form("move", JSON.stringify({ [this.card.dataset.lecture]: place }));
  }

  formPinning() {
    const pinned = this.card.querySelector(".flag-pinned");
    return this.form(pinned ? "unpin" : "pin", this.card.dataset.lecture);
  }

  formFor(cell) {
    const place = this.options.get(cell)?.move;
    return place && this.formMoving(place);
  }

  close() {
    this.requests.abort();
    this.stopFollowing();
    this.card.setAttribute("aria-pressed", "false");
    this.workspace.classList.remove("is-holding");
    this.advice.replaceChildren();
    announce("");
    for (const cell of this.week.querySelectorAll(".week-cell")) {
      cell.classList.remove(...RESTING);
      for (const name of ["data-label", "title", "role", "aria-label", "tabindex"]) {
        cell.removeAttribute(name);
      }
    }
  }
}

// Picking a lecture up and putting it down, by pointer or by keyboard. The server judges every
// place and draws every page; this only shows its answers.

import { Hand } from "./hand.js";
import { refresh, save } from "./saving.js";

const DRAG_THRESHOLD = 5;
let hand = null;
let press = null;

const movableCard = (event) => event.target.closest?.(".lecture[role=button]");

function release() {
  hand?.close();
  hand = null;
}

function catchUp() {
  press = null;
  release();
  return refresh();
}

function pickUp(card) {
  if (hand?.card !== card) {
    release();
    hand = new Hand(card, catchUp);
  }
  return hand;
}

async function submit(form, submitter) {
  const lecture = hand?.card.dataset.lecture;
  await save(form, submitter, lecture, release);
}

async function putDown(pointedAt) {
  const held = hand;
  await held.ready;
  if (held !== hand) return;
  const cell = held.startNear(pointedAt);
  if (cell === held.home) return release();
  const form = held.formFor(cell);
  if (form) await submit(form);
  else held.showAdvice(cell);
}

document.addEventListener("pointerdown", (event) => {
  const card = movableCard(event);
  if (card && event.button === 0 && event.pointerType !== "touch") {
    press = { card, x: event.clientX, y: event.clientY, dragging: false };
  }
});

document.addEventListener("pointermove", (event) => {
  if (press && Math.hypot(event.clientX - press.x, event.clientY - press.y) > DRAG_THRESHOLD) {
    press.dragging = true;
  }
  if (press?.dragging) pickUp(press.card).follow(event);
  const cell = event.target.closest?.(".week-cell");
  if (cell) hand?.aim(hand.startNear(cell));
});

document.addEventListener("pointerup", (event) => {
  const dragged = press?.dragging;
  press = null;
  if (!dragged || !hand) return;
  hand.stopFollowing();
  const cell = event.target.closest(".week-cell");
  if (cell) putDown(cell);
  else if (event.target.closest("#tray") && hand.home) submit(hand.formMoving(null));
  else release();
});

document.addEventListener("pointercancel", () => {
  press = null;
  hand?.stopFollowing();
});

document.addEventListener("click", (event) => {
  const card = movableCard(event);
  const cell = event.target.closest(".week-cell");
  if (card) pickUp(card).showAdvice();
  else if (hand && cell) putDown(cell);
  else if (event.target.closest("[data-release]")) release();
});

document.addEventListener("submit", (event) => {
  if (!event.target.matches("[data-edit]")) return;
  event.preventDefault();
  submit(event.target, event.submitter);
});

const STEPS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };

function actOn(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (event.ctrlKey || event.metaKey) {
    const action = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[key];
    return action && (() => document.getElementById(action)?.click());
  }
  const card = movableCard(event);
  const cell = hand && event.target.closest(".week-cell");
  const chosen = key === "Enter" || key === " ";
  if (hand && key === "Escape") {
    return () => {
      hand.card.focus();
      release();
    };
  }
  if (cell && chosen) return () => putDown(cell);
  if (cell && key in STEPS) return () => hand.step(cell, ...STEPS[key]);
  if (card && chosen) return () => pickUp(card).takeFocus();
  const held = () => (card ? pickUp(card) : hand);
  if ((card || cell) && key === "p") return () => submit(held().formPinning());
  if ((card || cell) && key === "Delete") return () => submit(held().formMoving(null));
}

document.addEventListener("keydown", (event) => {
  const action = !event.altKey && !event.target.matches("input, select, textarea") && actOn(event);
  if (action) {
    event.preventDefault();
    action();
  }
});

const named = new URLSearchParams(location.search).get("lecture");
const card = named && document.querySelector(`[role=button][data-lecture="${CSS.escape(named)}"]`);
if (card) pickUp(card).showAdvice();

document.addEventListener("change", (event) => {
  if (event.target.matches("[data-choose] select")) event.target.form.submit();
});

"use strict";
// Filters the claims and steps between them. The page reads without it.
const form = document.getElementById("filters");
const all = (selector) => [...document.querySelectorAll(selector)];
const place = (note) => document.getElementById("f-" + note.dataset.claim);
const rows = all("#errata tbody tr");
const notes = all(".note");
const marks = all(".claim[data-claim]");
const chosen = (name) => form.elements[name].value;
const passes = (element) =>
  ["verdict", "cause", "method"].every((name) => ["", element.dataset[name]].includes(chosen(name)));
let current = null;

// The faults, unless the reader has asked for another verdict.
const stops = () =>
  notes.filter((note) => passes(note) && (chosen("verdict") || note.dataset.verdict === "differs"));

function count() {
  const list = stops();
  const at = list.indexOf(current) + 1;
  const noun = ["", "differs"].includes(chosen("verdict")) ? "fault" : "claim";
  document.getElementById("position").value =
    at ? `${at} of ${list.length}` : `${list.length} ${noun}${list.length === 1 ? "" : "s"}`;
}

function filter() {
  for (const element of [...rows, ...notes]) element.hidden = !passes(element);
  for (const mark of marks) {
    mark.classList.toggle("muted", document.getElementById("n-" + mark.dataset.claim).hidden);
  }
  for (const fold of all("aside details")) fold.hidden = !fold.querySelector(".note:not([hidden])");
  document.getElementById("no-errata").hidden = rows.some((row) => !row.hidden);
  count();
}

function select(note) {
  current = note;
  for (const element of [...notes, ...marks]) {
    element.classList.toggle("current", element.dataset.claim === note?.dataset.claim);
  }
  const fold = note?.closest("details");
  if (fold) fold.open = true;
  count();
}

function follow() {
  select(/^#[fn]-/.test(location.hash) ? document.getElementById("n-" + location.hash.slice(3)) : null);
}

// Goes on from the current claim, or from what is on the screen if the reader has scrolled away.
function step(direction) {
  const top = (note) => place(note).getBoundingClientRect().top;
  const inView = current && top(current) >= 0 && top(current) < innerHeight;
  const origin = notes.indexOf(current);
  const isAhead = (note) => direction * (inView ? notes.indexOf(note) - origin : top(note)) > 0;
  const list = direction > 0 ? stops() : stops().reverse();
  const note = list.find(isAhead) ?? list[0];
  if (!note) return;
  select(note);
  location.replace("#f-" + note.dataset.claim);
  place(note).scrollIntoView();
}

form.addEventListener("change", filter);
document.getElementById("next").addEventListener("click", () => step(1));
document.getElementById("previous").addEventListener("click", () => step(-1));
addEventListener("keydown", (event) => {
  const direction = { j: 1, k: -1 }[event.key];
  if (!direction || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  step(direction);
});
addEventListener("click", (event) => {
  const mark = event.target.closest?.(".claim[data-claim]");
  if (!mark) return;
  event.preventDefault();
  if (!getSelection().isCollapsed) return;
  select(document.getElementById("n-" + mark.dataset.claim));
  current.scrollIntoView({ block: "nearest" });
});
addEventListener("hashchange", follow);
// A browser may restore the filters when the reader comes back to the page.
addEventListener("pageshow", filter);
form.hidden = false;
follow();

"use strict";
// Filters the claims and steps between them. The page reads without it.
// The address holds all the state: the filters in its query, and the current claim in its fragment.
const FILTERS = ["verdict", "cause", "method"];
const form = document.getElementById("filters");
const all = (selector) => [...document.querySelectorAll(selector)];
const noteAt = (hash) => (/^#[fn]-/.test(hash) ? document.getElementById("n-" + hash.slice(3)) : null);
const place = (note) => document.getElementById("f-" + note.id.slice(2));
const rows = all(".errata tbody tr");
const notes = all("[id^='f-']").map((anchor) => noteAt("#" + anchor.id)).filter(Boolean);
const marks = new Map(notes.map((note) => [note, []]));
for (const mark of all("a.claim")) marks.get(noteAt(mark.getAttribute("href")))?.push(mark);
// Keeps the place of the current note, while that is out of its fold.
const home = document.createComment("");
let chosen = {};
let current = null;

function passes({ dataset }) {
  const verdicts = ["", dataset.verdict, ...(dataset.also ?? "").split(" ")];
  return verdicts.includes(chosen.verdict) && ["cause", "method"].every((name) => ["", dataset[name]].includes(chosen[name]));
}

// The faults, unless the reader has asked for something else.
const stops = () => notes.filter((note) => (chosen.verdict || note.dataset.verdict === "differs") && passes(note));

function count() {
  const list = stops();
  const at = list.indexOf(current) + 1;
  const noun = ["", "differs"].includes(chosen.verdict) ? "fault" : "place";
  document.getElementById("position").value =
    at ? `${at} of ${list.length}` : `${list.length} ${noun}${list.length === 1 ? "" : "s"}`;
}

// The current claim shows, whatever the filters.
function show(note) {
  const isMuted = note !== current && !passes(note);
  note.toggleAttribute("hidden", isMuted);
  for (const mark of marks.get(note)) mark.classList.toggle("muted", isMuted);
}

function filter() {
  chosen = Object.fromEntries(FILTERS.map((name) => [name, form.elements[name].value]));
  notes.forEach(show);
  for (const row of rows) row.toggleAttribute("hidden", !passes(row));
  for (const list of all("aside details, .list:not(:first-child)")) {
    list.toggleAttribute("hidden", !list.querySelector("[data-verdict]:not([hidden])"));
  }
  for (const list of all("details.list")) list.open = chosen.verdict === "close";
  document.getElementById("no-errata").hidden = !!document.querySelector("#errata tbody tr:not([hidden])");
  for (const button of all("#clear")) button.disabled = FILTERS.every((name) => !chosen[name]);
  count();
}

function select(note) {
  const last = current;
  if (home.parentNode) home.replaceWith(last);
  current = note;
  for (const own of [last, note].filter(Boolean)) {
    for (const element of [own, ...marks.get(own)]) element.classList.toggle("current", own === note);
    show(own);
  }
  const fold = note?.closest("details");
  if (fold) {
    note.replaceWith(home);
    fold.before(note);
  }
  count();
}

// The style keeps the current note on the screen for as long as its passage is.
function reveal() {
  const wrong = marks.get(current).flatMap((mark) => [...mark.querySelectorAll(".wrong, .wanting")]);
  const scroll = () => {
    const first = wrong[0] ?? place(current);
    first.scrollIntoView({ block: "start", inline: "center" });
    wrong.at(-1)?.scrollIntoView({ block: "nearest" });
    first.scrollIntoView({ block: "start" });
    current.scrollIntoView({ block: "nearest" });
  };
  // A passage is laid out only when it nears the screen, which may move the mark.
  const note = current;
  scroll();
  requestAnimationFrame(() => requestAnimationFrame(() => note === current && scroll()));
}

function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

// Goes on from the current claim, or from what is on the screen if the reader has scrolled away.
function step(direction) {
  const isNear = current && [current, place(current)].some(isInView);
  const origin = notes.indexOf(current);
  const edge = (note) => note.closest(".passage").getBoundingClientRect()[direction > 0 ? "bottom" : "top"];
  const isAhead = (note) => (isNear
    ? direction * (notes.indexOf(note) - origin) > 0
    : direction * edge(note) > 0 && direction * place(note).getBoundingClientRect().top > 0);
  const list = direction > 0 ? stops() : stops().reverse();
  const note = list.find(isAhead) ?? list[0];
  if (!note) return;
  history[current ? "replaceState" : "pushState"]("seen", "", "#" + place(note).id);
  select(note);
  reveal();
}

// Where the reader has been before, the browser restores the scroll.
function follow(isNew) {
  const query = new URLSearchParams(location.search);
  for (const name of FILTERS) {
    const menu = form.elements[name];
    menu.value = query.get(name) ?? "";
    if (menu.selectedIndex < 0) menu.value = "";
  }
  if (FILTERS.some((name) => form.elements[name].value !== chosen[name])) filter();
  select(noteAt(location.hash));
  if (current && isNew) reveal();
}

function remember() {
  filter();
  const address = new URL(location);
  address.search = new URLSearchParams(Object.entries(chosen).filter(([, value]) => value));
  history.replaceState(history.state, "", address);
}

form.addEventListener("change", remember);
document.getElementById("clear")?.addEventListener("click", () => {
  form.reset();
  remember();
});
document.getElementById("next").addEventListener("click", () => step(1));
document.getElementById("previous").addEventListener("click", () => step(-1));
addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Escape") select(null);
  const direction = { j: 1, k: -1 }[event.key];
  if (!direction) return;
  event.preventDefault();
  step(direction);
});
addEventListener("click", (event) => {
  const link = event.target.closest?.("a[href^='#']");
  const note = link && noteAt(link.hash);
  if (!note || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const isMark = link.matches(".claim");
  if (isMark && !getSelection().isCollapsed) return;
  history.replaceState("seen", "");
  history[note === current ? "replaceState" : "pushState"]("seen", "", "#" + place(note).id);
  select(note);
  const [own, its] = [link, note].map((element) => element.getBoundingClientRect());
  const isCovered = its.top < own.bottom && its.left < own.right;
  if (isMark && !isCovered) note.scrollIntoView({ block: "nearest" });
  else reveal();
});
addEventListener("popstate", (event) => follow(!event.state));
addEventListener("pageshow", (event) => follow(!event.persisted));
document.documentElement.classList.add("scripted");
form.hidden = false;
follow(false);

// Brings a report to life: slider, blink, zoom, pixel values, and choosing cases to accept.
"use strict";

const MAX_ZOOM = 64;
const GRID_ZOOM = 12; // from here on, lines are drawn between the pixels

const TOOLS = `
  <div class="tools">
    <div role="group" aria-label="How to compare">
      <button data-mode="side">Side by side</button>
      <button data-mode="slider">Slider</button>
      <button data-mode="blink">Blink</button>
      <button data-mode="difference">Difference</button>
    </div>
    <div role="group" aria-label="Zoom">
      <button data-action="zoomOut" aria-label="Zoom out">&minus;</button>
      <output></output>
      <button data-action="zoomIn" aria-label="Zoom in">+</button>
      <button data-action="fit">Fit</button>
      <button data-action="showChange">Go to the change</button>
    </div>
  </div>`;
const DIVIDER = `<div class="divider" role="slider" tabindex="0" aria-label="Divider"></div>`;
const HINT = "Click to zoom in, Shift+click to zoom out, drag to move.";

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// A page opened from the disk may not read the pixels of its own pictures. It may run a script,
// though, so each picture is also there as one that calls receivePicture with a data URL.
function receivePicture(url) {
  document.currentScript.receive(url);
}

async function loadPixels(source) {
  const image = new Image();
  image.src = await new Promise((receive) => {
    const script = Object.assign(document.createElement("script"), { receive });
    script.src = `${source}.js`;
    document.head.append(script);
  });
  await image.decode();
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: image.width, height: image.height });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  return context;
}

// Calls `move` with each step of a drag that starts on `element`, and `click` if there was none.
function onDrag(element, move, click) {
  element.addEventListener("pointerdown", (start) => {
    if (start.button !== 0) return;
    let last = start;
    element.setPointerCapture(start.pointerId);
    element.onpointermove = (event) => {
      const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (last === start && Math.hypot(dx, dy) < 4) return;
      move(dx, dy, event);
      last = event;
    };
    element.onpointerup = (event) => last === start && click?.(event);
    element.onlostpointercapture = () => (element.onpointermove = element.onpointerup = null);
  });
}

// The pictures of one frame, which zoom and move together.
class Viewer {
  constructor(root) {
    this.root = root;
    [this.width, this.height] = root.dataset.size.split(",").map(Number);
    this.change = root.dataset.change?.split(",").map(Number);
    this.windows = [...root.querySelectorAll(".window")];
    this.zoom = 0; // screen pixels for each picture pixel; 0 fits the whole picture
    this.centre = [0, 0];

    root.classList.add("live");
    root.style.setProperty("--aspect", `${this.width} / ${this.height}`);
    for (const [index, name] of ["x", "y", "width", "height"].entries())
      root.style.setProperty(`--change-${name}`, `${this.change?.[index]}px`);
    this.addTools();
    this.addDivider();
    this.windows.forEach((pane) => this.listenTo(pane));
    this.setMode("side");
    new ResizeObserver(() => this.place()).observe(root);
  }

  addTools() {
    const root = this.root;
    root.insertAdjacentHTML("afterbegin", TOOLS);
    root.insertAdjacentHTML("beforeend", `<p class="readout">${HINT}</p>`);
    root.querySelector("[role=group]").hidden = this.windows.length < 2;
    root.querySelector("button[data-mode=difference]").hidden = !this.change;
    root.querySelector("[data-action=showChange]").hidden = !this.change;
    for (const button of root.querySelectorAll("button")) {
      const { mode, action } = button.dataset;
      button.onclick = () => (mode ? this.setMode(mode) : this[action]());
    }
  }

  addDivider() {
    const panes = this.root.querySelector(".panes");
    panes.insertAdjacentHTML("beforeend", DIVIDER);
    const divider = panes.lastElementChild;
    const split = (percent) => {
      divider.ariaValueNow = clamp(percent, 0, 100);
      this.root.style.setProperty("--split", `${divider.ariaValueNow}%`);
    };
    onDrag(divider, (dx, dy, event) => {
      const box = panes.getBoundingClientRect();
      split((100 * (event.clientX - box.left)) / box.width);
    });
    divider.onkeydown = ({ key }) =>
      split(Number(divider.ariaValueNow) + ({ ArrowLeft: -2, ArrowRight: 2 }[key] ?? 0));
    split(50);
  }

  listenTo(pane) {
    const pan = (dx, dy) => {
      this.centre = [this.centre[0] - dx / this.scale, this.centre[1] - dy / this.scale];
      this.place();
    };
    const zoomAt = (event, factor) => this.zoomBy(factor, this.pointAt(pane, event));
    onDrag(pane, pan, (event) => zoomAt(event, event.shiftKey ? 1 / 2 : 2));
    pane.addEventListener("pointermove", (event) => this.showValues(this.pointAt(pane, event)));
    // A plain wheel still scrolls the page. A pinch on a touchpad arrives with Ctrl.
    pane.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      zoomAt(event, 2 ** clamp(-event.deltaY / 100, -1, 1));
    });
  }

  setMode(mode) {
    this.root.dataset.mode = mode;
    this.root.classList.toggle("stacked", mode !== "side");
    for (const button of this.root.querySelectorAll("button[data-mode]"))
      button.ariaPressed = button.dataset.mode === mode;
    this.place();
  }

  // Lays the pictures out for the present zoom and centre, keeping them in view.
  place() {
    const pane = this.windows.find((candidate) => candidate.clientWidth > 0);
    if (!pane) return;
    this.view = [pane.clientWidth, pane.clientHeight];
    const room = Math.min(this.view[0] / this.width, this.view[1] / this.height, MAX_ZOOM);
    const fitted = Math.floor(room) || room;
    this.zoom = this.zoom > fitted ? Math.min(this.zoom, MAX_ZOOM) : 0;
    this.scale = this.zoom || fitted;
    this.centre = [this.width, this.height].map((length, axis) => {
      const half = Math.min(this.view[axis] / this.scale, length) / 2;
      return clamp(this.centre[axis], half, length - half);
    });
    this.corner = this.centre.map((at, axis) => Math.round(this.view[axis] / 2 - at * this.scale));

    const { style, classList } = this.root;
    style.setProperty("--x", `${this.corner[0]}px`);
    style.setProperty("--y", `${this.corner[1]}px`);
    style.setProperty("--zoom", this.scale);
    classList.toggle("enlarged", this.scale >= 1);
    classList.toggle("grid", this.zoom >= GRID_ZOOM);
    this.root.querySelector("output").value = `${Math.round(100 * this.scale)}%`;
  }

  pointAt(pane, event) {
    const box = pane.getBoundingClientRect();
    const offset = [event.clientX - box.left, event.clientY - box.top];
    return offset.map((at, axis) => (at - this.corner[axis]) / this.scale);
  }

  // Keeps `point` where it is on the screen. Whole zooms keep all pixels the same size.
  zoomBy(factor, point = this.centre) {
    const wanted = Math.min(this.scale * factor, MAX_ZOOM);
    this.zoom = wanted < 2 ? wanted : factor > 1 ? Math.ceil(wanted) : Math.floor(wanted);
    this.centre = point.map((at, axis) => at + ((this.centre[axis] - at) * this.scale) / this.zoom);
    this.place();
  }

  zoomIn() {
    this.zoomBy(2);
  }

  zoomOut() {
    this.zoomBy(1 / 2);
  }

  fit() {
    this.zoom = 0;
    this.place();
  }

  // Frames all the changed pixels; where they are spread widely, goes to the worst of them.
  showChange() {
    const [x, y, width, height, worstX, worstY] = this.change;
    const margin = 8;
    const zoom = Math.min(this.view[0] / (width + margin), this.view[1] / (height + margin));
    const compact = zoom >= 4;
    this.zoom = compact ? Math.floor(zoom) : 16;
    this.centre = compact ? [x + width / 2, y + height / 2] : [worstX + 0.5, worstY + 0.5];
    this.place();
  }

  async showValues(point) {
    const [x, y] = point.map(Math.floor);
    const images = [...this.root.querySelectorAll("figure:not(.difference) img")];
    this.pixels ??= Promise.all(images.map((image) => loadPixels(image.src)));
    const values = (await this.pixels).map((context, index) => {
      if (x < 0 || y < 0 || x >= context.canvas.width || y >= context.canvas.height) return "";
      const [r, g, b, a] = context.getImageData(x, y, 1, 1).data;
      const swatch = `<i style="background: rgb(${r} ${g} ${b} / ${a / 255})"></i>`;
      const name = images[index].closest("figure").className;
      return `<span>${swatch}${name} ${r}, ${g}, ${b}${a < 255 ? `, alpha ${a}` : ""}</span>`;
    });
    const text = values.join("");
    this.root.querySelector(".readout").innerHTML = text ? `<span>${x},${y}</span>${text}` : HINT;
  }
}

function addCopyButton(command) {
  const button = Object.assign(document.createElement("button"), { textContent: "Copy" });
  button.onclick = () => {
    // navigator.clipboard is absent where a report is served over plain HTTP.
    getSelection().selectAllChildren(command.querySelector("code"));
    button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    setTimeout(() => (button.textContent = "Copy"), 2000);
  };
  command.append(button);
}

// Keeps one command that accepts all the ticked cases.
function offerChoice(bar) {
  const boxes = [...document.querySelectorAll("input[data-word]")];
  const code = bar.querySelector("code");
  const start = code.textContent;
  for (const box of boxes) {
    box.parentElement.hidden = false;
    box.onchange = () => {
      const words = boxes.filter((each) => each.checked).map((each) => each.dataset.word);
      code.textContent = [start, ...words].join(" ");
      bar.hidden = words.length === 0;
    };
  }
}

document.querySelectorAll(".viewer").forEach((root) => new Viewer(root));
document.querySelectorAll(".command").forEach(addCopyButton);
document.querySelectorAll("#chosen").forEach(offerChoice);

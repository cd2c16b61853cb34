// The scan, with zoom, and what is drawn over it.
import { messageOf, request } from "./api.js";
import { element, notice } from "./dom.js";

/** @typedef {import("./api.js").Box} Box */

const MARGIN = 12;

/** @param {Box} box */
function boundsOf([x, y, width, height]) {
  return L.latLngBounds([-y - height, x], [-y, x + width]);
}

export class Viewer {
  /**
   * The container must be in the document.
   * @param {HTMLElement} container
   * @param {import("./api.js").Page} page
   * @param {(x: number, y: number) => void} pointed hears of a click, in the page's pixels
   */
  constructor(container, page, pointed) {
    this.whole = boundsOf([0, 0, Math.max(1, page.width), Math.max(1, page.height)]);
    this.map = L.map(container, { crs: L.CRS.Simple, minZoom: -8, maxZoom: 2, zoomSnap: 0, attributionControl: false, zoomAnimation: false });
    this.image = element("img", { src: `pictures/${page.summary.id}`, alt: `The scan of ${page.summary.label}` });
    L.imageOverlay(this.image.src, this.whole, { alt: this.image.alt }).addTo(this.map);
    this.map.fitBounds(this.whole, { padding: [MARGIN, MARGIN] });
    this.map.setMinZoom(this.map.getZoom() - 1);
    this.marks = L.layerGroup().addTo(this.map);
    this.focus = L.layerGroup().addTo(this.map);
    this.drawing = false;
    this.map.on("click", ({ latlng }) => this.drawing || pointed(latlng.lng, -latlng.lat));
    this.resizing = new ResizeObserver(() => this.map.invalidateSize());
    this.resizing.observe(container);

    const state = element("p", { className: "notice" }, "Loading the scan…");
    container.append(state);
    this.loaded = this.image.decode().then(
      () => state.remove(),
      () =>
        request(this.image.src).then(
          () => state.replaceWith(notice("The scan cannot be shown", "The browser cannot decode it.")),
          (failure) => state.replaceWith(notice("The scan cannot be shown", messageOf(failure))),
        ),
    );
  }

  /** @param {import("./api.js").Match[]} matches */
  mark(matches) {
    this.marks.clearLayers();
    for (const { box, match } of matches) {
      L.rectangle(boundsOf(box), { className: `found ${match}`, interactive: false }).addTo(this.marks);
    }
  }

  /**
   * Frames a box, and brings it into view.
   * @param {Box} box
   */
  point(box) {
    const bounds = boundsOf(box);
    this.focus.clearLayers();
    L.rectangle(bounds, { className: "pointed", interactive: false }).addTo(this.focus);
    if (!this.map.getBounds().contains(bounds.getCenter())) this.map.panTo(bounds.getCenter(), { animate: false });
  }

  /**
   * Lets the user drag out a box. Returns a function that ends this with no box.
   * @param {(box: Box) => void} drawn
   */
  draw(drawn) {
    const container = this.map.getContainer();
    const listening = new AbortController();
    const options = { signal: listening.signal };
    /** @type {L.LatLng | undefined} */
    let start;
    /** @param {PointerEvent} event @returns {Box} */
    const boxTo = (event) => {
      const end = this.map.mouseEventToLatLng(event);
      const box = L.latLngBounds(start ?? end, end);
      const [x, y] = [Math.max(0, box.getWest()), Math.max(0, -box.getNorth())];
      return [Math.round(x), Math.round(y), Math.max(0, Math.round(box.getEast() - x)), Math.max(0, Math.round(-box.getSouth() - y))];
    };
    const stop = () => {
      listening.abort();
      container.classList.remove("drawing");
      this.map.dragging.enable();
      // The click that ends a drag comes after it.
      setTimeout(() => (this.drawing = false));
    };
    this.drawing = true;
    this.map.dragging.disable();
    container.classList.add("drawing");
    container.addEventListener("pointerdown", (event) => (start = this.map.mouseEventToLatLng(event)), options);
    container.addEventListener("pointermove", (event) => start && this.point(boxTo(event)), options);
    container.addEventListener(
      "pointerup",
      (event) => {
        const box = boxTo(event);
        start = undefined;
        if (box[2] > 2 && box[3] > 2) {
          stop();
          drawn(box);
        }
      },
      options,
    );
    return stop;
  }

  /**
   * The ink of a line, turned upright.
   * @param {[number, number][]} outline
   * @param {number} degrees by which the line is turned clockwise
   */
  ink(outline, degrees) {
    const angle = (degrees * Math.PI) / 180;
    const along = outline.map(([x, y]) => x * Math.cos(angle) + y * Math.sin(angle));
    const aside = outline.map(([x, y]) => y * Math.cos(angle) - x * Math.sin(angle));
    const margin = (Math.max(...aside) - Math.min(...aside)) / 4;
    const [left, top] = [Math.min(...along) - margin, Math.min(...aside) - margin];
    const [width, height] = [Math.max(...along) + margin - left, Math.max(...aside) + margin - top];
    const scale = Math.min(1600 / width, 200 / height);
    const canvas = element("canvas", { className: "ink", width: width * scale, height: height * scale, role: "img", ariaLabel: "The line's ink" });
    this.loaded.then(() => {
      const pen = canvas.getContext("2d");
      if (!pen || !this.image.naturalWidth) return canvas.remove();
      pen.scale(scale, scale);
      pen.translate(-left, -top);
      pen.rotate(-angle);
      pen.drawImage(this.image, 0, 0, this.whole.getEast(), -this.whole.getSouth());
    });
    return canvas;
  }

  close() {
    this.resizing.disconnect();
    this.map.remove();
  }
}

import { byId } from "./dom.js";

/** In pixels: how near a pointer must come to a marker, and how far the tip stands from it and from the edges. */
const REACH = 24;
const GAP = 14;
/** Up and down prefer a marker in the same column: a pixel aside counts as this many along. */
const ASIDE = 10;

interface Spot {
  readonly x: number;
  readonly y: number;
}

interface Marker extends Spot {
  readonly element: Element;
  readonly description: string;
}

/** Shows the numbers of the marker that is pointed at. The figure is one tab stop, and the arrow keys move within it. */
export class MarkerTip {
  private readonly figure = byId("figure");
  private readonly tip = byId("tip");
  private chosen: Marker | undefined;

  constructor() {
    const { figure } = this;
    const point = ({ clientX, clientY }: MouseEvent): void =>
      this.show(nearest(this.markers, ({ x, y }) => Math.hypot(x - clientX, y - clientY), REACH));
    figure.onpointermove = point;
    figure.onclick = point;
    // A finger leaves as soon as it has tapped.
    figure.onpointerleave = ({ pointerType }) => pointerType === "mouse" && this.hide();
    figure.onfocus = () => figure.matches(":focus-visible") && this.show(this.markers.at(0));
    figure.onblur = () => this.hide();
    figure.onkeydown = (event) => this.press(event);
    figure.addEventListener("scroll", () => this.show(this.markers.find((one) => this.isChosen(one))), true);
  }

  hide(): void {
    this.show(undefined);
  }

  /** Keeps the numbers of a point on show while `redraw` replaces its marker. */
  keepThrough(redraw: () => void): void {
    const old = this.chosen && { ...this.chosen, ...centreOf(this.chosen.element) };
    redraw();
    this.show(old && successorOf(old, this.markers));
  }

  private get markers(): Marker[] {
    return Array.from(this.figure.querySelectorAll("[aria-roledescription=marker]"), (element) => ({
      element,
      description: element.getAttribute("aria-label") ?? "",
      ...centreOf(element),
    }));
  }

  private isChosen({ element }: Marker): boolean {
    return element === this.chosen?.element;
  }

  private press(event: KeyboardEvent): void {
    if (event.key === "Escape") this.hide();
    // A point has a marker in each panel, and the first stands for all.
    const points = this.markers.filter(
      (one, _, all) => one === all.find(({ description }) => description === one.description),
    );
    const index = points.findIndex(({ description }) => description === this.chosen?.description);
    const from = points[index];
    const vertically = (sign: number): Marker | undefined =>
      nearest(points, ({ x, y }) =>
        sign * (y - from.y) > 0 ? Math.hypot(ASIDE * (x - from.x), y - from.y) : Infinity,
      );
    const move = {
      ArrowLeft: () => points[index - 1],
      ArrowRight: () => points[index + 1],
      ArrowUp: () => vertically(-1),
      ArrowDown: () => vertically(1),
      Home: () => points[0],
      End: () => points.at(-1),
    }[event.key];
    if (!move || event.altKey || points.length === 0) return;
    event.preventDefault();
    const next = from ? (move() ?? from) : points[event.key === "End" ? points.length - 1 : 0];
    next.element.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.show(next);
  }

  private show(marker: Marker | undefined): void {
    const { tip } = this;
    this.chosen?.element.classList.remove("chosen");
    this.chosen = marker;
    tip.textContent = marker?.description ?? "";
    if (!marker) return;
    marker.element.classList.add("chosen");
    const [{ x, y }, frame] = [centreOf(marker.element), this.figure.getBoundingClientRect()];
    const left = Math.min(x - frame.left - tip.offsetWidth / 2, frame.width - tip.offsetWidth - GAP);
    const above = y - frame.top - GAP - tip.offsetHeight;
    tip.style.translate = `${Math.max(GAP, left)}px ${above >= 0 ? above : y - frame.top + GAP}px`;
  }
}

function centreOf(element: Element): Spot {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: left + width / 2, y: top + height / 2 };
}

/** A description starts with the series and the place, which outlast its numbers. A point has a marker in each panel. */
function successorOf(old: Marker, markers: readonly Marker[]): Marker | undefined {
  const lines = old.description.split("\n");
  const sharedLines = ({ description }: Marker): number =>
    [...description.split("\n"), ""].findIndex((line, index) => line !== lines[index]);
  const most = Math.max(1, ...markers.map(sharedLines));
  const ofPoint = markers.filter((marker) => sharedLines(marker) === most);
  return nearest(ofPoint, ({ x, y }) => Math.hypot(x - old.x, y - old.y));
}

function nearest(markers: readonly Marker[], distanceTo: (spot: Spot) => number, reach = Infinity): Marker | undefined {
  return markers
    .filter((marker) => distanceTo(marker) < reach)
    .sort((a, b) => distanceTo(a) - distanceTo(b))
    .at(0);
}

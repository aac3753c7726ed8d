import type { TopLevelSpec } from "vega-lite";
import { senses } from "../../model/dcf/radio.js";
import { type DcfScenario, groupsOf, nodeGroupsOf } from "../../model/dcf/scenario.js";
import { groupedBy } from "../../run/grouping.js";
import { GREY, WIDTH } from "./layers.js";
import { COLOURS } from "./theme.js";

/** In pixels. The margin leaves room for the names. */
const FRAME = { width: WIDTH, height: 320, margin: 50 };
/** How far along a link its arrowhead stands, so that those of the two directions lie apart. */
const HEAD_AT = 0.7;
/** A line of sensing bends aside by this share of its length, so that those among groups in a row do not hide each other. */
const BEND = 0.18;
const LINES = {
  "Sends to": { colour: COLOURS[0], dash: [1, 0] },
  "Sense each other": { colour: GREY, dash: [5, 4] },
  "Only one senses the other": { colour: COLOURS[1], dash: [1, 3] },
};

type Position = readonly [x: number, y: number];

/** The ends of both axes, with as many pixels to the metre on each. */
function axesFor(positions: readonly Position[]): { domain: number[]; pixels: number }[] {
  const ends = [0, 1].map((axis) => {
    const values = positions.map((position) => position[axis]);
    return [Math.min(...values), Math.max(...values)];
  });
  const rooms = [FRAME.width, FRAME.height].map((side) => side - 2 * FRAME.margin);
  const metresPerPixel = Math.max(...ends.map(([least, most], axis) => Math.max(1, most - least) / rooms[axis]));
  const margin = FRAME.margin * metresPerPixel;
  return ends.map(([least, most]) => ({
    domain: [least - margin, most + margin],
    pixels: (most - least + 2 * margin) / metresPerPixel,
  }));
}

/** The groups at their positions, their links, and who senses whom. Undefined without positions. */
export function mapFigure(scenario: DcfScenario): TopLevelSpec | undefined {
  if (!scenario.radio) return undefined;
  const groups = nodeGroupsOf(scenario);
  const positions = groups.map(({ position }) => position as Position);
  const line = (from: number, to: number, meaning: keyof typeof LINES) => {
    const [[x, y], [x2, y2]] = [positions[from], positions[to]];
    return { x, y, x2, y2, meaning };
  };
  const sensing = groups.flatMap((_, a) =>
    groups.slice(0, a).flatMap((_, b) => {
      const ways = Number(senses(scenario, a, b)) + Number(senses(scenario, b, a));
      return ways > 0 ? line(a, b, ways === 2 ? "Sense each other" : "Only one senses the other") : [];
    }),
  );
  const links = groupsOf(scenario)
    .map(({ to }, from) => line(from, to as number, "Sends to"))
    .filter(({ x, y, x2, y2 }) => x !== x2 || y !== y2);
  const heads = links.map(({ x, y, x2, y2 }) => ({
    x: x + HEAD_AT * (x2 - x),
    y: y + HEAD_AT * (y2 - y),
    bearing: (180 / Math.PI) * Math.atan2(x2 - x, y2 - y),
  }));
  const places = groupedBy(groups, ({ position }) => String(position)).map((together) => {
    const [x, y] = together[0].position as Position;
    return {
      x,
      y,
      label: together.map(({ name, stations }) => (stations > 1 ? `${name} ×${stations}` : name)).join(", "),
    };
  });

  const lines = [...sensing, ...links].flatMap(({ x, y, x2, y2, meaning }, line) => {
    const bend = meaning === "Sends to" ? 0 : BEND;
    const middle = { x: (x + x2) / 2 + bend * (y2 - y), y: (y + y2) / 2 - bend * (x2 - x) };
    return [{ x, y }, middle, { x: x2, y: y2 }].map((point, order) => ({ ...point, order, line, meaning }));
  });
  const looks = Object.entries(LINES).filter(([meaning]) => lines.some((each) => each.meaning === meaning));
  const byMeaning = <Part extends "colour" | "dash">(part: Part) => {
    const scale = { domain: looks.map(([meaning]) => meaning), range: looks.map(([, look]) => look[part]) };
    return {
      field: "meaning",
      type: "nominal",
      scale,
      legend: { title: null, orient: "bottom", direction: "vertical" },
    } as const;
  };
  const [across, up] = axesFor(positions);
  const along = (field: string, { domain }: typeof across) =>
    ({ field, type: "quantitative", title: `${field} (m)`, scale: { domain, nice: false, zero: false } }) as const;
  return {
    width: across.pixels,
    height: up.pixels,
    encoding: { x: along("x", across), y: along("y", up) },
    layer: [
      {
        data: { values: lines },
        mark: { type: "line", interpolate: "basis", strokeWidth: 1.2 },
        encoding: {
          detail: { field: "line" },
          order: { field: "order" },
          stroke: byMeaning("colour"),
          strokeDash: byMeaning("dash"),
        },
      },
      {
        data: { values: heads },
        mark: { type: "point", shape: "triangle", filled: true, size: 90, color: LINES["Sends to"].colour },
        encoding: { angle: { field: "bearing", type: "quantitative", scale: null } },
      },
      { data: { values: places }, mark: { type: "point", filled: true, size: 60, color: "#000000" } },
      {
        data: { values: places },
        mark: { type: "text", dy: 15 },
        encoding: { text: { field: "label" } },
      },
    ],
  };
}

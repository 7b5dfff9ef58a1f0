/**
 * The drawing as Python sends it; `editing/drawing.py` explains the fields.
 *
 * @typedef {import("../scene-types.js").Point} Point
 * @typedef {{id: string, x: number, y: number, base: boolean, window: number[] | null}} DrawnNode
 * @typedef {{id: string, origin: string, destination: string, type: string, ferry: boolean,
 *   departure: number, arrival: number}} Link
 * @typedef {{id: string, at: string, counter: number, given: boolean}} Aircraft
 * @typedef {{id: string, origin: string, destination: string, paths: number}} Commodity
 * @typedef {{nodes: DrawnNode[], links: Link[], aircraft: Aircraft[], commodities: Commodity[]}} Drawing
 * @typedef {{nodes: string[], links: string[], span: number[] | null}} Marks
 * @typedef {{noun: string, colours: Record<string, number>, waits: [string, number, number, number][]}} Routes
 * @typedef {{kind: string, drawing: Drawing, marks: Marks, routes: Routes | null, dayStart: number,
 *   repeats: number | null, minTurn: number, sender: string, revision: number, epoch: number,
 *   refusal: string, canUndo: boolean, canRedo: boolean}} State
 *
 * What the editor's parts hand to each other.
 *
 * @typedef {{table: "nodes" | "links" | "aircraft", id: string}} Item
 * @typedef {{drawing: Drawing, state: State, selected: Item | null, pointed: Item | null}} View
 * @typedef {(drawing: Drawing, to: Point) => Drawing} Drag the drawing, were the pointer let go here
 *
 * A control is a field if it has a `type`, a menu if it has `options`, and otherwise a button. The
 * one that is `main` also answers a double click, and one that `renames` changes its item's id.
 * @typedef {{label: string, edit: (drawing: Drawing, value: string) => Drawing, key?: string,
 *   type?: string, value?: string, options?: string[], pressed?: boolean, main?: boolean,
 *   renames?: boolean}} Control
 * @typedef {import("./graph-sheet.js").GraphSheet | import("./schedule-sheet.js").ScheduleSheet} Sheet
 */
export {};

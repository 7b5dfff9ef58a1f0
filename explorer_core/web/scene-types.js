/**
 * The scene as Python sends it; `scenes/model.py` explains the fields.
 *
 * @typedef {number | string} Colour
 * @typedef {{x: number, y: number}} Point
 * @typedef {{colour: Colour | null, badge: string, bold: boolean, faint: boolean, hidden: boolean,
 *   trail: Colour | null, filled: boolean}} Look
 * @typedef {{id: string, x: number, y: number, label: string, shape: string, side: string,
 *   tip: string, link: string, name: string}} SceneNode
 * @typedef {{id: string, origin: string, destination: string, dash: string, arrow: boolean,
 *   tip: string, link: string, name: string}} Edge
 * @typedef {{left: number, right: number, label: string}} Band
 * @typedef {{x: number, y: number, text: string, align: CanvasTextAlign}} Caption
 * @typedef {{title: string, nodes: SceneNode[], edges: Edge[], bands: Band[], captions: Caption[],
 *   outlines: [number, number][][], weight: number, stretch: boolean, detours: boolean,
 *   min_width: number, merged: boolean, radius: number, min_height: number}} Panel
 * @typedef {[start: number, end: number, edges: string[], counter: number | null, reset: boolean]} Move
 * @typedef {{id: string, name: string, node: string, counter: number | null, colour: Colour,
 *   moves: Move[], since: number, until: number | null, gamma: number | null}} Token
 * @typedef {{sentence: string, line: number, heading: string, lit: string[], spotlight: boolean,
 *   names: Record<string, string[]>}} Frame
 * @typedef {[edge: string, counter: number, reset: boolean]} Day
 * @typedef {{name: string, days: Day[], tokens: string[]}} Circuit
 * @typedef {{text: string, symbol: string, colour: Colour | null, sample?: string}} LegendItem
 * @typedef {{value: string, element: string, label: string, key: string}} Choice
 * @typedef {{title: string, pseudocode: string[], panels: Panel[], frames: Frame[],
 *   looks: Record<string, [number, Look][]>, tokens: Token[], legend: LegendItem[], choices: Choice[],
 *   gamma: number | null, note: string, continuous: boolean, seconds: number, stacked: boolean,
 *   counter_table: boolean, circuits: Circuit[], front: number, hands_on: boolean,
 *   terms: Record<string, string>}} Scene
 */
export {};

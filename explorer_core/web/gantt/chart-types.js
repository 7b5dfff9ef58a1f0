// The shapes of scenes/schedule/chart_model.py. Moments are minutes since 1970 on the schedule's clock.

/**
 * @typedef {[start: number, end: number, origin: string, destination: string, name: string, flight?: string,
 *   type?: string, pinned?: boolean, ferry?: boolean, lit?: boolean, faint?: boolean]} Bar
 * @typedef {[start: number, end: number, text: string]} Span
 * @typedef {{limit: number, left: number[]}} Allowance
 * @typedef {{name: string, at: string, legs: Bar[], checks: Span[], counters: number[], gamma: number | null,
 *   counted: [number, number] | null, type: string, minutes: Allowance | null, cycles: Allowance | null,
 *   planned: Span[], lit: Span[], breaks: Span[], flag: string, hidden: boolean}} Row
 * @typedef {{airport: string, title: string, steps: [number, number][]}} Ground
 * @typedef {{base: string, capacity: number, checks: number[]}} Load
 * @typedef {{opens: number, closes: number, duration: number, types: string[] | null}} Window
 * @typedef {{windows: Record<string, Window>, turns: Record<string, Record<string, number>>,
 *   checks_are_chosen: boolean, fleet_is_given: boolean}} Terms
 * @typedef {{title: string, start: number, end: number, focus: [number, number], nights: number[], rows: Row[],
 *   legend: [string, string][], clock: string, gamma: number | null, grounds: Ground[],
 *   loads: Load[], lit: Span | null, warning: string, note: string, terms: Terms | null}} Chart
 */

export {};

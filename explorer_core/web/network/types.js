// What scenes/network/offline_network.py sends. Nodes, edges and options are as vis-network takes them.

/**
 * @typedef {string | number} Id
 * @typedef {{id: Id, label?: string, title?: string} & Record<string, any>} NetworkNode
 * @typedef {{id?: Id, from: Id, to: Id, title?: string} & Record<string, any>} NetworkEdge
 * @typedef {{name: string, text: string, edges: Id[], nodes: Id[]}} Group
 * @typedef {object} NetworkData
 * @property {NetworkNode[]} nodes
 * @property {NetworkEdge[]} edges
 * @property {any} options
 * @property {Group[]} groups
 * @property {import("../scene-types.js").LegendItem[]} legend
 */

/**
 * Something to light. Nodes and edges are known by their places in the data, since vis-network keeps them in
 * plain objects, where a name such as "constructor" is taken. `group` is its place in the list, if it is a group.
 * @typedef {{text: string, nodes: number[], edges: number[], group?: number}} Find
 */

export {};

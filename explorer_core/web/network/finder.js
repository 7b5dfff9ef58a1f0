// Finds the parts of a network by name, and says what to light for each.

/**
 * @typedef {import("./types.js").Find} Find
 * @typedef {import("./types.js").NetworkData} NetworkData
 */

/** @param {unknown} text */
const folded = (text) =>
  String(text ?? "")
    .normalize("NFD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();

export class Finder {
  /** @param {NetworkData} data */
  constructor({ nodes, edges, groups }) {
    this.data = { nodes, edges, groups };
    this.nodeAt = new Map(nodes.map(({ id }, place) => [id, place]));
    this.edgeAt = new Map(edges.map(({ id }, place) => [id, place]));
    this.ends = edges.map(({ from, to }) => [this.nodeAt.get(from) ?? -1, this.nodeAt.get(to) ?? -1]);
    const entry = (/** @type {unknown} */ name, /** @type {unknown} */ more, /** @type {() => Find} */ find) => ({
      name: folded(name),
      more: folded(more),
      find,
    });
    this.entries = [
      ...nodes.map((node, place) => entry(node.label, node.title, () => this.node(place))),
      ...groups.map((group, place) => entry(group.name, "", () => this.group(place))),
      ...edges.map((edge, place) => entry(edge.id, "", () => this.edge(place))),
    ];
  }

  /**
   * What matches the query: whole names first, then their beginnings, then any part, then airports' full names.
   * @param {string} query
   */
  search(query) {
    const wanted = folded(query.trim());
    if (!wanted) return [];
    const rank = (/** @type {{name: string, more: string}} */ { name, more }) =>
      [name === wanted, name.startsWith(wanted), name.includes(wanted), more.includes(wanted)].indexOf(true);
    const ranked = this.entries.map((entry) => ({ rank: rank(entry), find: entry.find }));
    return ranked
      .filter((each) => each.rank >= 0)
      .sort((a, b) => a.rank - b.rank)
      .map((each) => each.find);
  }

  /** @param {number} place */
  node(place) {
    const { title, label } = this.data.nodes[place];
    const edges = this.ends.flatMap((ends, edge) => (ends.includes(place) ? [edge] : []));
    const [leaving, arriving] = [0, 1].map((end) => edges.filter((edge) => this.ends[edge][end] === place).length);
    return this.#find(`${title ?? label}, ${arriving} in and ${leaving} out`, edges, [place]);
  }

  /** @param {number} place */
  edge(place) {
    return this.#find(this.data.edges[place].title ?? "", [place], []);
  }

  /** @param {number} place */
  group(place) {
    const { name, text, edges, nodes } = this.data.groups[place];
    const find = this.#find(
      `${name}: ${text}`,
      edges.flatMap((id) => this.edgeAt.get(id) ?? []),
      nodes.flatMap((id) => this.nodeAt.get(id) ?? []),
    );
    return { ...find, group: place };
  }

  /**
   * The one group that an edge belongs to, or else the edge alone.
   * @param {number} place
   */
  around(place) {
    const { id = "" } = this.data.edges[place];
    const owners = this.data.groups.flatMap((group, owner) => (group.edges.includes(id) ? [owner] : []));
    return owners.length === 1 ? this.group(owners[0]) : this.edge(place);
  }

  /**
   * @param {string} text
   * @param {number[]} edges
   * @param {number[]} nodes
   * @returns {Find}
   */
  #find(text, edges, nodes) {
    return { text, edges, nodes: [...new Set([...edges.flatMap((edge) => this.ends[edge]), ...nodes])] };
  }
}

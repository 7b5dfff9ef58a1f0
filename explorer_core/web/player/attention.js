// What stands out in the picture: what the frame lights, what the viewer points at, and the token that is followed.

/**
 * @typedef {import("./timeline.js").Timeline} Timeline
 * @typedef {{pointed: string[], singledOut: boolean, followed: string}} Attention
 *   What is pointed at in a sentence is `singledOut`, since it is often lit already.
 */

/**
 * These elements, and all that share a link with one of them.
 * @param {Timeline} timeline
 * @param {string[]} ids
 */
function withLinked({ nodes, edges }, ids) {
  const links = new Set(ids.map((id) => (nodes.get(id) ?? edges.get(id))?.link).filter(Boolean));
  const linked = links.size ? [...nodes.values(), ...edges.values()].filter(({ link }) => links.has(link)) : [];
  return [...ids, ...linked.map(({ id }) => id)];
}

/**
 * @param {Timeline} timeline
 * @param {number} frame
 * @param {Attention} attention
 * @returns {Pick<import("./graph-painter.js").View, "lit" | "inFocus">}
 */
export function emphasisAt(timeline, frame, { pointed, singledOut, followed }) {
  const { lit: framed, spotlight } = timeline.scene.frames[frame];
  const lit = new Set([...(singledOut ? [] : framed), ...withLinked(timeline, pointed)]);
  const token = timeline.tokens.get(followed);
  const route = token && [token.id, token.node, ...token.moves.flatMap((move) => move[2]), ...lit];
  const focus = singledOut || (spotlight && !route) ? [...lit] : route;
  const ends = (/** @type {string} */ id) => {
    const edge = timeline.edges.get(id);
    return edge ? [id, edge.origin, edge.destination] : [id];
  };
  return { lit, inFocus: focus ? new Set(focus.flatMap(ends)) : null };
}

/**
 * The elements whose names the picture must show: those that the sentence calls by name.
 * @param {Timeline} timeline
 * @param {import("./mentions.js").Piece[]} pieces
 */
export function namedIn({ nodes, edges }, pieces) {
  const isCalled = (/** @type {string} */ id, /** @type {string} */ text) =>
    [nodes.get(id)?.label, (nodes.get(id) ?? edges.get(id))?.name].includes(text);
  return new Set(
    pieces.flatMap(({ text, ids = [] }) =>
      ids.flatMap((id) => {
        const edge = edges.get(id);
        return isCalled(id, text) ? [id] : edge && text.includes("→") ? [edge.origin, edge.destination] : [];
      }),
    ),
  );
}

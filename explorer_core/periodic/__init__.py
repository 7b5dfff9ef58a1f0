"""Periodic routing: every line of flying is flown every day, for ever.

"The paper" is Meunier, Parmentier and Tellache, *Aircraft routing: periodicity and complexity*. As there, the
digraph D = (V, A) has n vertices and m arcs, and B is the set of bases.

- Theorem 1.1 (for γ ≤ 4, whatever can be flown has a decomposition): `construction`, `frequencies`.
- Proposition 2.1 (whatever can be flown has a periodic routing): `recurrence`.
- Lemma 2.2 (the graph H and its set F): `covering` finds F, and `construction` turns it into circuits.
- The kinds of periodicity of Section 1.2: `walks`.

The paper leaves γ ≥ 5 open, so `procedure` and what it calls are this project's own. `solver` chooses between
them, and `verifier` checks whatever they answer.
"""

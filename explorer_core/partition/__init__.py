"""Constrained path partition, the pebble game that solves it, and two-commodity paths.

This is Section 3 of Meunier, Parmentier and Tellache, *Aircraft routing: periodicity and complexity*.
To read the code beside the paper:

| in the paper                                          | here                               |
|-------------------------------------------------------|------------------------------------|
| D = (V, A), with night arcs N and maintenance arcs M  | `instance.PartitionInstance`       |
| the nested sets Xᵢ                                    | `structure.find_layers`            |
| the steps Aᵢ and Vᵢ (Lemmas 3.4 and 3.5)              | `board.Board`                      |
| a win is a valid partition (Lemma 3.6)                | `game.Position`, `Board`'s methods |
| the arcs of the configuration graph 𝒟, and their π    | `transitions.Transition`           |
| the search of 𝒟 (Lemma 3.7)                           | `search.search`                    |

With the reduction of Lemma 3.3, these give Theorem 3.8: for a fixed number of aircraft, a schedule with
quiet nights is routed in polynomial time.
"""

"""What the player takes for granted in every scene."""


def assert_sound(scene):
    ids = [item.id for panel in scene.panels for items in (panel.nodes, panel.edges) for item in items]
    ids += [token.id for token in scene.tokens]
    assert len(set(ids)) == len(ids), "ids repeat"
    assert scene.title and scene.frames and scene.legend
    for frame in scene.frames:
        assert frame.sentence
        assert 0 <= frame.line < len(scene.pseudocode)
    assert {element for frame in scene.frames for named in frame.names.values() for element in named} <= {
        *ids
    }
    for history in scene.looks.values():
        starts = [start for start, _ in history]
        assert starts == sorted(set(starts))
    assert {choice.element for choice in scene.choices} <= {"", *ids}
    placed = sum(_assert_panel_sound(panel, scene) for panel in scene.panels)
    assert placed == len(scene.tokens), "a token stands on no node"


def _assert_panel_sound(panel, scene):
    nodes = {node.id for node in panel.nodes}
    edges = {edge.id: edge for edge in panel.edges}
    assert all(edge.origin in nodes and edge.destination in nodes for edge in panel.edges)
    tokens = [token for token in scene.tokens if token.node in nodes]
    for token in tokens:
        at, now = token.node, float("-inf")
        for move in token.moves:
            assert now <= move.start <= move.end
            now = move.end
            for edge in move.edges:
                assert edges[edge].origin == at, f"{token.name} jumps"
                at = edges[edge].destination
    return len(tokens)

"""The picture of "Route it yourself": the plan so far, the aircraft, and what can be clicked."""

from __future__ import annotations

from explorer_core.periodic.by_hand.advice import Advice, Obstacle, result_of
from explorer_core.periodic.by_hand.plan import FLY_ON, Flight, Plan
from explorer_core.periodic.construction import LARGEST_CONSTRUCTED_GAMMA
from explorer_core.periodic.walks import classify_routing
from explorer_core.phrases import count
from explorer_core.scenes.model import Choice, Colour, Frame, LegendItem, Move, Scene, Token
from explorer_core.scenes.periodic.by_hand import route_game
from explorer_core.scenes.periodic.by_hand.route_game import LONGEST_PERIOD, RouteGame
from explorer_core.scenes.periodic.by_hand.route_words import RouteWords
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, is_readable, vertex_key
from explorer_core.scenes.periodic.flight import flight_scene

PSEUDOCODE = ["fly every arc, with no counter above γ"]
MOST_BUTTONS = 9
# The next colour of the series could be taken for that of a fault.
MOST_CIRCUITS_COLOURED = 5
ARCS_BEHIND, ARCS_AHEAD = 8, 24
UNDO_BUTTONS = (Choice(route_game.UNDO, "", "Undo", "u"), Choice(route_game.RESTART, "", "Start again"))


def route_scene(plan: Plan, game: RouteGame, advice: Advice | None) -> Scene:
    """A finished plan flies. `advice` is None if the solver gave none in time."""
    if plan.status == "finished":
        return _flying(plan)
    return _Board(plan, game, advice).scene()


def _flying(plan: Plan) -> Scene:
    result = result_of(plan)
    if not result.circuits:
        frames = [Frame("There is no arc to fly.", 0, "Done")]
        digraph = Digraph(plan.instance)
        return Scene("Route it yourself", PSEUDOCODE, [digraph.panel()], frames, legend=digraph.legend())
    scene = flight_scene(plan.instance, result.circuits, plan.period)
    found = classify_routing(result.circuits, plan.period)
    scene.frames[0] = Frame(f"The verifier accepts it, and here it flies. {found.message}", 0, "Your routing")
    scene.choices = list(UNDO_BUTTONS)
    return scene


class _Board:
    def __init__(self, plan: Plan, game: RouteGame, advice: Advice | None) -> None:
        self.plan, self.game, self.advice = plan, game, advice
        self.options = plan.options()
        self.obstacle = self._obstacle_to_show()
        self.hint = advice.rest[0] if advice and advice.rest and game.last == route_game.HINT else None
        self.digraph = self._part_to_draw()
        self.words = RouteWords(plan, self.digraph)
        self.by_circuit = plan.period == 1 and len(plan.walks) <= MOST_CIRCUITS_COLOURED

    def _obstacle_to_show(self) -> Obstacle | None:
        """The obstacle, once it is plain to see or the user asks. Until then, they may still try."""
        advice, plan = self.advice, self.plan
        if advice is None or advice.obstacle is None or plan.status == "overdue":
            return None
        asked = self.game.last == route_game.HINT or plan.status == "stuck"
        is_plain = bool(plan.picks) and advice.obstacle.type in ("cut-off", "too-far")
        return advice.obstacle if advice.safe is not None or asked or is_plain else None

    def _part_to_draw(self) -> Digraph:
        plan, instance = self.plan, self.plan.instance
        if is_readable(instance.arcs, instance.vertices):
            return Digraph(instance)
        flights = [
            *(plan.walks[-1][-ARCS_BEHIND:] if plan.walks else ()),
            *([self.hint] if self.hint else ()),
            *self.options[:ARCS_AHEAD],
            *(self.obstacle.flights[:ARCS_AHEAD] if self.obstacle else ()),
        ]
        note = f"With {count(len(instance.arcs), 'arc')}, only those around your aircraft are drawn."
        return Digraph(instance, list(map(plan.arc, flights)), note)

    def scene(self) -> Scene:
        plan, digraph = self.plan, self.digraph
        scene = Scene(
            "Route it yourself",
            PSEUDOCODE,
            [digraph.panel()],
            legend=digraph.legend(),
            gamma=plan.gamma,
            note=digraph.note,
            seconds=0.45,
            hands_on=True,
        )
        self._paint_walks(scene)
        if self.obstacle:
            self._paint_obstacle(scene, self.obstacle)
        # The glow of many arcs would hide them, so then only those with buttons are lit.
        few = len(self.options) <= MOST_BUTTONS and not self.hint
        offered = [] if self.obstacle else [flight.arc for flight in self.options] if few else self._ways()
        if offered:
            scene.legend.append(LegendItem("can be flown next", "lit"))
        heading, sentence = self._narration()
        frame = Frame(sentence, 0, heading, [*map(arc_key, offered)])
        scene.frames = [frame, frame] if self._add_aircraft(scene) else [frame]
        scene.choices = self._choices()
        return scene

    def _narration(self) -> tuple[str, str]:
        if self.plan.status == "overdue":
            return self.words.overdue()
        if self.advice and self.obstacle:
            return self.words.lost(self.advice, self.obstacle)
        if self.plan.status == "stuck":
            return "Stuck", "No free arc can be flown next."
        if self.hint:
            return self.words.hint(self.hint)
        return self.words.refusal(self.game.last) if self.game.refused else self.words.progress()

    def _colour(self, walk: int) -> Colour:
        return walk if self.by_circuit else "accent" if walk == len(self.plan.walks) - 1 else "ink"

    def _paint_walks(self, scene: Scene) -> None:
        plan, drawn, noun = self.plan, self.digraph.arc_ids, self.words.noun
        if self.digraph.is_crowded:
            latest = plan.walks[-1] if plan.walks else ()
            in_front = [*self.options, *latest, *(self.obstacle.flights if self.obstacle else ())]
            scene.restyle(*map(arc_key, sorted(drawn - {flight.arc for flight in in_front})), faint=True)
        for number, walk in enumerate(plan.walks):
            colour = self._colour(number)
            for arc in (flight.arc for flight in walk if flight.arc in drawn):
                counters = [plan.counters.get(Flight(arc, day)) for day in range(plan.period)]
                is_wanted = colour == "ink" and None in counters
                scene.restyle(arc_key(arc), colour=None if is_wanted else colour, bold=not is_wanted)
                if colour != "ink" or not self.digraph.is_crowded:
                    scene.restyle(arc_key(arc), badge=" | ".join(str(each or "?") for each in counters))
        scene.legend.append(LegendItem("still to fly", "solid"))
        if self.by_circuit:
            scene.legend += [LegendItem(f"circuit {n + 1}", "solid", n) for n in range(len(plan.walks))]
        elif plan.walks:
            scene.legend += [
                LegendItem(f"this {noun}", "solid", "accent"),
                LegendItem("done", "solid", "ink"),
            ]
        if plan.walks:
            meaning = "its counter" if plan.period == 1 else "its counter on day 1, on day 2, …"
            scene.legend.append(LegendItem(meaning, "badge", sample="2" if plan.period == 1 else "2|?"))

    def _paint_obstacle(self, scene: Scene, obstacle: Obstacle) -> None:
        plan, drawn = self.plan, self.digraph.arc_ids
        if obstacle.type == "search":
            return
        for counter, flight in enumerate(obstacle.flights, start=1):
            if flight.arc in drawn and (flight not in plan.counters or obstacle.type != "too-far"):
                scene.restyle(arc_key(flight.arc), colour="bad", bold=True)
                if obstacle.type == "too-far" and plan.period == 1:
                    scene.restyle(arc_key(flight.arc), badge=str(counter))
        airports = [airport for airport in obstacle.airports if airport in self.digraph.vertices]
        scene.restyle(*map(vertex_key, airports), colour="bad", bold=True)
        scene.legend.append(LegendItem("the trouble", "solid", "bad"))

    def _add_aircraft(self, scene: Scene) -> bool:
        """Add the aircraft to the scene, and say whether it has a flight to make."""
        plan = self.plan
        if not plan.walks:
            return False
        last = plan.walks[-1][-1]
        arc, colour = plan.arc(last), self._colour(len(plan.walks) - 1)
        maintained = arc.destination in plan.bases
        flies = not self.game.refused and self.game.last in (arc_key(arc.id), vertex_key(arc.destination))
        start, end = (0, 1) if flies else (-2, -1)
        move = Move(start, end, [arc_key(arc.id)], plan.counter, reset=maintained)
        scene.tokens = [
            Token("t:yours", "Your aircraft", vertex_key(arc.origin), plan.counters[last], colour, [move])
        ]
        if plan.counter > plan.gamma:
            scene.legend.append(LegendItem("overdue", "token-over"))
        elif maintained:
            scene.legend.append(LegendItem("just maintained", "token-reset", colour))
        elif plan.counter == plan.gamma:
            scene.legend.append(LegendItem("due tonight", "token-limit", colour))
        else:
            scene.legend.append(LegendItem("your aircraft", "token", colour))
        return flies

    def _ways(self) -> list[str]:
        """The arcs that get buttons. Parallel arcs are as good as each other, so they share one."""
        ways: dict[tuple[str, str], str] = {}
        for arc in map(self.plan.arc, [self.hint] if self.hint else self.options):
            if arc.id in self.digraph.arc_ids:
                ways.setdefault((arc.origin, arc.destination), arc.id)
        return list(ways.values())[:MOST_BUTTONS]

    def _choices(self) -> list[Choice]:
        plan, advice = self.plan, self.advice
        buttons = [
            Choice(arc_key(arc.id), arc_key(arc.id), f"{arc.origin}→{arc.destination}", str(number))
            for number, arc in enumerate(map(plan.instance.arc_by_id.__getitem__, self._ways()), 1)
        ]
        is_lost = self.obstacle is not None or plan.status != "building"
        if plan.allows(FLY_ON) and not is_lost:
            buttons.append(Choice(route_game.KEEP_FLYING, "", f"Extend this {self.words.noun}", "e"))
        if advice and is_lost and advice.safe is not None and advice.safe < len(plan.picks) - 1:
            buttons.append(Choice(route_game.GO_BACK, "", "Back to the mistake", "b"))
        hopeless = advice is not None and advice.safe is None and is_lost
        if hopeless and plan.gamma > LARGEST_CONSTRUCTED_GAMMA and plan.period < LONGEST_PERIOD:
            buttons.append(Choice(route_game.LONGER_PERIOD, "", f"Try period {plan.period + 1}", "p"))
        if advice and not is_lost:
            buttons.append(Choice(route_game.HINT, "", "Hint", "h"))
        buttons += UNDO_BUTTONS if plan.picks else ()
        if advice and advice.rest and plan.picks:
            buttons.append(Choice(route_game.FINISH, "", "Finish it for me"))
        clickable = [*(arc_key(arc.id) for arc in self.digraph.arcs), *map(vertex_key, self.digraph.vertices)]
        return [*buttons, *(Choice(key, key) for key in clickable)]

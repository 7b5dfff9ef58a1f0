"""The main animation of any instance's answer."""

from __future__ import annotations

from explorer_core.instances import Instance
from explorer_core.partition.instance import PartitionInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.scenes.partition.watch import watch_scene
from explorer_core.scenes.periodic.flight import answer_scene
from explorer_core.scenes.reductions.hardness import hardness_scene
from explorer_core.scenes.repeating.rings import rings_scene
from explorer_core.scenes.schedule.flight import schedule_scene
from explorer_core.schedule.instance import Schedule


def main_scene(instance: Instance, result: Result) -> Scene:
    """The scene that a page opens on, and that an export plays."""
    if isinstance(instance, PeriodicInstance):
        return answer_scene(instance, result)
    if isinstance(instance, Schedule):
        return (rings_scene if instance.repeats else schedule_scene)(instance, result)
    if isinstance(instance, PartitionInstance):
        return watch_scene(instance, result)
    return hardness_scene(instance, result)

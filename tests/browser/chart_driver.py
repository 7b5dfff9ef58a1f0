"""Drives the Gantt chart, in the app or in a file of its own."""

from explorer_core.scenes.offline import inlined
from explorer_core.scenes.schedule.chart_export import CHART_MODULE, CHART_STYLE, chart_element

_PLACE = """({gantt}, [name, moment]) => {
  const { layout, scroller, rows, magnified } = gantt;
  const lane = layout.lane(layout.rowTop(rows.findIndex((row) => row.name === name)));
  const box = scroller.getBoundingClientRect();
  return [box.x + layout.x(moment) * magnified, box.y + ((lane.top + lane.bottom) / 2) * magnified];
}"""


def open_charts(app, folder, *charts):
    path = folder / "charts.html"
    head = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'
    body = "".join(map(chart_element, charts))
    path.write_text(head + inlined([CHART_MODULE], [CHART_STYLE]) + body, encoding="utf-8")
    app.page.goto(path.as_uri())
    return Chart(app)


class Chart:
    def __init__(self, app):
        self.page = app.page
        self.root = app.page.locator(".gantt").first
        self.status = self.root.get_by_role("status")
        self.root.get_by_role("img", name="aircraft and").wait_for()

    def ask(self, expression):
        """Evaluate JavaScript in which `gantt` is the Gantt."""
        return self.root.evaluate(f"({{gantt}}) => {expression}")

    def place(self, aircraft, moment):
        return self.root.evaluate(_PLACE, [aircraft, moment])

    def click(self, aircraft, moment):
        self.page.mouse.click(*self.place(aircraft, moment))

    def drag(self, aircraft, moment, to):
        """The button stays down, so that what is shown on the way can be looked at."""
        x, y = self.place(aircraft, moment)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x, y + 8)
        self.page.mouse.move(*self.place(to, moment), steps=2)

    def press(self, *keys):
        for key in keys:
            self.root.locator(".scroller").press(key)

    def legs(self, aircraft):
        return self.ask(f"gantt.rows.find((row) => row.name === {aircraft!r}).legs.map((leg) => leg[4])")

"""Drives the app as a user would, and notes whatever a user should never meet."""

from playwright.sync_api import expect

from explorer_core.ui.navigation import GROUPS

expect.set_options(timeout=30_000)
PROJECTOR = {"width": 1366, "height": 768}


class App:
    def __init__(self, browser, url, **context_options):
        self.url = url
        self.context = browser.new_context(**{"viewport": PROJECTOR, **context_options})
        self.page = self.context.new_page()
        self.problems = []
        self.page.on("pageerror", lambda error: self.problems.append(f"script error: {error.stack}"))
        self.page.on("console", self._note_console)
        self.context.on("request", lambda request: self._note_request(request.url))
        self.page.on("websocket", lambda socket: self._note_request(socket.url.replace("ws", "http", 1)))

    def _note_console(self, message):
        # On a deep link Streamlit first tries the page's own path as the server's root, and gets a 404.
        if message.type == "error" and "/_stcore/" not in message.location.get("url", ""):
            self.problems.append(f"console error: {message.text} {message.location}")

    def _note_request(self, url):
        if not url.startswith((self.url, "data:", "blob:", "file:")):
            self.problems.append(f"asked another host for {url}")

    def open(self, path=""):
        self.page.goto(f"{self.url}/{path}")
        self.page.locator("h1").first.wait_for()
        return self.settle()

    def settle(self):
        """Wait until the script has finished, and has shown no traceback."""
        self.page.wait_for_timeout(150)
        expect(self.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        assert not self.page.get_by_test_id("stException").all_inner_texts()
        return self

    def go(self, title):
        """Open a page from the top bar, by way of its group's menu if it is in one."""
        heading = next((heading for heading, group in GROUPS.items() if title in group.values()), "")
        if heading:
            self.page.get_by_test_id("stTopNavSection").filter(has_text=heading, visible=True).first.click()
        links = self.page.get_by_test_id("stTopNavDropdownLink" if heading else "stTopNavLink")
        links.filter(has_text=title, visible=True).first.click()
        return self.settle()

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()
        return self.settle()

    def view(self, name):
        self.page.locator(".st-key-heading").get_by_text(name, exact=True).click()
        return self.settle()

    def field(self, name):
        """The input of the widget that has this key, or is bound under this name."""
        return self.page.locator(f':is(.st-key-{name}, [class*="st-key-{name}--"]) input')

    def choose(self, name, option):
        box = self.field(name)
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option).first.click()
        self.page.keyboard.press("Escape")
        return self.settle()

    def set_gamma(self, gamma):
        box = self.field("gamma")
        box.fill(str(gamma))
        box.press("Enter")
        return self.settle()

    def scroll_to_details(self):
        """Charts and tables under the picture load once they are in view."""
        spots = self.page.locator('[class*="st-key-below_fold_"]')
        # In one step, since a spot that is already in view goes by itself.
        spots.evaluate_all("(spots) => spots[0]?.scrollIntoView()")
        expect(spots).to_have_count(0)
        return self.settle()

    def share_link(self):
        box = self.click("Share").page.get_by_label("Link", exact=True)
        expect(box).to_be_visible()
        return box.input_value()

    def download(self, name):
        with self.page.expect_download() as pending:
            self.page.get_by_role("button", name=name, exact=True).first.click()
        return pending.value.path()

    @property
    def verdict(self):
        return self.page.locator(".st-key-controls").get_by_test_id("stAlert").first

    @property
    def player(self):
        return self.page.locator(".player").first

    @property
    def sentence(self):
        return self.player.locator(".narration")

    @property
    def frame(self):
        return int(self.player.get_attribute("data-frame"))

    def seek(self, frame):
        """-1 is the last frame."""
        scrubber = self.player.get_by_label("Frame", exact=True)
        last = int(scrubber.get_attribute("max"))
        scrubber.fill(str(last if frame < 0 else frame))
        return self

    def ask_player(self, expression):
        """Evaluate JavaScript in which `player` is the Player."""
        return self.player.evaluate(f"({{player}}) => {expression}")

    def place_of(self, element):
        """Where a scene's node, edge or token is in the window."""
        place = self.player.evaluate("({player}, id) => player.locate(id)", element)
        return place["x"], place["y"]

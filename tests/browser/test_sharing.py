from urllib.parse import urlsplit

import psutil
import segno
from playwright.sync_api import expect

from tests.browser.driver import App
from tools.local_app import chromium_path, running_app


def test_a_link_restores_everything_on_a_cold_server_that_listens_on_loopback(app, new_app):
    app.open("circuits?sample=periodic-5-one-way-in").set_gamma(4).view("How it was built")
    expect(app.sentence).to_contain_text("γ = 4")
    link = urlsplit(app.seek(3).share_link())

    with running_app() as cold:
        other = new_app(cold.url).open(f"{link.path[1:]}?{link.query}")
        expect(other.verdict).to_contain_text("Feasible at γ = 4")
        expect(other.sentence).to_have_text(app.sentence.text_content())
        assert other.frame == 3
        expect(other.page.get_by_test_id("stTopNavLink").first).to_have_text("Home")
        sockets = psutil.Process(cold.pid).net_connections()
        assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}
        other.page.close()


def test_a_reload_keeps_the_work_and_another_user_never_sees_it(app, new_app):
    app.open("circuits?sample=periodic-9-period-two").set_gamma(6)
    expect(app.verdict).to_contain_text("Feasible at γ = 6")
    app.page.reload()
    expect(app.verdict).to_contain_text("Feasible at γ = 6")
    expect(new_app().open("circuits").verdict).to_contain_text("Feasible at γ = 4")


def test_a_new_tab_has_the_work_of_the_last(app):
    app.open("circuits?sample=periodic-9-period-two&gamma=6")
    app.page.wait_for_function("localStorage.getItem('aircraft-routing-workspace')")
    app.page = app.context.new_page()
    expect(app.open("circuits").verdict).to_contain_text("Feasible at γ = 6")


def test_share_says_that_a_local_link_is_local_and_gives_a_hosted_one_a_code(app, browser, server):
    app.open("circuits?frame=3").share_link()
    expect(app.page.get_by_text("Only this computer can open this link")).to_be_visible()
    expect(app.page.get_by_alt_text("QR code")).to_be_hidden()

    # The same server, reached by a name as a class would reach it.
    flags = ["--host-resolver-rules=MAP classroom.test 127.0.0.1", "--no-proxy-server"]
    with browser.browser_type.launch(executable_path=chromium_path(bare=True), args=flags) as other:
        teacher = App(other, server.url.replace("127.0.0.1", "classroom.test"))
        link = teacher.open("circuits?frame=3").share_link()
        expected = segno.make_qr(link, error="L").svg_data_uri(light="white", omitsize=True)
        expect(teacher.page.get_by_alt_text("QR code")).to_have_attribute("src", expected)
        expect(teacher.page.get_by_alt_text("QR code")).to_be_visible()
        assert teacher.problems == []


def test_a_damaged_link_says_so_and_the_page_still_works(app):
    app.open("circuits?instance=eJyrVkrLL8pNLFGyMt")
    expect(app.page.get_by_text("damaged or cut short")).to_be_visible()
    expect(app.verdict).to_contain_text("Feasible")

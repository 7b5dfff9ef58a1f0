from playwright.sync_api import expect


def test_an_example_can_be_taken_apart_and_built_again(app):
    app.open("periodicity").click("Edit the strongly periodic one")
    expect(app.verdict).to_contain_text("Strongly periodic, but not absolutely")
    app.player.get_by_role("button", name="Undo").click()
    expect(app.sentence).to_contain_text("1 flight left")
    app.player.get_by_role("button", name="Finish it for me").click()
    expect(app.verdict).to_contain_text("Strongly periodic, but not absolutely")


def test_a_link_that_spells_out_walks_flies_them_to_their_flaw(app):
    app.open("periodicity?sample=periodic-9-period-two&view=Your+walks&walks=B+P+H+a8+B%0AB+Q+Q+H+a8+B")
    expect(app.sentence).to_contain_text("Aircraft 1 and 2 both fly a8 on day 12")
    app.click("Build your own")
    expect(app.sentence).to_contain_text("Your turn")
